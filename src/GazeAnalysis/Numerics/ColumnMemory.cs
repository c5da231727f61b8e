using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>Allocates the long columns, which are most of a run's memory.</summary>
public static class ColumnMemory
{
    private const int LongLength = 1 << 20;

    /// <summary>What the garbage collector holds beyond the live objects.</summary>
    private const long CollectorBytes = 16 << 20;

    /// <summary>
    /// Is shown each long column before its first use, so that a program can advise its operating system, for example
    /// to use huge pages. It holds for the whole process, and must not keep or change the column.
    /// </summary>
    public static Action<double[]>? Prepare { get; set; }

    /// <summary>A column whose values are arbitrary until they are written.</summary>
    internal static double[] Allocate(int length)
    {
        if (length >= LongLength)
            RequireRoom((long)length * sizeof(double));
        double[] column = GC.AllocateUninitializedArray<double>(length);
        if (length >= LongLength)
            Prepare?.Invoke(column);
        return column;
    }

    /// <summary>
    /// Has a spare core claim a long column's pages, from a row backwards, until it meets the one thread that fills it.
    /// The system can take longer to hand out a page than a reader takes to fill it.
    /// </summary>
    internal static void ClaimPages(double[] column, int fromRow, Func<int> filledRows)
    {
        const int PageRows = 4096 / sizeof(double);
        if (column.Length < LongLength || Cores.Limit == 1)
            return;
        Task.Run(() =>
        {
            // An atomic write that changes no bit cannot undo one of the reader's.
            for (int row = fromRow; row > filledRows(); row -= PageRows)
                Interlocked.Or(ref Unsafe.As<double, long>(ref column[row]), 0);
        });
    }

    /// <summary>
    /// Under a limit on its heap, as in a container, .NET 10 may crash on a long array that does not fit.
    /// </summary>
    private static void RequireRoom(long bytes)
    {
        if (GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is not (long limit and > 0))
            return;
        bool Fits(bool collects) => GC.GetTotalMemory(collects) + bytes + CollectorBytes <= limit;
        if (!Fits(collects: false) && !Fits(collects: true))
            throw new InsufficientMemoryException();
    }
}
