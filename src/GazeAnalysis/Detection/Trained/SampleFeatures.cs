using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// What a trained model sees of each sample: the velocity around it at four scales, in units of the noise, along the
/// strongest movement nearby and in any direction. Stored models depend on every row, so none may change.
/// </summary>
internal sealed class SampleFeatures
{
    public const int Count = 87;

    /// <summary>No feature looks further than this many samples.</summary>
    private const int Context = 48;

    /// <summary>
    /// Velocity is measured against this speed as well as the noise, so that it stays finite in clean data.
    /// </summary>
    private const double SlowDegPerMs = 0.004;

    // The rows that each scale has in the table of velocities.
    private const int X = 0;
    private const int Y = 1;
    private const int Speed = 2;
    private const int RowsOfScale = 3;

    /// <summary>
    /// For each scale, the samples averaged on either side of a step, and the samples before which it is read.
    /// </summary>
    private static readonly (int Width, int[] Offsets)[] Scales =
    [
        (1, [-3, -2, -1, 0, 1, 2, 3, 4]),
        (2, [-8, -6, -4, -2, 0, 1, 3, 5, 7, 9]),
        (4, [-24, -18, -13, -9, -5, -1, 2, 6, 10, 14, 19, 25]),
        (12, [-30, -18, -6, 0, 7, 19, 31]),
    ];

    private readonly FeatureTable _velocity = new();
    private readonly FeatureTable _direction = new();
    private Displacement[] _sums = [];

