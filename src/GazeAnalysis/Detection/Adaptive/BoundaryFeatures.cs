using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// What the boundary networks see of each sample near a saccade: the velocity before and after it at three scales,
/// how far the gaze has come and has yet to go, and whether it has slowed or turned since the peak.
/// </summary>
internal sealed class BoundaryFeatures
{
    public const int Count = 58;

    private const double SlowDegPerMs = 0.008;
    private const double MediumMs = 6;
    private const double LongestOscillationMs = 54;
    private const double ContextMs = 34;

    /// <summary>The time over which a resting position is averaged.</summary>
    private const double RestMs = 20;

    /// <summary>The time after a saccade's latest end at which the gaze is taken to rest.</summary>
    private const double SettlingMs = 30;

    // A first guess at the amplitude spans this time on either side of the peak.
    private const double LeastSpanMs = 40;
    private const double MostSpanMs = 130;

    // The most that a saccade lasts on either side of its peak, by that amplitude.
    private const double LeastHalfMs = 26;
    private const double HalfMsPerDeg = 2.5;
    private const double MostHalfMs = 250;

    // These keep the features finite and near 1. The weights were fitted with them.
    private const double LeastAmplitudeDeg = 0.2;
    private const double LeastTravelDeg = 0.1;
    private const double PerTimeUnit = 0.05;

    private readonly FeatureTable _velocity = new();

    private static ReadOnlySpan<double> FineOffsetsMs => [-7, -5, -3, -1, 1, 3, 5];

    private static ReadOnlySpan<double> MediumOffsetsMs => [-28, -20, -13, -7, 0, 6, 12, 18, 26];

    private static ReadOnlySpan<double> CoarseOffsetsMs => [-28, -12, 0, 12, 28];

    /// <summary>The working samples that can belong to a saccade, on both sides of its peak.</summary>
    public static Extent ExtentOf(WorkingSignal signal, in SaccadeCandidate candidate)
    {
        int peak = candidate.Peak;
        double stepMs = signal.StepMs;
        double perMs = 1 / stepMs;
        double restWidth = Math.Max(1, RestMs * perMs);
        double spanMs = Math.Clamp(3 * stepMs, LeastSpanMs, MostSpanMs);
        var rough = signal.Mean(peak + spanMs * perMs, restWidth) - signal.Mean(peak - spanMs * perMs, restWidth);
        // A slow tracker may smear a saccade over several times its length.
        double halfMsPerDeg = Math.Max(HalfMsPerDeg, stepMs / 3);
        double halfMs = Math.Min(LeastHalfMs + candidate.Width * stepMs / 4 + rough.Length * halfMsPerDeg, MostHalfMs);
        var window = new SampleRange(
            Math.Max(signal.Recorded.Start, peak - signal.Samples(halfMs) - 1),
            Math.Min(signal.Recorded.End, peak + signal.Samples(halfMs + LongestOscillationMs) + 1)
        );
        var from = signal.Mean(peak - halfMs * perMs, restWidth);
        var to = signal.Mean(peak + (halfMs + SettlingMs) * perMs, restWidth);
        return new(window, from, to);
    }

    /// <summary>
    /// Fills the table with a case for each sample of a window around the peak. No case depends on the window.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(WorkingSignal signal, in SaccadeCandidate candidate, in Extent extent, FeatureTable table)
    {
        var (peak, width, _, stepDeg, _, noise) = candidate;
        var (window, from, to) = extent;
        double stepMs = signal.StepMs;
        double perMs = 1 / stepMs;
        table.Reshape(Count, window.Length);

        int context = signal.Samples(ContextMs) + 2;
        int row = 0;
        _velocity.Reshape(6, table.Stride + 2 * context + Vector<float>.Count);
        void Scale(int scaleRow, ReadOnlySpan<double> offsetsMs, Displacement direction, int samples, double noiseDeg)
        {
            var needed = new SampleRange(
                (int)(context + 0.5 + offsetsMs[0] * perMs),
                (int)(context + 0.5 + offsetsMs[^1] * perMs) + window.Length + 1
            );
            WriteScale(signal, direction, window.Start - context, needed, samples, noiseDeg, scaleRow);
        }
        double mediumNoiseDeg = Math.Sqrt(noise.FineDeg * noise.CoarseDeg);
        Scale(0, FineOffsetsMs, candidate.Direction, 1, noise.FineDeg);
        Scale(2, MediumOffsetsMs, candidate.Direction, signal.Samples(MediumMs), mediumNoiseDeg);
        Scale(4, CoarseOffsetsMs, candidate.Direction, signal.Samples(NoiseLevel.CoarseMs), noise.CoarseDeg);
        WriteShifted(0, FineOffsetsMs, context, perMs, table, ref row);
        WriteShifted(2, MediumOffsetsMs, context, perMs, table, ref row);
        WriteShifted(4, CoarseOffsetsMs, context, perMs, table, ref row);

        WriteProgress(signal, candidate, window, from, to, table, ref row);
        WriteHistory(0, peak - window.Start, context, table, ref row);
        WriteHistory(2, peak - window.Start, context, table, ref row);

        table.Row(row++).Fill(Compress.Ratio((to - from).Length + LeastTravelDeg));
        table.Row(row++).Fill(Compress.Ratio(stepDeg / (width * stepMs)));
        table.Row(row++).Fill(Compress.Ratio(noise.FineDeg));
        table.Row(row++).Fill(Compress.Ratio(noise.CoarseDeg));
        table.Row(row).Fill(Compress.Ratio(Math.Min(stepMs, CandidateFeatures.LongestStepMs)));
    }

