using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>A reusable table with a row for each feature and a column for each case, padded to whole vectors.</summary>
internal sealed class FeatureTable
{
    private const int CacheLineBytes = 64;

    private float[] _memory = [];

    /// <summary>The cells start at a cache line, so that no vector straddles two.</summary>
    private int _first;

    /// <summary>The cells, row after row.</summary>
    public Span<float> Cells => _memory.AsSpan(_first, Rows * Stride);

    public int Rows { get; private set; }

    public int Cases { get; private set; }

    /// <summary>The length of a row with its padding, whose cells mean nothing.</summary>
    public int Stride { get; private set; }

    public ref float this[int row, int index] => ref _memory[_first + row * Stride + index];

    /// <summary>Gives the table a new shape and leaves its cells undefined.</summary>
    public void Reshape(int rows, int cases)
    {
        int multiple = 2 * Vector<float>.Count;
        (Rows, Cases, Stride) = (rows, cases, (cases + multiple - 1) / multiple * multiple);
        if (_memory.Length - _first >= rows * Stride)
            return;
        _memory = GC.AllocateArray<float>(2 * rows * Stride + CacheLineBytes / sizeof(float), pinned: true);
        _first = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & (CacheLineBytes - 1)) / sizeof(float);
    }

    public void CopyFrom(FeatureTable other)
    {
        Reshape(other.Rows, other.Cases);
        other.Cells.CopyTo(Cells);
    }

    public Span<float> Row(int row) => _memory.AsSpan(_first + row * Stride, Stride);

    public void SetCase(int index, ReadOnlySpan<float> features)
    {
        var cells = Cells;
        int stride = Stride;
        foreach (float feature in features)
        {
            cells[index] = feature;
            index += stride;
        }
    }
}

/// <summary>Brings a quantity of any size into the range that a network can weigh.</summary>
internal static class Compress
{
    /// <summary>
    /// Linear up to about 1 and a fourth root beyond. Roots, unlike logarithms, round alike on every machine.
    /// </summary>
    public static float Signed(float value)
    {
        float root = MathF.Sqrt(1 + MathF.Abs(value));
        return value / (root * MathF.Sqrt(root));
    }

    public static float Signed(double value) => Signed((float)value);

    public static Vector<float> Signed(Vector<float> value)
    {
        var root = Vector.SquareRoot(Vector<float>.One + Vector.Abs(value));
        return value / (root * Vector.SquareRoot(root));
    }

    /// <summary>Compresses whole rows of a <see cref="FeatureTable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void InPlace(Span<float> cells)
    {
        for (int i = 0; i < cells.Length; i += Vector<float>.Count)
            Signed(new Vector<float>(cells[i..])).CopyTo(cells[i..]);
    }

    /// <summary>Much like the logarithm of a positive ratio.</summary>
    public static float Ratio(double value) => 8 * (MathF.Sqrt(MathF.Sqrt(MathF.Sqrt((float)value))) - 1);

    public static Vector256<float> Ratio(Vector256<float> values) =>
        8 * (Vector256.Sqrt(Vector256.Sqrt(Vector256.Sqrt(values))) - Vector256<float>.One);
}