    /// <summary>Fills the table with a case for each of the model's samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(WorkingSignal signal, in SampleCell cell, FeatureTable table)
    {
        table.Reshape(Count, cell.Count);
        Resample(signal, cell, table.Stride + 2 * Context);
        WriteVelocities(cell, table.Stride + 2 * Context);
        FindDirections(table.Cases);

        int row = 0;
        for (int scale = 0; scale < Scales.Length; scale++)
        {
            foreach (int offset in Scales[scale].Offsets)
                WriteTap(scale, offset, table.Row(row++), table.Row(row++));
        }
        WriteFastest(first: 0, step: -1, table.Row(row++), table.Row(row++));
        WriteFastest(first: 1, step: 1, table.Row(row++), table.Row(row++));
        WriteSurroundings(signal, cell, table, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(WorkingSignal signal, in SampleCell cell, int length)
    {
        if (_sums.Length <= length)
            _sums = new Displacement[2 * length];
        double width = Math.Clamp(cell.Stride, 1, signal.Recorded.Length);
        double lowest = signal.Recorded.Start + width / 2;
        double highest = Math.Max(lowest, signal.Recorded.End - width / 2);
        for (int i = 0; i < length; i++)
            _sums[i + 1] = _sums[i] + signal.Mean(Math.Clamp(cell.Centre(i - Context), lowest, highest), width);
    }

    /// <summary>Each velocity keeps its direction, and its length is compressed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteVelocities(in SampleCell cell, int length)
    {
        _velocity.Reshape(RowsOfScale * Scales.Length, length);
        _velocity.Cells.Clear();
        for (int scale = 0; scale < Scales.Length; scale++)
        {
            int width = Scales[scale].Width;
            double noiseDeg = width <= 2 ? cell.Noise.FineDeg : cell.Noise.CoarseDeg;
            double perUnit = 1 / (width * (SlowDegPerMs * width * cell.StepMs + 2 * noiseDeg));
            Span<float> x = Row(scale, X);
            Span<float> y = Row(scale, Y);
            Span<float> speed = Row(scale, Speed);
            for (int i = width; i + width <= length; i++)
            {
                var step = (_sums[i + width] + _sums[i - width] - _sums[i] * 2) * perUnit;
                x[i] = (float)step.X;
                y[i] = (float)step.Y;
            }
            for (int i = 0; i < x.Length; i += Vector<float>.Count)
            {
                var stepX = new Vector<float>(x[i..]);
                var stepY = new Vector<float>(y[i..]);
                var size = Vector.SquareRoot(stepX * stepX + stepY * stepY) + new Vector<float>(1e-6f);
                var compressed = Compress.Signed(size);
                (stepX * (compressed / size)).CopyTo(x[i..]);
                (stepY * (compressed / size)).CopyTo(y[i..]);
                compressed.CopyTo(speed[i..]);
            }
        }
    }

    /// <summary>
    /// The direction of the fastest movement nearby. It looks further back, for the saccade of an oscillation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDirections(int cases)
    {
        const int Scale = 2;
        _direction.Reshape(2, cases);
        Span<float> allX = Row(Scale, X);
        Span<float> allY = Row(Scale, Y);
        Span<float> speed = Row(Scale, Speed);
        for (int i = 0; i < _direction.Stride; i += Vector<float>.Count)
        {
            Vector<float> best = default;
            Vector<float> x = default;
            Vector<float> y = default;
            for (int offset = -20; offset <= 12; offset++)
            {
                int at = Context + i + offset;
                var strength = new Vector<float>(speed[at..]) * (1 - MathF.Abs(offset - 0.25f) / 64);
                var isBetter = Vector.GreaterThan(strength, best);
                best = Vector.ConditionalSelect(isBetter, strength, best);
                x = Vector.ConditionalSelect(isBetter, new Vector<float>(allX[at..]), x);
                y = Vector.ConditionalSelect(isBetter, new Vector<float>(allY[at..]), y);
            }
            var size = Vector.SquareRoot(x * x + y * y) + new Vector<float>(1e-6f);
            (x / size).CopyTo(_direction.Row(X)[i..]);
            (y / size).CopyTo(_direction.Row(Y)[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTap(int scale, int offset, Span<float> along, Span<float> speed)
    {
        Span<float> x = Row(scale, X)[(Context + offset)..];
        Span<float> y = Row(scale, Y)[(Context + offset)..];
        Span<float> directionX = _direction.Row(X);
        Span<float> directionY = _direction.Row(Y);
        for (int i = 0; i < along.Length; i += Vector<float>.Count)
        {
            var fromX = new Vector<float>(x[i..]) * new Vector<float>(directionX[i..]);
            var fromY = new Vector<float>(y[i..]) * new Vector<float>(directionY[i..]);
            (fromX + fromY).CopyTo(along[i..]);
        }
        Row(scale, Speed).Slice(Context + offset, speed.Length).CopyTo(speed);
    }

    /// <summary>The greatest speed on one side of each sample, and how far away it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteFastest(int first, int step, Span<float> fastest, Span<float> distance)
    {
        const int Scale = 1;
        const int Reach = 28;
        Span<float> speed = Row(Scale, Speed);
        for (int i = 0; i < fastest.Length; i += Vector<float>.Count)
        {
            Vector<float> best = default;
            Vector<float> where = default;
            for (int away = 0; away < Reach; away++)
            {
                var here = new Vector<float>(speed[(Context + i + first + step * away)..]);
                var isBetter = Vector.GreaterThan(here, best);
                best = Vector.ConditionalSelect(isBetter, here, best);
                where = Vector.ConditionalSelect(isBetter, new Vector<float>(away / (float)Reach), where);
            }
            best.CopyTo(fastest[i..]);
            where.CopyTo(distance[i..]);
        }
    }

    /// <summary>
    /// How far the gaze has come and has yet to go, how near its stretch ends, its axis, and the noise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteSurroundings(WorkingSignal signal, in SampleCell cell, FeatureTable table, int row)
    {
        const double EdgeSamples = 16;
        double perUnit = 1 / (0.05 + 2 * cell.Noise.CoarseDeg);
        double perEdge = 1 / (EdgeSamples * cell.Stride);
        for (int i = 0; i < table.Cases; i++)
        {
            int at = Context + i;
            var along = new Displacement(_direction[X, i], _direction[Y, i]) * perUnit;
            var here = Mean(at, 1);
            table[row, i] = (float)along.Dot(here - Mean(at - 8, 4));
            table[row + 1, i] = (float)along.Dot(here - Mean(at - 24, 8));
            table[row + 2, i] = (float)along.Dot(Mean(at + 5, 4) - here);
            table[row + 3, i] = (float)along.Dot(Mean(at + 17, 8) - here);
            table[row + 4, i] = (float)double.MinNative(1, (cell.Centre(i) - signal.Recorded.Start) * perEdge);
            table[row + 5, i] = (float)double.MinNative(1, (signal.Recorded.End - cell.Centre(i)) * perEdge);
            table[row + 6, i] = MathF.Abs(_direction[X, i]);
        }
        Compress.InPlace(table.Cells.Slice(row * table.Stride, 4 * table.Stride));
        table.Row(row + 7).Fill(Compress.Ratio(cell.Noise.FineDeg));
        table.Row(row + 8).Fill(Compress.Ratio(cell.Noise.CoarseDeg));
    }

    private Displacement Mean(int start, int count) => (_sums[start + count] - _sums[start]) * (1.0 / count);

    private Span<float> Row(int scale, int row) => _velocity.Row(RowsOfScale * scale + row);
}
