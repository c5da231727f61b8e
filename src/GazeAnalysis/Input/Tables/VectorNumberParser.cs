using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// Reads a column of cells of up to 15 digits and a decimal mark with vector instructions. This is the innermost loop
/// of reading, so it checks its bounds once per call and not for each cell.
/// </summary>
internal static class VectorNumberParser
{
    /// <summary>A cell is loaded with the bytes before it, so none may start earlier than this in its buffer.</summary>
    public const int Lanes = 16;

    /// <summary>
    /// Fills the values in order, up to the first cell that is not a short number, and returns how many it filled.
    /// </summary>
    public static int Parse(CellColumn cells, byte mark, Span<double> values) =>
        cells.IsSafe(values.Length)
            ? ParseNumbers(cells, mark, values, EightByteNumberParser.Parse(cells, mark, values))
            : 0;

    /// <summary>The same for time stamps, which are given as the time since an origin.</summary>
    public static int Parse(CellColumn cells, byte mark, Stamp origin, Span<double> values) =>
        cells.IsSafe(values.Length)
            ? ParseStamps(cells, mark, origin, values, ParseWholeStamps(cells, origin, values))
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ParseWholeStamps(CellColumn cells, Stamp origin, Span<double> values)
    {
        // With a digit for the mark only whole numbers pass, and those lose nothing as doubles.
        int rows = origin.Whole is >= 0 and < 1L << 52 ? EightByteNumberParser.Parse(cells, (byte)'0', values) : 0;
        var whole = Vector256.Create((double)origin.Whole);
        var fraction = Vector256.Create(origin.Fraction);
        for (int row = 0; row < rows; row += 4)
            (Vector256.Create<double>(values[row..]) - whole - fraction).CopyTo(values[row..]);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ParseNumbers(CellColumn cells, byte mark, Span<double> values, int row)
    {
        ref byte text = ref MemoryMarshal.GetReference(cells.Text);
        ref int edge = ref Unsafe.Add(ref MemoryMarshal.GetReference(cells.Edges), row * cells.Stride);
        nint stride = cells.Stride;
        nint trim = cells.Trim;
        for (; row < values.Length; row++, edge = ref Unsafe.Add(ref edge, stride))
        {
            nint start = edge + 1,
                end = Unsafe.Add(ref edge, 1) - trim;
            double digits;
            double scale;
            if (TryParse(ref Unsafe.Add(ref text, end), end - start, mark, out digits, out scale))
                values[row] = digits / scale;
            else if (
                Unsafe.Add(ref text, start) == '-'
                && TryParse(ref Unsafe.Add(ref text, end), end - start - 1, mark, out digits, out scale)
            )
                values[row] = -digits / scale;
            else
                break;
        }
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ParseStamps(CellColumn cells, byte mark, Stamp origin, Span<double> values, int row)
    {
        ref byte text = ref MemoryMarshal.GetReference(cells.Text);
        ref int edge = ref Unsafe.Add(ref MemoryMarshal.GetReference(cells.Edges), row * cells.Stride);
        nint stride = cells.Stride;
        nint trim = cells.Trim;
        for (; row < values.Length; row++, edge = ref Unsafe.Add(ref edge, stride))
        {
            nint end = Unsafe.Add(ref edge, 1) - trim;
            if (!TryParse(ref Unsafe.Add(ref text, end), end - edge - 1, mark, out double digits, out double scale))
                break;
            double whole = Math.Floor(digits / scale);
            values[row] = new Stamp(double.ConvertToIntegerNative<long>(whole), (digits - whole * scale) / scale).Since(
                origin
            );
        }
        return row;
    }

    /// <summary>Reads the bytes before an end as all their digits over a power of ten, both exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParse(ref byte end, nint length, byte mark, out double digits, out double scale)
    {
        digits = 0;
        scale = 1;
        if ((nuint)(length - 1) >= NumberText.ExactDigits)
            return false;
        var zeros = Vector128.Create((byte)'0');
        var values = (Vector128.LoadUnsafe(ref Unsafe.Add(ref end, -Lanes)) - zeros) & Last(length);
        uint others = Vector128.GreaterThan(values, Vector128.Create((byte)9)).ExtractMostSignificantBits();
        if (others != 0)
        {
            nint decimals = (nint)(uint)(BitOperations.TrailingZeroCount(others) ^ (Lanes - 1));
            if ((others & (others - 1)) != 0 || Unsafe.Add(ref end, ~decimals) != mark || decimals == length - 1)
                return false;
            // The digits before the mark move up a lane to close the gap.
            values = Vector128.ConditionalSelect(
                Last(decimals),
                values,
                (Vector128.LoadUnsafe(ref Unsafe.Add(ref end, -Lanes - 1)) - zeros) & Last(length - 1)
            );
            scale = Unsafe.Add(ref MemoryMarshal.GetReference(NumberText.PowersOfTen), decimals);
        }

        // Each multiplication joins neighbours: digits to pairs, pairs to fours, fours to eights.
        var pairs = (values.AsUInt16() * (ushort)((10 << 8) + 1)) >>> 8;
        var fours = (pairs.AsUInt32() * ((100u << 16) + 1)) >>> 16;
        var weighted = fours * Vector128.Create(10_000u, 1, 10_000, 1);
        var eights = weighted + (weighted.AsUInt64() >>> 32).AsUInt32();
        digits = 100_000_000L * eights.ToScalar() + eights.GetElement(2);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Last(nint lanes) =>
        Vector128.GreaterThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)(Lanes - 1 - lanes))).AsByte();
}

/// <summary>One column's cells in consecutive rows.</summary>
/// <param name="text">The buffer.</param>
/// <param name="edges">
/// Rising positions in the text: the one before the first cell, the one after it, and so on.
/// </param>
/// <param name="stride">The number of cells in a row.</param>
/// <param name="trim">1 where each cell ends in a carriage return, else 0.</param>
internal readonly ref struct CellColumn(ReadOnlySpan<byte> text, ReadOnlySpan<int> edges, int stride, int trim)
{
    public ReadOnlySpan<byte> Text { get; } = text;

    public ReadOnlySpan<int> Edges { get; } = edges;

    public int Stride { get; } = stride;

    public int Trim { get; } = trim;

    /// <summary>Whether so many rows can be read without leaving the buffer.</summary>
    public bool IsSafe(int rows) =>
        rows > 0 && Edges[0] >= VectorNumberParser.Lanes && Edges[(rows - 1) * Stride + 1] < Text.Length;
}
