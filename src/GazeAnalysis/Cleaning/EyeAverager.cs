using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Averages two eyes with mirroring (Duchowski 2017, 13.4.3): a lost eye moves as the other one moves, so the mean
/// does not jump. The offset between the eyes is a median next to the dropout, since the very last sample is often
/// an artefact, and it glides to its value after the dropout, so the mean does not jump back either.
/// </summary>
internal static class EyeAverager
{
    private const double OffsetWindowMs = 100;

    /// <summary>The mean of one column of each eye; NaN where both are lost.</summary>
    public static double[] Average(ReadOnlySpan<double> left, ReadOnlySpan<double> right, SampleClock clock)
    {
        int window = double.IsNaN(clock.StepMs) ? 1 : (int)Math.Clamp(OffsetWindowMs / clock.StepMs, 1, 1000);
        var mean = ColumnMemory.Allocate(left.Length);
        WriteMeans(left, right, mean);
        foreach (var (start, end) in SampleRanges.Gaps(mean, new(0, mean.Length)))
        {
            double before = Offset(left, right, Math.Max(0, start - window), start),
                after = Offset(left, right, end, Math.Min(mean.Length, end + window));
            if (double.IsNaN(before))
                before = after;
            else if (double.IsNaN(after))
                after = before;
            for (int i = start; i < end; i++)
            {
                double offset = double.IsNaN(before)
                    ? 0
                    : before + (after - before) * (i - start + 1) / (end - start + 1);
                mean[i] = double.IsNaN(left[i]) ? right[i] - offset / 2 : left[i] + offset / 2;
            }
        }
        return mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMeans(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> mean)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= mean.Length; i += Vector<double>.Count)
            ((Vector.Create(left[i..]) + Vector.Create(right[i..])) * 0.5).CopyTo(mean[i..]);
        for (; i < mean.Length; i++)
            mean[i] = (left[i] + right[i]) / 2;
    }

    /// <summary>The median of right less left where both are tracked; NaN if they never are.</summary>
    private static double Offset(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int start, int end)
    {
        var offsets = new List<double>(end - start);
        for (int i = start; i < end; i++)
        {
            if (!double.IsNaN(right[i] - left[i]))
                offsets.Add(right[i] - left[i]);
        }
        return Columnwise.MedianInPlace([.. offsets]);
    }
}
