using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GazeAnalysis;

/// <summary>
/// One block of gaze as the saccade finder sees it: averaged down to about 500 Hz, dropouts interpolated, the ends
/// held, and kept as running sums so that the mean over any window costs the same. Sample i covers [i, i + 1).
/// </summary>
internal sealed class WorkingSignal
{
    private const double FinestStepMs = 2;
    private const int BlockCells = 64;

    /// <summary>No feature looks further than this from a candidate.</summary>
    private const double ReachMs = 400;

    /// <summary>Room beyond the reach, for whole vectors and for windows of a few samples at a low rate.</summary>
    private const int SpareSamples = 48;

    // The sums of the samples before each index: together for single places, and apart for runs of them.
    private Displacement[] _sums = [];
    private double[] _sumX = [];
    private double[] _sumY = [];

    private int _origin;
    private int _factor;
    private SampleRange _stretch;

    public double StepMs { get; private set; }

    /// <inheritdoc cref="TrackedGaze.RoundingDeg"/>
    public double RoundingDeg { get; private set; }

    /// <summary>The samples that hold gaze rather than padding.</summary>
    public SampleRange Recorded { get; private set; }

    /// <summary>The samples to search; the rest is context.</summary>
    public SampleRange Searched { get; private set; }

    /// <summary>Cuts stretches of gaze into blocks that can be searched independently.</summary>
    public static List<(SampleRange Stretch, SampleRange Block)> Blocks(TrackedGaze gaze)
    {
        var (factor, stepMs) = Pace(gaze.Signal);
        long length = (long)BlockCells * NoiseLevel.CellLength(stepMs) * factor;
        var blocks = new List<(SampleRange, SampleRange)>();
        foreach (var stretch in gaze.Stretches)
        {
            for (long start = stretch.Start; start < stretch.End; start += length)
                blocks.Add((stretch, new((int)start, (int)Math.Min(stretch.End, start + length))));
        }
        return blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(TrackedGaze tracked, SampleRange stretch, SampleRange block, double reachMs = ReachMs)
    {
        var gaze = tracked.Signal;
        RoundingDeg = tracked.RoundingDeg;
        (_factor, StepMs) = Pace(gaze);
        _stretch = stretch;
        int pad = Samples(reachMs) + SpareSamples;
        int margin = pad + 2 * NoiseLevel.CellLength(StepMs);
        int before = Math.Min(margin, (block.Start - stretch.Start) / _factor),
            searched = (block.Length + _factor - 1) / _factor;
        int first = block.Start - before * _factor,
            last = (int)Math.Min(stretch.End, block.End + (long)margin * _factor);
        Recorded = new(pad, pad + (last - first + _factor - 1) / _factor);
        Searched = new(pad + before, pad + before + searched);
        _origin = first;
        int length = Recorded.End + pad;
        if (_sumX.Length <= length)
        {
            int room = length + length / 4;
            _sums = new Displacement[room];
            _sumX = new double[room];
            _sumY = new double[room];
        }
        ReadOnlySpan<double> x = gaze.XDeg[first..last],
            y = gaze.YDeg[first..last];
        if (_factor == 1 && !SampleRanges.HasGap(x))
            Accumulate(x, y, length);
        else
            Accumulate(Repaired(x, _sumX), Repaired(y, _sumY), length);
    }

    /// <summary>The index in the gaze signal at which a working sample starts.</summary>
    public int SourceIndex(int index) =>
        (int)Math.Clamp(_origin + (long)(index - Recorded.Start) * _factor, _stretch.Start, _stretch.End);

    public int Samples(double durationMs) => Math.Max(1, (int)(durationMs / StepMs + 0.499));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Sum(int start, int end) => _sums[end] - _sums[start];

    /// <summary>The sum of the samples before each index, for a loop that takes many differences.</summary>
    public ReadOnlySpan<Displacement> Sums => _sums;

    public Displacement At(int index) => Sum(index, index + 1);

    /// <summary><see cref="At"/>, at as many successive indices as a vector holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> X, Vector<double> Y) Positions(int index) =>
        (
            new Vector<double>(_sumX, index + 1) - new Vector<double>(_sumX, index),
            new Vector<double>(_sumY, index + 1) - new Vector<double>(_sumY, index)
        );

    /// <summary>
    /// The mean of <paramref name="width"/> samples from an index on, less that of as many before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Step(int index, int width) =>
        (Sum(index, index + width) - Sum(index - width, index)) * (1.0 / width);

    /// <summary><see cref="Step"/> times its width, at as many successive indices as a vector holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> X, Vector<double> Y) StepSums(int index, int width)
    {
        // Taking the window checks the bounds once for all three loads.
        ref double x = ref _sumX.AsSpan(index - width, 2 * width + Vector<double>.Count)[0],
            y = ref _sumY.AsSpan(index - width, 2 * width + Vector<double>.Count)[0];
        nuint middle = (nuint)width;
        return (
            Vector.LoadUnsafe(ref x, 2 * middle) + Vector.LoadUnsafe(ref x) - Vector.LoadUnsafe(ref x, middle) * 2,
            Vector.LoadUnsafe(ref y, 2 * middle) + Vector.LoadUnsafe(ref y) - Vector.LoadUnsafe(ref y, middle) * 2
        );
    }

    /// <summary>
    /// The mean position in a window whose edges may cut samples. A window of one sample interpolates linearly.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Mean(double centre, double width) =>
        (SumBefore(centre + width / 2) - SumBefore(centre - width / 2)) * (1 / width);

    /// <summary>How many samples of a signal make one working sample, and the time that it lasts.</summary>
    public static (int Factor, double StepMs) Pace(GazeSignal gaze)
    {
        int factor = Math.Min(gaze.SamplesIn(FinestStepMs), 1 << 12);
        return (factor, Math.Max(factor * gaze.StepMs, FinestStepMs / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Displacement SumBefore(double at)
    {
        double whole = Math.Floor(at);
        int index = double.ConvertToIntegerNative<int>(whole);
        return _sums[index] + Sum(index, index + 1) * (at - whole);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int length)
    {
        // Sums count from the first sample, so they stay small wherever the gaze lies and vanish on the padding before
        // it.
        int first = Recorded.Start + 1;
        _sums.AsSpan(0, first).Clear();
        _sumX.AsSpan(0, first).Clear();
        _sumY.AsSpan(0, first).Clear();
        // Slicing checks the bounds once, for all the unchecked loads and stores below.
        int count = length + 1 - first;
        ref var sums = ref _sums.AsSpan(first, count)[0];
        ref double sumsX = ref _sumX.AsSpan(first, count)[0];
        ref double sumsY = ref _sumY.AsSpan(first, count)[0];
        ref double xs = ref MemoryMarshal.GetReference(x);
        ref double ys = ref MemoryMarshal.GetReference(y[..x.Length]);
        Displacement origin = new(x[0], y[0]);
        Displacement position = default;
        Displacement sum = default;
        for (nint i = 0; i < count; i++)
        {
            // The padding after the gaze holds its last position.
            if (i < x.Length)
                position = new Displacement(Unsafe.Add(ref xs, i), Unsafe.Add(ref ys, i)) - origin;
            Unsafe.Add(ref sums, i) = sum += position;
            Unsafe.Add(ref sumsX, i) = sum.X;
            Unsafe.Add(ref sumsY, i) = sum.Y;
        }
    }

    /// <summary>The working samples of one axis, put where their sums will replace them.</summary>
    private Span<double> Repaired(ReadOnlySpan<double> source, double[] sums)
    {
        var samples = sums.AsSpan(Recorded.Start + 1, Recorded.Length);
        if (_factor == 1)
            source.CopyTo(samples);
        else
            AverageDown(source, samples);
        Interpolate(samples);
        return samples;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageDown(ReadOnlySpan<double> source, Span<double> samples)
    {
        int factor = _factor;
        int whole = source.Length / factor;
        for (int i = 0, at = 0; i < whole; i++)
        {
            double sum = source[at++];
            for (int left = factor - 1; left > 0; left--)
                sum += source[at++];
            samples[i] = double.IsNaN(sum) ? Columnwise.Mean(source.Slice(i * factor, factor)) : sum / factor;
        }
        if (whole < samples.Length)
            samples[whole] = Columnwise.Mean(source[(whole * factor)..]);
    }

    private static void Interpolate(Span<double> samples)
    {
        foreach (var (start, end) in SampleRanges.Gaps(samples, new(0, samples.Length)))
        {
            double after = end < samples.Length ? samples[end] : double.NaN;
            double before = start > 0 ? samples[start - 1] : double.NaN;
            double from = double.IsNaN(before) ? after : before;
            double to = double.IsNaN(after) ? before : after;
            for (int lost = start; lost < end; lost++)
                samples[lost] = double.IsNaN(from) ? 0 : from + (to - from) * (lost - start + 1) / (end - start + 1);
        }
    }
}
