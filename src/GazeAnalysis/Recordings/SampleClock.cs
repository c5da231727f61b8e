namespace GazeAnalysis;

/// <summary>The pace of a series of time stamps.</summary>
/// <param name="StepMs">The mean step with gaps left out; NaN for fewer than two samples.</param>
/// <param name="MaxStepMs">A longer step than this means that rows are absent.</param>
internal readonly record struct SampleClock(double StepMs, double MaxStepMs)
{
    private const int Windows = 64;
    private const int WindowSteps = 256;

    public double RateHz => 1000 / StepMs;

    public static SampleClock OfRate(double rateHz) => new(1000 / rateHz, 2.5 * 1000 / rateHz);

    /// <summary>
    /// Uses the mean step, since the median is wrong for rounded or alternating stamps. Long series are judged by
    /// evenly spread windows, within which rounding errors cancel.
    /// </summary>
    public static SampleClock Of(ReadOnlySpan<double> timeMs)
    {
        int count = timeMs.Length - 1;
        if (count < 1)
            return new(double.NaN, double.PositiveInfinity);
        var steps = new double[Math.Min(count, Windows * WindowSteps)];
        for (int i = 0; i < steps.Length; i++)
        {
            int at = steps.Length == count ? i : (int)((long)(i / WindowSteps) * (count - WindowSteps) / (Windows - 1)) + i % WindowSteps;
            steps[i] = timeMs[at + 1] - timeMs[at];
        }
        Array.Sort(steps);
        // A jittery clock gets more room before a long step counts as a gap.
        double usualMs = steps[(int)(0.9 * (steps.Length - 1))];
        double limitMs = Math.Max(2.5 * steps[(steps.Length - 1) / 2], 1.75 * usualMs);
        double sumMs = 0;
        int kept = 0;
        for (; kept < steps.Length && steps[kept] <= limitMs; kept++)
            sumMs += steps[kept];
        // The rate is rounded, so that shifting the clock cannot change a window's length or a filter's design.
        double rateHz = 1000 * kept / sumMs, stepMs = 1000 / Math.Round(rateHz, rateHz < 1 ? 12 : 4);
        return new(stepMs, Math.Round(Math.Max(limitMs, 2.5 * stepMs), 6));
    }
}
