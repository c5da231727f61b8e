namespace GazeAnalysis;

/// <summary>
/// Finds blinks: losses of a blink's length, widened over the fast false movement that the closing and opening lid
/// causes on either side.
/// </summary>
internal static class BlinkFinder
{
    /// <summary>Tracking that returns for less than this is a flicker within one loss.</summary>
    private const double FlickerMs = 40;

    private const double MaxArtefactMs = 200;
    private const double CalmMs = 20;
    private const double CalmDegS = 25;

    public static GazeSignal Mark(GazeSignal gaze, CleaningSettings settings)
    {
        var runs = gaze.TrackedRuns;
        var blinks = new List<SampleRange>();
        for (int before = 0, after; before + 1 < runs.Count; before = after)
        {
            after = before + 1;
            while (after + 1 < runs.Count && gaze.DurationMs(runs[after]) < FlickerMs)
                after++;
            double lostMs = gaze.TimeMs[runs[after].Start] - gaze.EndMs(runs[before].End - 1);
            if (lostMs < settings.MinBlinkMs - Columnwise.TimeToleranceMs || lostMs > settings.MaxBlinkMs + Columnwise.TimeToleranceMs)
                continue;
            int start = runs[before].End - ArtefactSamples(gaze, runs[before], backwards: true);
            int end = runs[after].Start + ArtefactSamples(gaze, runs[after], backwards: false);
            if (blinks.Count > 0 && start <= blinks[^1].End)
                blinks[^1] = blinks[^1] with { End = end };
            else
                blinks.Add(new(start, end));
        }
        return blinks.Count == 0 ? gaze : new(gaze.Columns with { Blinks = blinks });
    }

    /// <summary>Samples from one end of a run up to the first calm stretch.</summary>
    private static int ArtefactSamples(GazeSignal gaze, SampleRange run, bool backwards)
    {
        int count = Math.Min(run.Length, gaze.SamplesIn(MaxArtefactMs + CalmMs));
        var speed = new double[count];
        GazeVelocity.Speed(gaze, run, backwards ? new(run.End - count, run.End) : new(run.Start, run.Start + count), GazeVelocity.HalfWidth(gaze, CalmMs), speed);
        if (backwards)
            Array.Reverse(speed);
        // In noisy data nothing is ever below the fixed limit, so the limit follows the slowest quarter.
        double[] sorted = [.. speed];
        Array.Sort(sorted);
        double limitDegS = Math.Max(CalmDegS, 2.5 * sorted[count / 4]);
        int needed = gaze.SamplesIn(CalmMs), calm = 0;
        for (int i = 0; i < count; i++)
        {
            calm = speed[i] > limitDegS ? 0 : calm + 1;
            if (calm == needed)
                return i + 1 - calm;
        }
        return count - calm;
    }
}