    /// <summary>Two rows of velocities at the start of each sample: along the saccade, and in any direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteScale(
        WorkingSignal signal,
        Displacement direction,
        int firstSample,
        SampleRange places,
        int width,
        double noiseDeg,
        int row
    )
    {
        double scale = 1 / (width * (SlowDegPerMs * width * signal.StepMs + 2 * noiseDeg));
        Span<float> along = _velocity.Row(row);
        Span<float> speed = _velocity.Row(row + 1);
        for (int i = places.Start; i < places.End; i += Vector<float>.Count)
        {
            var first = signal.StepSums(firstSample + i, width);
            var second = signal.StepSums(firstSample + i + Vector<double>.Count, width);
            Vector<float> x = Vector.Narrow(first.X * scale, second.X * scale),
                y = Vector.Narrow(first.Y * scale, second.Y * scale);
            Compress.Signed(x * (float)direction.X + y * (float)direction.Y).CopyTo(along[i..]);
            Compress.Signed(Vector.SquareRoot(x * x + y * y)).CopyTo(speed[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteShifted(
        int source,
        ReadOnlySpan<double> offsetsMs,
        int context,
        double perMs,
        FeatureTable table,
        ref int row
    )
    {
        nuint cases = (nuint)table.Cases;
        foreach (double offsetMs in offsetsMs)
        {
            double at = context + 0.5 + offsetMs * perMs;
            float share = (float)(at - (int)at);
            for (int channel = source; channel < source + 2; channel++)
            {
                ref float values = ref _velocity.Row(channel).Slice((int)at, table.Stride + 1)[0],
                    target = ref table.Row(row++)[0];
                for (nuint i = 0; i < cases; i += (nuint)Vector<float>.Count)
                    (
                        Vector.LoadUnsafe(ref values, i) * (1 - share) + Vector.LoadUnsafe(ref values, i + 1) * share
                    ).StoreUnsafe(ref target, i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteProgress(
        WorkingSignal signal,
        in SaccadeCandidate candidate,
        SampleRange window,
        Displacement from,
        Displacement to,
        FeatureTable table,
        ref int row
    )
    {
        var direction = candidate.Direction;
        double perUnit = CandidateFeatures.PerUnit(candidate.Noise);
        double amplitudeDeg = (to - from).Length;
        double perAmplitude = 1 / (amplitudeDeg + LeastAmplitudeDeg);
        double perHalfDuration = 2 / MainSequence.DurationMs(amplitudeDeg);
        const int Rows = 7;
        int stride = table.Stride;
        var cells = table.Cells.Slice(row * stride, Rows * stride);
        for (int i = 0; i < window.Length; i += Vector<float>.Count)
        {
            var first = Progress.At(signal, candidate, window.Start + i, from, to);
            var second = Progress.At(signal, candidate, window.Start + i + Vector<double>.Count, from, to);
            Compressed(first.ComeDeg, second.ComeDeg, perUnit).CopyTo(cells[i..]);
            Compressed(first.AheadDeg, second.AheadDeg, perUnit).CopyTo(cells[(stride + i)..]);
            Compressed(first.AsideDeg, second.AsideDeg, perUnit).CopyTo(cells[(2 * stride + i)..]);
            Compressed(first.AheadDeg, second.AheadDeg, perAmplitude).CopyTo(cells[(3 * stride + i)..]);
            Compressed(first.SinceMs, second.SinceMs, PerTimeUnit).CopyTo(cells[(4 * stride + i)..]);
            Compressed(first.SinceMs, second.SinceMs, perHalfDuration).CopyTo(cells[(5 * stride + i)..]);
        }
        var isAfterPeak = table.Row(row + Rows - 1);
        isAfterPeak.Fill(1);
        isAfterPeak[..(candidate.Peak - window.Start)].Clear();
        row += Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Compressed(Vector<double> first, Vector<double> second, double scale) =>
        Compress.Signed(Vector.Narrow(first * scale, second * scale));

    /// <summary>The least forward velocity and the least speed met on the way from the peak to each sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteHistory(int source, int peak, int context, FeatureTable table, ref int row)
    {
        for (int channel = source; channel < source + 2; channel++)
        {
            Span<float> values = _velocity.Row(channel)[context..];
            Span<float> target = table.Row(row++);
            float least = values[peak];
            for (int i = peak; i < table.Cases; i++)
                target[i] = least = float.MinNative(least, values[i]);
            least = values[peak];
            for (int i = peak - 1; i >= 0; i--)
                target[i] = least = float.MinNative(least, values[i + 1]);
        }
    }

    /// <summary>The samples to describe, and where the gaze rests before and after the saccade.</summary>
    internal readonly record struct Extent(SampleRange Window, Displacement From, Displacement To);

    /// <summary>Where a vector of successive samples lie on the saccade's way, and their time from its peak.</summary>
    private readonly record struct Progress(
        Vector<double> ComeDeg,
        Vector<double> AheadDeg,
        Vector<double> AsideDeg,
        Vector<double> SinceMs
    )
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Progress At(
            WorkingSignal signal,
            in SaccadeCandidate candidate,
            int sample,
            Displacement from,
            Displacement to
        )
        {
            var direction = candidate.Direction;
            var (x, y) = signal.Positions(sample);
            var leftX = Vector.Create(to.X) - x;
            var leftY = Vector.Create(to.Y) - y;
            return new(
                direction.X * (x - Vector.Create(from.X)) + direction.Y * (y - Vector.Create(from.Y)),
                direction.X * leftX + direction.Y * leftY,
                Vector.Abs(direction.X * leftY - direction.Y * leftX),
                (Vector<double>.Indices + Vector.Create(sample + 0.5 - candidate.Peak)) * signal.StepMs
            );
        }
    }
}
