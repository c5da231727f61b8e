namespace GazeAnalysis;

/// <summary>Sizes columns that are filled while a file is read, so that they are seldom copied.</summary>
internal static class ColumnGrowth
{
    /// <summary>The share of a capacity that a file fills unless its start was very unlike the rest.</summary>
    public const double SurelyUsedShare = 0.75;

    /// <summary>Spare rows cost no memory until they are written.</summary>
    private const double Headroom = 1.2;

    private const int FirstRows = 4096;

    /// <summary>Fewer rows say little about the whole file, whose start may be mostly messages.</summary>
    private const int TellingRows = 50_000;

    /// <summary>The next capacity for full columns: what the whole file seems to need, within bounds.</summary>
    /// <param name="count">The rows so far.</param>
    /// <param name="progress">The share of the file that has been read.</param>
    /// <param name="path">The file, for an error.</param>
    public static int NextCapacity(int count, double progress, string path)
    {
        if (count >= ReadLimits.Rows)
            throw ReadLimits.TooManyRows(path);
        double expected = Headroom * count / Math.Max(progress, 1e-4);
        double most = (count < TellingRows ? 16.0 : 256.0) * count + FirstRows;
        return (int)Math.Min(ReadLimits.Rows, Math.Clamp(expected, 1.5 * count + FirstRows, most));
    }

    public static double[] Larger(ReadOnlySpan<double> column, int capacity)
    {
        double[] larger = ColumnMemory.Allocate(capacity);
        column.CopyTo(larger);
        return larger;
    }
}
