using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// The noise around one cell of a signal, as the SD on each axis. It is taken from a low quantile of second
/// differences, which neither pursuit nor saccades reach. Two scales tell white noise from the smooth noise of a
/// filtered tracker.
/// </summary>
/// <param name="FineDeg">The noise of single samples.</param>
/// <param name="CoarseDeg">The noise of means over <see cref="CoarseMs"/>.</param>
internal readonly record struct NoiseLevel(double FineDeg, double CoarseDeg)
{
    public const double CoarseMs = 16;

    /// <summary>More noise than this hides post-saccadic oscillations.</summary>
    public const double HighDeg = 0.1;

    private const int Probes = 64;
    private const double ProbeSpacingMs = 16;
    private const double Quantile = 0.35;

    /// <summary>
    /// That quantile of the second difference's length in white noise of unit SD: √(−12 ln(1 − 0.35)).
    /// </summary>
    private const double QuantileOfUnitNoise = 2.274;

    /// <summary>Less than any tracker's noise; it keeps ratios finite on ideal signals.</summary>
    private const double FloorDeg = 0.003;

    /// <summary>The SD of the error of rounding to a grid of unit step: 1/√12. It does not average out.</summary>
    private const double SdOfRounding = 0.289;

    public bool IsHigh => Math.Max(FineDeg, CoarseDeg) > HighDeg;

    /// <summary>The samples that share one estimate. It is drawn from twice as many.</summary>
    public static int CellLength(double stepMs) => Probes / 2 * Math.Max(1, (int)(ProbeSpacingMs / stepMs + 0.499));

    public static NoiseLevel Around(WorkingSignal signal, int cellStart)
    {
        int coarse = signal.Samples(CoarseMs);
        double fineDeg = OfMeans(signal, cellStart, 1);
        double coarseDeg = coarse == 1 ? fineDeg : OfMeans(signal, cellStart, coarse);
        double roundingDeg = signal.RoundingDeg * SdOfRounding;
        return new(Math.Max(fineDeg, roundingDeg), Math.Max(coarseDeg, roundingDeg));
    }

    /// <summary>
    /// The median over a few places of a signal, at the scale that has more; NaN if it is too short to tell.
    /// </summary>
    public static double UsualDeg(TrackedGaze gaze)
    {
        const int MostPlaces = 16;
        var signal = new WorkingSignal();
        var stretches = gaze.Stretches.FindAll(stretch => stretch.Length >= gaze.Signal.SamplesIn(200, atLeast: 12));
        var noisesDeg = new List<double>();
        for (int s = 0; s < stretches.Count; s += 1 + stretches.Count / MostPlaces)
        {
            var (start, end) = stretches[s];
            int apart = Math.Max(gaze.Signal.SamplesIn(500), (end - start) / Math.Max(1, MostPlaces / stretches.Count));
            for (int at = start + Math.Min(apart, end - start) / 2; at < end; at += apart)
            {
                signal.Load(gaze, stretches[s], new(at, at + 1));
                var noise = Around(signal, signal.Searched.Start);
                noisesDeg.Add(Math.Max(noise.FineDeg, noise.CoarseDeg));
            }
        }
        return noisesDeg.Count == 0 ? double.NaN : Columnwise.MedianInPlace([.. noisesDeg]);
    }

    /// <summary>
    /// The usual length of <see cref="WorkingSignal.Step"/>, which holds the pursuit as well as the noise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double UsualStepDeg(WorkingSignal signal, int cellStart, int width)
    {
        Span<float> squares = stackalloc float[Probes];
        var (first, spacing, count) = Place(signal, cellStart, width, width);
        for (int i = 0; i < count; i++)
            squares[i] = (float)signal.Step(first + i * spacing, width).Squared;
        return Math.Sqrt(Select(squares, count, (int)(Quantile * count)));
    }

    /// <summary>
    /// The value of a given rank among the first <paramref name="count"/>; 0 if there are none. It is quickselect, with
    /// a bit for each value that is still in question in place of any moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static float Select(ReadOnlySpan<float> values, int count, int rank)
    {
        ref float first = ref MemoryMarshal.GetReference(values[..Probes]);
        for (ulong open = count == 0 ? 0 : ulong.MaxValue >> (Probes - count); open != 0; )
        {
            float pivot = values[BitOperations.TrailingZeroCount(open)];
            open &= open - 1;
            var pivots = Vector256.Create(pivot);
            ulong less = open & (Less(ref first, 0, pivots) | Less(ref first, Probes / 2, pivots));
            int lessCount = BitOperations.PopCount(less);
            if (rank == lessCount)
                return pivot;
            // All ones if the value lies above the pivot, which no branch could predict.
            long isAbove = (lessCount - rank) >> 31;
            open &= less ^ (ulong)isAbove;
            rank -= (lessCount + 1) & (int)isAbove;
        }
        return 0;
    }

    /// <summary>The bits of those of 32 values, from an index on, that are less than a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Less(ref float values, int from, Vector256<float> limit) =>
        EightLess(ref values, from, limit)
        | EightLess(ref values, from + 8, limit)
        | EightLess(ref values, from + 16, limit)
        | EightLess(ref values, from + 24, limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightLess(ref float values, int from, Vector256<float> limit) =>
        (ulong)Vector256.LessThan(Vector256.LoadUnsafe(ref values, (nuint)from), limit).ExtractMostSignificantBits()
        << from;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double OfMeans(WorkingSignal signal, int cellStart, int width)
    {
        Span<float> squares = stackalloc float[Probes];
        var (first, spacing, count) = Place(signal, cellStart, width, 2 * width);
        var sums = signal.Sums;
        for (int i = 0, at = first; i < count; i++, at += spacing)
            squares[i] = (float)(sums[at + 2 * width] - sums[at - width] - (sums[at + width] - sums[at]) * 3).Squared;
        return FloorDeg + Math.Sqrt(Select(squares, count, (int)(Quantile * count))) / (width * QuantileOfUnitNoise);
    }

    /// <summary>
    /// Centres the probes on the cell, moving and crowding them as needed to keep their windows on recorded gaze.
    /// </summary>
    private static (int First, int Spacing, int Count) Place(WorkingSignal signal, int cellStart, int before, int after)
    {
        int cell = CellLength(signal.StepMs);
        int low = signal.Recorded.Start + before;
        int room = signal.Recorded.End - after - low + 1;
        if (room <= 0)
            return (low, 1, 0);
        int spacing = Math.Clamp((room + Probes - 1) / Probes, 1, 2 * cell / Probes);
        int count = Math.Min(Probes, (room - 1) / spacing + 1);
        return (Math.Clamp(cellStart - cell / 2, low, low + room - 1 - (count - 1) * spacing), spacing, count);
    }
}
