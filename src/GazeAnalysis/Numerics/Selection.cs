using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Quickselect for finite values. Its partition has no branch that depends on them, which makes it several times as
/// fast as MathNet's on noisy samples. Call it through <see cref="Columnwise"/>, which checks that they are finite.
/// </summary>
internal static class Selection
{
    private const int SortedLength = 12;

    /// <summary>Puts the value of a rank at that index, with none that is greater before it, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OfRank(Span<double> values, int rank)
    {
        while (values.Length > SortedLength)
        {
            int quarter = values.Length / 4;
            double pivot = MiddleOf(values[quarter], values[2 * quarter], values[3 * quarter]);
            int split = MoveLessToFront(values, pivot);
            if (split == 0)
            {
                // The pivot is the least value, and may be a common one.
                split = MoveLessToFront(values, Math.BitIncrement(pivot));
                if (rank < split)
                    return pivot;
            }
            values = rank < split ? values[..split] : values[split..];
            rank -= rank < split ? 0 : split;
        }
        values.Sort();
        return values[rank];
    }

    public static double Median(Span<double> values)
    {
        int middle = values.Length / 2;
        double upper = OfRank(values, middle);
        return values.Length % 2 == 1 ? upper : (values[Columnwise.IndexOfMax(values[..middle])] + upper) / 2;
    }

    private static double MiddleOf(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    /// <returns>The number of values that are less than the limit.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveLessToFront(Span<double> values, double limit)
    {
        int less = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[less];
            values[less] = value;
            less += value < limit ? 1 : 0;
        }
        return less;
    }
}
