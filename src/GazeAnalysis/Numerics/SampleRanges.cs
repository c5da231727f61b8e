using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>Sets of samples, as ranges that are in order and do not overlap.</summary>
internal static class SampleRanges
{
    /// <summary>Adds a range that starts no earlier than the last one does, and joins the two if they touch.</summary>
    public static void Extend(this List<SampleRange> ranges, SampleRange range)
    {
        if (range.Length <= 0)
            return;
        if (ranges.Count > 0 && range.Start <= ranges[^1].End)
            ranges[^1] = new(ranges[^1].Start, Math.Max(ranges[^1].End, range.End));
        else
            ranges.Add(range);
    }

    /// <summary>The samples that lie in any of some ranges, which may come in any order.</summary>
    public static List<SampleRange> Union(IEnumerable<SampleRange> ranges)
    {
        var union = new List<SampleRange>();
        foreach (var range in ranges.OrderBy(range => range.Start))
            union.Extend(range);
        return union;
    }

    /// <summary>The runs of NaN within part of a column.</summary>
    public static List<SampleRange> Gaps(ReadOnlySpan<double> column, SampleRange part)
    {
        var gaps = new List<SampleRange>();
        for (int at = NextNaN(column, part.Start, part.End); at < part.End; at = NextNaN(column, at, part.End))
        {
            int start = at;
            while (at < part.End && double.IsNaN(column[at]))
                at++;
            gaps.Add(new(start, at));
        }
        return gaps;
    }

    public static bool HasGap(ReadOnlySpan<double> column) => NextNaN(column, 0, column.Length) < column.Length;

    /// <summary>The set's ranges that share a sample with another range.</summary>
    public static IEnumerable<SampleRange> Overlapping(this IReadOnlyList<SampleRange> set, SampleRange range) =>
        set.Skip(Sorted.CountBelow(set.Count, i => set[i].End <= range.Start))
            .TakeWhile(member => range.Length > 0 && member.Start < range.End);

    /// <summary>How many of the set's samples lie in a range.</summary>
    public static int CountIn(this IReadOnlyList<SampleRange> set, SampleRange range) =>
        CountBetween(set, [range.Start, range.End])[0];

    /// <summary>How many of the set's samples lie between each of some rising edges and the next.</summary>
    public static int[] CountBetween(this IReadOnlyList<SampleRange> set, int[] edges)
    {
        var counts = new int[edges.Length - 1];
        int bin = 0;
        for (int i = Sorted.CountBelow(set.Count, r => set[r].End <= edges[0]); i < set.Count; i++)
        {
            var (start, end) = set[i];
            while (bin < counts.Length && edges[bin + 1] <= start)
                bin++;
            if (bin == counts.Length)
                break;
            for (int b = bin; b < counts.Length && edges[b] < end; b++)
                counts[b] += Math.Min(end, edges[b + 1]) - Math.Max(start, edges[b]);
        }
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextNaN(ReadOnlySpan<double> column, int at, int end)
    {
        int width = Vector<double>.Count;
        for (; at + width <= end; at += width)
        {
            var values = new Vector<double>(column[at..]);
            if (!Vector.EqualsAll(values, values))
                break;
        }
        while (at < end && !double.IsNaN(column[at]))
            at++;
        return at;
    }
}
