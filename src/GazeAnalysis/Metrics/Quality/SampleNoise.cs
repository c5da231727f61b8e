using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// The RMS sample-to-sample noise of gaze that moves. In free viewing most windows hold a saccade, so a median over
/// them is not enough: steps far larger than the usual one are left out too. It needs no detector.
/// </summary>
internal static class SampleNoise
{
    /// <summary>Of normal noise on two axes, one step in 65,000 is larger than this many median steps.</summary>
    private const double MaxMedianSteps = 4;

    /// <summary>The limit for data so coarsely rounded that the median step is 0.</summary>
    private const double MaxRoundingDeg = 0.1;

    private const int Probes = 4096;
    private const int BlockWindows = 2048;

    /// <summary>The median over windows of so many samples; NaN without two successive samples.</summary>
    public static double WindowedRmsDeg(GazeSignal gaze, int window)
    {
        // Filled samples are smoother than any that were measured.
        var runs = TrackedRunFinder.Without(gaze.TrackedRuns, gaze.Columns.Filled);
        double medianDeg = MedianStepDeg(gaze.XDeg, gaze.YDeg, runs);
        double limitDeg = medianDeg > 0 ? MaxMedianSteps * medianDeg : MaxRoundingDeg;
        List<SampleRange> whole = [];
        List<SampleRange> partial = [];
        foreach (var run in runs)
        {
            for (int start = run.Start; start + 1 < run.End; start += window)
                (run.End - start >= window ? whole : partial).Add(new(start, Math.Min(start + window, run.End)));
        }
        var rmsDeg = RmsDegOf(gaze, whole, limitDeg);
        return Columnwise.MedianInPlace([.. rmsDeg.Count > 0 ? rmsDeg : RmsDegOf(gaze, partial, limitDeg)]);
    }

    /// <summary>Leaves out the windows in which every step is past the limit.</summary>
    private static List<double> RmsDegOf(GazeSignal gaze, List<SampleRange> windows, double limitDeg) =>
        Cores.Collect<double>(windows.Count, BlockWindows, (block, rmsDeg) =>
        {
            for (int i = block.Start; i < block.End; i++)
            {
                var (start, end) = windows[i];
                double meanSquare = MeanSquaredStep(gaze.XDeg[start..end], gaze.YDeg[start..end], limitDeg * limitDeg);
                if (!double.IsNaN(meanSquare))
                    rmsDeg.Add(Math.Sqrt(meanSquare));
            }
        });

    private static double MedianStepDeg(ReadOnlySpan<double> x, ReadOnlySpan<double> y, List<SampleRange> runs)
    {
        // An odd stride, so that a signal which alternates is seen on both beats.
        int stride = (runs.Sum(run => run.Length) / Probes) | 1;
        double[] steps = ColumnMemory.Allocate(runs.Sum(run => (run.Length - 1 + stride - 1) / stride));
        int count = 0;
        foreach (var run in runs)
        {
            for (int i = run.Start + 1; i < run.End; i += stride)
                steps[count++] = new Displacement(x[i] - x[i - 1], y[i] - y[i - 1]).Length;
        }
        return Columnwise.MedianInPlace(steps);
    }

    /// <summary>NaN if every step is past the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanSquaredStep(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double limit)
    {
        Vector256<double> sums = default;
        Vector256<double> counts = default;
        int i = 1;
        for (; i + 4 <= x.Length; i += 4)
        {
            Vector256<double> dx = Vector256.Create(x[i..]) - Vector256.Create(x[(i - 1)..]),
                dy = Vector256.Create(y[i..]) - Vector256.Create(y[(i - 1)..]);
            Vector256<double> squares = dx * dx + dy * dy;
            Vector256<double> isNoise = Vector256.LessThanOrEqual(squares, Vector256.Create(limit));
            sums += squares & isNoise;
            counts += Vector256<double>.One & isNoise;
        }
        double sum = Columnwise.Sum(sums);
        double count = Vector256.Sum(counts);
        for (; i < x.Length; i++)
        {
            double dx = x[i] - x[i - 1];
            double dy = y[i] - y[i - 1];
            double square = dx * dx + dy * dy;
            if (square <= limit)
            {
                sum += square;
                count++;
            }
        }
        return sum / count;
    }
}
