using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// Reads cells of up to eight bytes without a sign, such as 1023.45, four at a time: each is one 64-bit lane.
/// </summary>
internal static class EightByteNumberParser
{
    private const ulong EachByte = 0x0101010101010101;

    /// <summary>The bit, in the byte where the mark was, that shows by what power of ten to divide.</summary>
    private const int UnitFlag = 4;

    /// <summary>
    /// Fills the values in fours, up to the first four that are not all such, and returns how many it filled.
    /// </summary>
    /// <param name="cells">Already checked to be safe for as many rows as there are values.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <param name="values">Takes the numbers.</param>
    public static int Parse(CellColumn cells, byte mark, Span<double> values)
    {
        if (!Vector256.IsHardwareAccelerated)
            return 0;
        // A processor overlaps the rounds of two short loops better than those of one long one.
        int rows = WriteDigits(cells, mark, MemoryMarshal.Cast<double, ulong>(values));
        DigitsToValues(MemoryMarshal.Cast<double, Vector256<ulong>>(values[..rows]));
        return rows;
    }

    /// <summary>Writes each cell's digits, the last in the highest byte, with <see cref="UnitFlag"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WriteDigits(CellColumn cells, byte mark, Span<ulong> values)
    {
        ref byte text = ref Unsafe.Subtract(ref MemoryMarshal.GetReference(cells.Text), cells.Trim);
        ref int edge = ref MemoryMarshal.GetReference(cells.Edges);
        nint stride = cells.Stride;
        int row = 0;
        var marks = Vector256.Create((byte)(mark ^ '0')).AsUInt64();
        var edgeBytes = Vector256.Create(1UL + (uint)cells.Trim);
        for (; row + 4 <= values.Length; row += 4, edge = ref Unsafe.Add(ref edge, 4 * stride))
        {
            var edges = Vector256.Create(
                EdgesAt(ref edge, 0),
                EdgesAt(ref edge, stride),
                EdgesAt(ref edge, 2 * stride),
                EdgesAt(ref edge, 3 * stride)
            );
            var lastBytes = Vector256.Create(
                LastBytesAt(ref text, ref edge, 0),
                LastBytesAt(ref text, ref edge, stride),
                LastBytesAt(ref text, ref edge, 2 * stride),
                LastBytesAt(ref text, ref edge, 3 * stride)
            );
            var lengths = ((edges >>> 32) - edges - edgeBytes) & Vector256.Create((ulong)uint.MaxValue);
            var bytes = (lastBytes ^ Vector256.Create('0' * EachByte)) & MaskOfLast(lengths);
            var others = Vector256.GreaterThan(bytes.AsByte(), Vector256.Create((byte)9)).AsUInt64();
            // A 1 in the mark's place, which read as digits is the power of ten to divide by.
            var unit = others & Vector256.Create(EachByte);
            var before = unit - Vector256<ulong>.One;
            var wrongLength = (lengths - Vector256<ulong>.One) >>> 3;
            // Anything but a mark, a second mark, or a mark that ends the cell.
            var wrongText = ((bytes ^ marks) & others) | (unit & before) | (unit >>> 56);
            if ((wrongLength | wrongText) != Vector256<ulong>.Zero)
                break;
            before = Vector256.AndNot(before, Vector256.Equals(unit, Vector256<ulong>.Zero));
            var digits = Vector256.AndNot(bytes, before | others) | ((bytes & before) << 8);
            (digits | (unit << UnitFlag)).StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)row);
        }
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DigitsToValues(Span<Vector256<ulong>> fours)
    {
        foreach (ref var four in fours)
        {
            var digits = ValuesOf(four & Vector256.Create(0x0F * EachByte));
            var unit = ValuesOf((four >>> UnitFlag) & Vector256.Create(EachByte));
            four = (digits / Vector256.MaxNative(unit, Vector256<double>.One)).AsUInt64();
        }
    }

    /// <summary>The position before a cell in the low half, and that after it in the high half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EdgesAt(ref int edge, nint cell) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.As<int, byte>(ref Unsafe.Add(ref edge, cell)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LastBytesAt(ref byte text, ref int edge, nint cell) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref text, (nint)(uint)Unsafe.Add(ref edge, cell + 1) - 8));

    /// <summary>In each lane, so many of the highest bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> MaskOfLast(Vector256<ulong> counts)
    {
        var lowestOfLane = Vector256.Create(0, 8 * EachByte, 16 * EachByte, 24 * EachByte).AsByte();
        var placesFromEnd = Vector256.Create(0x0001020304050607).AsSByte();
        var countInEachByte = Vector256.Shuffle(counts.AsByte(), lowestOfLane).AsSByte();
        return Vector256.GreaterThan(countInEachByte, placesFromEnd).AsUInt64();
    }

    /// <summary>Joins digits to pairs, fours and eights, then converts by way of the bits of 2^52.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ValuesOf(Vector256<ulong> digits)
    {
        var pairs = (digits.AsUInt16() * (ushort)((10 << 8) + 1)) >>> 8;
        var fours = (pairs.AsUInt32() * ((100u << 16) + 1)) >>> 16;
        var eights = (fours * Vector256.Create(10_000UL).AsUInt32()).AsUInt64() + (fours.AsUInt64() >>> 32);
        var shift = Vector256.Create((double)(1L << 52));
        return (eights.AsDouble() | shift) - shift;
    }
}
