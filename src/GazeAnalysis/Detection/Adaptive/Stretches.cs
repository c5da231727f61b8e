namespace GazeAnalysis;

/// <summary>The parts of a signal in which the adaptive detector looks for movements.</summary>
internal static class Stretches
{
    /// <summary>A dropout this short does not hide what the eye was doing, so the gaze on both sides is judged together.</summary>
    private const double DropoutMs = 40;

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

    /// <summary>What the saccades and their oscillations leave of the stretches.</summary>
    public static List<SampleRange> Between(List<SampleRange> stretches, List<FoundSaccade> saccades)
    {
        var intervals = new List<SampleRange>(stretches.Count + saccades.Count);
        int next = 0;
        foreach (var (start, end) in stretches)
        {
            int from = start;
            for (; next < saccades.Count && saccades[next].Start < end; from = saccades[next++].Settled)
            {
                if (saccades[next].Start > from)
                    intervals.Add(new(from, saccades[next].Start));
            }
            if (end > from)
                intervals.Add(new(from, end));
        }
        return intervals;
    }
}
