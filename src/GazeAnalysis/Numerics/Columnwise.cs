using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;

namespace GazeAnalysis;

/// <summary>Reductions over columns. They add in a fixed order, so every processor gives the same bits.</summary>
internal static class Columnwise
{
    /// <summary>Durations closer than this are equal, so that rounding in the stamps cannot tip a comparison.</summary>
    public const double TimeToleranceMs = 1e-3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var lanes = Vector256<double>.Zero;
        int i = 0;
        for (; i + 4 <= values.Length; i += 4)
            lanes += Vector256.Create(values[i..]);
        double sum = Sum(lanes);
        for (; i < values.Length; i++)
            sum += values[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);

    /// <summary>The mean of the values that are not NaN; NaN if there are none.</summary>
    public static double Mean(ReadOnlySpan<double> values)
    {
        var (sum, count) = SumOfNumbers(values);
        return sum / count;
    }

    /// <summary>The sum and the count of the values that are not NaN.</summary>
    public static (double Sum, int Count) SumOfNumbers(ReadOnlySpan<double> values)
    {
        double sum = Sum(values);
        if (!double.IsNaN(sum))
            return (sum, values.Length);
        sum = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                sum += value;
                count++;
            }
        }
        return (sum, count);
    }

    /// <summary>The greatest absolute value, with NaN left out; 0 if there is none.</summary>
    public static double LargestSize(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = double.MaxNumber(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>Whether each of at least two values is above the one before it by exactly the same step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool RisesEvenly(ReadOnlySpan<double> values)
    {
        double step = values[1] - values[0];
        var steps = Vector256.Create(step);
        int i = 1;
        while (i + 4 <= values.Length && Vector256.Create(values[i..]) - Vector256.Create(values[(i - 1)..]) == steps)
            i += 4;
        while (i < values.Length && values[i] - values[i - 1] == step)
            i++;
        return step > 0 && i == values.Length;
    }

    /// <summary>
    /// The indices of the values that are at most the limit, in order. It is quick where they are few.
    /// </summary>
    public static List<int> IndicesAtMost(ReadOnlyMemory<double> values, double limit) =>
        Cores.Collect<int>(values.Length, Cores.BlockSamples, (block, found) =>
        {
            var upToEnd = values.Span[..block.End];
            for (int i = NextAtMost(upToEnd, block.Start, limit); i < block.End; i = NextAtMost(upToEnd, i + 1, limit))
                found.Add(i);
        });

    /// <summary>The median, by selection; it reorders the values. NaN if there are none.</summary>
    public static double MedianInPlace(double[] values) =>
        IsLongAndFinite(values) ? Selection.Median(values) : ArrayStatistics.MedianInplace(values);

    /// <summary>
    /// The value that would have this index if they were sorted, by selection; it reorders the values.
    /// </summary>
    public static double SelectInPlace(double[] values, int index) =>
        IsLongAndFinite(values) && (uint)index < values.Length
            ? Selection.OfRank(values, index)
            : ArrayStatistics.OrderStatisticInplace(values, 1 + index);

    /// <summary>The index of the first greatest value that is not NaN; −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexOfMax(ReadOnlySpan<double> values) => IndexOfExtreme(values, sign: 1);

    /// <summary>The index of the first least value that is not NaN; −1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int IndexOfMin(ReadOnlySpan<double> values) => IndexOfExtreme(values, sign: -1);

    private static bool IsLongAndFinite(double[] values) => values.Length >= 64 && double.IsFinite(Sum(values));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextAtMost(ReadOnlySpan<double> values, int i, double limit)
    {
        var limits = Vector256.Create(limit);
        while (i + 4 <= values.Length && !Vector256.LessThanOrEqualAny(Vector256.Create(values[i..]), limits))
            i += 4;
        while (i < values.Length && !(values[i] <= limit))
            i++;
        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOfExtreme(ReadOnlySpan<double> values, double sign)
    {
        // Finding the greatest value and then its place has no branch that depends on the data.
        var lanes = Vector256.Create(double.NegativeInfinity);
        int i = 0;
        for (; i + 4 <= values.Length; i += 4)
        {
            var four = sign * Vector256.Create(values[i..]);
            lanes = Vector256.ConditionalSelect(Vector256.GreaterThan(four, lanes), four, lanes);
        }
        double max = double.MaxNative(double.MaxNative(lanes[0], lanes[1]), double.MaxNative(lanes[2], lanes[3]));
        for (; i < values.Length; i++)
            max = sign * values[i] > max ? sign * values[i] : max;

        var extreme = Vector256.Create(sign * max);
        i = 0;
        while (i + 4 <= values.Length && !Vector256.EqualsAny(Vector256.Create(values[i..]), extreme))
            i += 4;
        while (i < values.Length && values[i] != sign * max)
            i++;
        return i < values.Length ? i : -1;
    }
}
