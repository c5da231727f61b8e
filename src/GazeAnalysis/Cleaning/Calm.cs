using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>What counts as calm gaze, for finding how far the false or broken movement beside lost data reaches.</summary>
/// <param name="ForMs">The time over which movement is measured.</param>
/// <param name="BelowDegS">The speed below which the gaze is calm in any data.</param>
internal readonly record struct Calm(double ForMs, double BelowDegS)
{
    private const double ReachMs = 300;
    private const double SmoothingMs = 8;

    /// <summary>In noise or pursuit the gaze is never below the fixed limit, so the limit follows this quantile of its movement.</summary>
    private const double CalmestShare = 0.15;

    private const double TimesCalmest = 1.7;

    /// <summary>Steady movement faster than this is no pursuit, and is not calm even if there is nothing calmer.</summary>
    private const double NeverCalmDegS = 70;

    /// <summary>
    /// The samples from one end of a range up to the first after which the gaze is calm, stopping at a lost one;
    /// null if there are too few to tell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? SamplesUntil(GazeSignal gaze, SampleRange range, bool fromEnd)
    {
        int width = gaze.SamplesIn(SmoothingMs), ahead = gaze.SamplesIn(ForMs), edge = fromEnd ? range.End - 1 : range.Start, length = 0;
        ReadOnlySpan<double> x = gaze.XDeg, y = gaze.YDeg;
        var sums = new Displacement[Math.Min(range.Length, gaze.SamplesIn(ReachMs) + ahead + width) + 1];
        for (int at = edge; length + 1 < sums.Length && !double.IsNaN(x[at]); length++, at += fromEnd ? -1 : 1)
            sums[length + 1] = sums[length] + new Displacement(x[at] - x[edge], y[at] - y[edge]);
        if (length < ahead + width)
            return null;

        var movedDeg = new double[length - ahead - width + 1];
        double noiseDeg = 0;
        for (int i = 0, half = (ahead + 1) / 2; i < movedDeg.Length; i++)
        {
            Displacement here = sums[i + width] - sums[i], midway = sums[i + half + width] - sums[i + half], there = sums[i + ahead + width] - sums[i + ahead];
            movedDeg[i] = Math.Sqrt(Math.Max((midway - here).Squared, (there - here).Squared)) / width;
            noiseDeg += (there - midway - (midway - here)).Length / (width * movedDeg.Length);
        }
        double seconds = ahead * gaze.StepMs / 1000, limitDeg = BelowDegS * seconds;
        if (movedDeg[0] <= limitDeg)
            return 0;
        double calmestDeg = MathNet.Numerics.Statistics.ArrayStatistics.OrderStatisticInplace([.. movedDeg], 1 + (int)(movedDeg.Length * CalmestShare));
        limitDeg = Math.Max(limitDeg, Math.Min(TimesCalmest * calmestDeg, Math.Max(NeverCalmDegS * seconds, 2 * noiseDeg)));
        for (int i = 0; i < movedDeg.Length; i++)
        {
            if (movedDeg[i] <= limitDeg)
                return i;
        }
        return length;
    }
}
