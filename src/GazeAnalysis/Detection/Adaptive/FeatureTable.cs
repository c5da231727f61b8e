using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>A reusable table with a row for each feature and a column for each case, padded to whole vectors.</summary>
internal sealed class FeatureTable
{
    /// <summary>The cells, row after row.</summary>
    public float[] Cells { get; private set; } = [];

    public int Rows { get; private set; }

    public int Cases { get; private set; }

    /// <summary>The length of a row with its padding, whose cells mean nothing.</summary>
    public int Stride { get; private set; }

    public ref float this[int row, int index] => ref Cells[row * Stride + index];

    /// <summary>Gives the table a new shape and leaves its cells undefined.</summary>
    public void Reshape(int rows, int cases)
    {
        int multiple = 2 * Vector<float>.Count;
        (Rows, Cases, Stride) = (rows, cases, (cases + multiple - 1) / multiple * multiple);
        if (Cells.Length < rows * Stride)
            Cells = new float[2 * rows * Stride];
    }

    public void CopyFrom(FeatureTable other)
    {
        Reshape(other.Rows, other.Cases);
        other.Cells.AsSpan(0, Rows * Stride).CopyTo(Cells);
    }

    public Span<float> Row(int row) => Cells.AsSpan(row * Stride, Stride);

    public void SetCase(int index, ReadOnlySpan<float> features)
    {
        var (cells, stride) = (Cells, Stride);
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
