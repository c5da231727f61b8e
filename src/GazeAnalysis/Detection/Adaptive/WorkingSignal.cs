using System.Runtime.CompilerServices;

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

    private int _origin;
    private int _factor;
    private SampleRange _stretch;

    /// <summary>The sum of the samples before each index.</summary>
    public double[] SumX { get; private set; } = [];

    public double[] SumY { get; private set; } = [];

    public double StepMs { get; private set; }

    /// <summary>The samples that hold gaze rather than padding.</summary>
    public SampleRange Recorded { get; private set; }

    /// <summary>The samples to search; the rest is context.</summary>
    public SampleRange Searched { get; private set; }

    /// <summary>Cuts stretches of gaze into blocks that can be searched independently.</summary>
    public static List<(SampleRange Stretch, SampleRange Block)> Blocks(GazeSignal gaze, List<SampleRange> stretches)
    {
        var (factor, stepMs) = Pace(gaze);
        long length = (long)BlockCells * NoiseLevel.CellLength(stepMs) * factor;
        var blocks = new List<(SampleRange, SampleRange)>();
        foreach (var stretch in stretches)
        {
            for (long start = stretch.Start; start < stretch.End; start += length)
                blocks.Add((stretch, new((int)start, (int)Math.Min(stretch.End, start + length))));
        }
        return blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(GazeSignal gaze, SampleRange stretch, SampleRange block)
    {
        (_factor, StepMs) = Pace(gaze);
        _stretch = stretch;
        int pad = Samples(ReachMs) + 16, margin = pad + 2 * NoiseLevel.CellLength(StepMs);
        int before = Math.Min(margin, (block.Start - stretch.Start) / _factor), searched = (block.Length + _factor - 1) / _factor;
        int first = block.Start - before * _factor, last = (int)Math.Min(stretch.End, block.End + (long)margin * _factor);
        Recorded = new(pad, pad + (last - first + _factor - 1) / _factor);
        Searched = new(pad + before, pad + before + searched);
        _origin = first;
        int length = Recorded.End + pad;
        if (SumX.Length <= length)
            (SumX, SumY) = (new double[2 * length], new double[2 * length]);
        Accumulate(gaze.XDeg[first..last], SumX, length);
        Accumulate(gaze.YDeg[first..last], SumY, length);
    }

    /// <summary>The index in the gaze signal at which a working sample starts.</summary>
    public int SourceIndex(int index) => (int)Math.Clamp(_origin + (long)(index - Recorded.Start) * _factor, _stretch.Start, _stretch.End);

    public int Samples(double durationMs) => Math.Max(1, (int)(durationMs / StepMs + 0.499));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Sum(int start, int end) => new(SumX[end] - SumX[start], SumY[end] - SumY[start]);

    /// <summary>The mean of <paramref name="width"/> samples from an index on, less that of as many before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Step(int index, int width) => (Sum(index, index + width) - Sum(index - width, index)) * (1.0 / width);

    /// <summary>The mean position in a window whose edges may cut samples. A window of one sample interpolates linearly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Displacement Mean(double centre, double width) => (SumBefore(centre + width / 2) - SumBefore(centre - width / 2)) * (1 / width);

    private static (int Factor, double StepMs) Pace(GazeSignal gaze)
    {
        int factor = Math.Min(gaze.SamplesIn(FinestStepMs), 1 << 12);
        return (factor, Math.Max(factor * gaze.StepMs, FinestStepMs / 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Displacement SumBefore(double at)
    {
        int index = (int)at;
        return new Displacement(SumX[index], SumY[index]) + Sum(index, index + 1) * (at - index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ReadOnlySpan<double> source, double[] sums, int length)
    {
        var samples = sums.AsSpan(Recorded.Start + 1, Recorded.Length);
        if (_factor == 1)
            source.CopyTo(samples);
        else
            AverageDown(source, samples);
        Interpolate(samples);
        // Sums count from the first sample, so they stay small wherever the gaze lies and vanish on the padding before it.
        double origin = samples[0], final = samples[^1] - origin, sum = 0;
        sums.AsSpan(0, Recorded.Start + 1).Clear();
        for (int i = 0; i < samples.Length; i++)
            samples[i] = sum += samples[i] - origin;
        for (int i = Recorded.End + 1; i <= length; i++)
            sums[i] = sum += final;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageDown(ReadOnlySpan<double> source, Span<double> samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            double sum = 0;
            int count = 0;
            foreach (double value in source.Slice(i * _factor, Math.Min(_factor, source.Length - i * _factor)))
            {
                if (!double.IsNaN(value))
                    (sum, count) = (sum + value, count + 1);
            }
            samples[i] = sum / count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interpolate(Span<double> samples)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            if (!double.IsNaN(samples[i]))
                continue;
            int start = i;
            while (i < samples.Length && double.IsNaN(samples[i]))
                i++;
            double from = start > 0 ? samples[start - 1] : i < samples.Length ? samples[i] : 0, to = i < samples.Length ? samples[i] : from;
            for (int lost = start; lost < i; lost++)
                samples[lost] = from + (to - from) * (lost - start + 1) / (i - start + 1);
        }
    }
}
