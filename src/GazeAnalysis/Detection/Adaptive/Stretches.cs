namespace GazeAnalysis;

/// <summary>The parts of a signal in which the adaptive detector looks for movements.</summary>
internal static class Stretches
{
    /// <summary>A dropout this short does not hide what the eye was doing, so the gaze on both sides is judged together.</summary>
    private const double DropoutMs = 40;

    /// <summary>A tracker that loses or regains the eye often does so in mid-movement.</summary>
    private static readonly Calm BesideLoss = new(ForMs: 20, BelowDegS: 30);

    /// <summary>The tracked runs, joined across brief dropouts but never across a blink or absent rows.</summary>
    public static List<SampleRange> Of(GazeSignal gaze)
    {
        var stretches = new List<SampleRange>();
        var (blinks, blink) = (gaze.Columns.Blinks, 0);
        int longest = gaze.SamplesIn(DropoutMs);
        foreach (var run in gaze.TrackedRuns)
        {
            int end = stretches.Count > 0 ? stretches[^1].End : run.Start, lost = run.Start - end;
            while (blink < blinks.Count && blinks[blink].End < end)
                blink++;
            bool isDropout = lost > 0 && lost <= longest && (blink == blinks.Count || blinks[blink].Start > run.Start)
                && gaze.TimeMs[run.Start] - gaze.TimeMs[end - 1] <= lost * gaze.StepMs + gaze.Columns.Clock.MaxStepMs;
            if (isDropout)
                stretches[^1] = stretches[^1] with { End = run.End };
            else
                stretches.Add(run);
        }
        return stretches;
    }

    /// <summary>What the saccades and their oscillations leave of the stretches, less any unfinished movement at a stretch's ends.</summary>
    public static List<SampleRange> Between(GazeSignal gaze, List<SampleRange> stretches, List<FoundSaccade> saccades)
    {
        var intervals = new List<SampleRange>(stretches.Count + saccades.Count);
        int next = 0;
        foreach (var stretch in stretches)
        {
            int from = stretch.Start + (BesideLoss.SamplesUntil(gaze, stretch, fromEnd: false) ?? 0);
            int to = stretch.End - (BesideLoss.SamplesUntil(gaze, stretch, fromEnd: true) ?? 0);
            for (; next < saccades.Count && saccades[next].Start < stretch.End; from = Math.Max(from, saccades[next++].Settled))
            {
                if (Math.Min(to, saccades[next].Start) > from)
                    intervals.Add(new(from, Math.Min(to, saccades[next].Start)));
            }
            if (to > from)
                intervals.Add(new(from, to));
        }
        return intervals;
    }
}
