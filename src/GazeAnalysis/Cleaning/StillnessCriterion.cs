using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// What counts as still gaze, for finding how far the false or broken movement beside lost data reaches.
/// </summary>
/// <param name="ForMs">The time over which movement is measured.</param>
/// <param name="BelowDegS">The speed below which the gaze is still in any data.</param>
internal readonly record struct StillnessCriterion(double ForMs, double BelowDegS)
{
    private const double ReachMs = 300;
    private const double SmoothingMs = 8;

    /// <summary>
    /// In noise or pursuit the gaze is never below the fixed limit, so the limit follows this quantile of its movement.
    /// </summary>
    private const double StillestShare = 0.15;

    private const double TimesStillest = 1.7;

    /// <summary>
    /// Steady movement faster than this is no pursuit, and is not still even if there is nothing stiller.
    /// </summary>
    private const double NeverStillDegS = 70;

    /// <summary>
    /// The samples from one end of a range up to the first after which the gaze is still, stopping at a lost one;
    /// null if there are too few to tell.
    /// </summary>
    public int? SamplesUntilStill(GazeSignal gaze, SampleRange range, bool fromEnd)
    {
        // Most ends are still at once, which their first window shows.
        int? first = SamplesWithin(gaze, range, fromEnd, 0);
        return first is null or 0 ? first : SamplesWithin(gaze, range, fromEnd, gaze.SamplesIn(ReachMs));
    }

    /// <summary>With a reach of 0, any answer but null and 0 only says that the first window is not still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? SamplesWithin(GazeSignal gaze, SampleRange range, bool fromEnd, int reach)
    {
        const int OnStack = 1024;
        int width = gaze.SamplesIn(SmoothingMs);
        int ahead = gaze.SamplesIn(ForMs);
        int edge = fromEnd ? range.End - 1 : range.Start;
        int length = 0;
        ReadOnlySpan<double> x = gaze.XDeg,
            y = gaze.YDeg;
        int most = Math.Min(range.Length, reach + ahead + width);
        var sums = most < OnStack ? stackalloc Displacement[most + 1] : new Displacement[most + 1];
        for (int at = edge; length < most && !double.IsNaN(x[at]); length++, at += fromEnd ? -1 : 1)
            sums[length + 1] = sums[length] + new Displacement(x[at] - x[edge], y[at] - y[edge]);
        if (length < ahead + width)
            return null;

        int windows = length - ahead - width + 1;
        var movedDeg = most < OnStack ? stackalloc double[windows] : new double[windows];
        double noiseDeg = 0;
        for (int i = 0, half = (ahead + 1) / 2; i < windows; i++)
        {
            Displacement here = sums[i + width] - sums[i];
            Displacement midway = sums[i + half + width] - sums[i + half];
            Displacement there = sums[i + ahead + width] - sums[i + ahead];
            movedDeg[i] = Math.Sqrt(double.MaxNative((midway - here).Squared, (there - here).Squared)) / width;
            noiseDeg += (there - midway - (midway - here)).Length / (width * windows);
        }
        double seconds = ahead * gaze.StepMs / 1000;
        double limitDeg = BelowDegS * seconds;
        if (movedDeg[0] <= limitDeg || reach == 0)
            return movedDeg[0] <= limitDeg ? 0 : 1;
        double stillestDeg = Columnwise.SelectInPlace([.. movedDeg], (int)(windows * StillestShare));
        limitDeg = Math.Max(
            limitDeg,
            Math.Min(TimesStillest * stillestDeg, Math.Max(NeverStillDegS * seconds, 2 * noiseDeg))
        );
        for (int i = 0; i < windows; i++)
        {
            if (movedDeg[i] <= limitDeg)
                return i;
        }
        return length;
    }
}
