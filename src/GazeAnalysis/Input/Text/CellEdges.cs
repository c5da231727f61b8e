using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>Finds the edges of cells, which are delimiters and line feeds, in a <see cref="Chunk"/>'s text.</summary>
internal static class CellEdges
{
    /// <summary>The places that a list of edges needs beyond one for each byte.</summary>
    public const int Spare = 8;

    private const int BlockBytes = 32;

    /// <summary>For each pattern of eight bits, the places of those that are set, and then zeros.</summary>
    private static readonly Vector256<int>[] PlacesOfBits = ListPlacesOfBits();

    /// <summary>Lists every edge, with no branch that depends on the text. Also counts the line feeds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Edges, int Feeds) FindAll(byte[] text, int start, int end, byte delimiter, Span<int> edges)
    {
        // Slicing checks the bounds once, for all the unchecked loads and stores below.
        ref byte first = ref MemoryMarshal.GetReference(text.AsSpan(0, end + BlockBytes));
        ref int list = ref MemoryMarshal.GetReference(edges[..(end - start + Spare)]);
        ref var places = ref MemoryMarshal.GetArrayDataReference(PlacesOfBits);
        var delimiters = Vector256.Create(delimiter);
        var origin = Vector256.Create(start);
        var eight = Vector256.Create(8);
        nuint count = 0;
        int feeds = 0;
        for (int block = start; block < end; block += BlockBytes, origin += eight)
        {
            uint isEdge = EdgesIn(ref first, block, end, delimiters, ref feeds);
            count = Append(ref list, count, ref places, (byte)isEdge, origin);
            count = Append(ref list, count, ref places, (byte)(isEdge >> 8), origin += eight);
            count = Append(ref list, count, ref places, (byte)(isEdge >> 16), origin += eight);
            count = Append(ref list, count, ref places, isEdge >> 24, origin += eight);
        }
        return ((int)count, feeds);
    }

    /// <summary>Lists some edges and only counts those between them, which is quicker where few are wanted.</summary>
    /// <param name="text">The buffer.</param>
    /// <param name="start">The first position.</param>
    /// <param name="end">The position after the last.</param>
    /// <param name="delimiter">The character between cells.</param>
    /// <param name="strides">How many edges lead from each wanted one to the next. They apply in a circle.</param>
    /// <param name="edges">Takes the list.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Edges, int Feeds) FindSome(
        byte[] text,
        int start,
        int end,
        byte delimiter,
        int[] strides,
        Span<int> edges
    )
    {
        ref byte first = ref MemoryMarshal.GetReference(text.AsSpan(0, end + BlockBytes));
        var delimiters = Vector256.Create(delimiter);
        int count = 0;
        int feeds = 0;
        int turn = 0;
        int toGo = strides[turn];
        for (int block = start; block < end; block += BlockBytes)
        {
            uint isEdge = EdgesIn(ref first, block, end, delimiters, ref feeds);
            while (BitOperations.PopCount(isEdge) >= toGo)
            {
                for (; toGo > 1; toGo--)
                    isEdge &= isEdge - 1;
                edges[count++] = block + BitOperations.TrailingZeroCount(isEdge);
                isEdge &= isEdge - 1;
                turn = turn + 1 < strides.Length ? turn + 1 : 0;
                toGo = strides[turn];
            }
            toGo -= BitOperations.PopCount(isEdge);
        }
        return (count, feeds);
    }

    /// <summary>A bit for each edge in a block, before the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EdgesIn(ref byte text, int block, int end, Vector256<byte> delimiters, ref int feeds)
    {
        var bytes = Vector256.LoadUnsafe(ref text, (uint)block);
        uint isFeed = Vector256.Equals(bytes, Vector256.Create((byte)'\n')).ExtractMostSignificantBits();
        uint isEdge = Vector256.Equals(bytes, delimiters).ExtractMostSignificantBits() | isFeed;
        if (end - block < BlockBytes)
            isEdge &= (1u << (end - block)) - 1;
        feeds += BitOperations.PopCount(isFeed & isEdge);
        return isEdge;
    }

    /// <summary>Always writes eight places, and keeps as many as there are edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Append(ref int list, nuint count, ref Vector256<int> places, nuint bits, Vector256<int> origin)
    {
        (Unsafe.Add(ref places, bits) + origin).StoreUnsafe(ref list, count);
        return count + (uint)BitOperations.PopCount(bits);
    }

    private static Vector256<int>[] ListPlacesOfBits()
    {
        var table = new Vector256<int>[256];
        for (int pattern = 0; pattern < table.Length; pattern++)
        {
            for (int bits = pattern, lane = 0; bits != 0; bits &= bits - 1)
                table[pattern] = table[pattern].WithElement(lane++, BitOperations.TrailingZeroCount(bits));
        }
        return table;
    }
}
