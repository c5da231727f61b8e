using System.Runtime.ExceptionServices;

namespace GazeAnalysis;

/// <summary>Spreads the work on one recording over the cores that the run allows.</summary>
internal static class Cores
{
    /// <summary>From so many samples on, work repays starting a thread.</summary>
    public const int ManySamples = 100_000;

    /// <summary>The samples that one thread takes at a time in a quick pass over a column.</summary>
    public const int BlockSamples = 1 << 17;

    /// <summary>The most threads to use.</summary>
    public static int Limit => Work.CoreLimit;

    /// <summary>Runs the body for 0 to count − 1. The caller's result must not depend on the order.</summary>
    public static void For(int count, Action<int> body)
    {
        if (count <= 1 || Limit == 1)
        {
            for (int i = 0; i < count; i++)
                Step(i);
            return;
        }
        try
        {
            // Items are handed out one by one, since a range of them for each thread would leave some idle at the end.
            int taken = 0;
            int threads = Math.Min(count, Limit);
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, (_, loop) =>
            {
                int i;
                while (!loop.IsExceptional && (i = Interlocked.Increment(ref taken) - 1) < count)
                    Step(i);
            });
        }
        catch (AggregateException e)
        {
            ExceptionDispatchInfo.Throw(e.InnerExceptions[0]);
        }

        void Step(int i)
        {
            Work.ThrowIfCancelled();
            body(i);
        }
    }

    /// <summary>Covers 0 to length in blocks whose edges do not depend on the number of cores.</summary>
    public static void ForBlocks(int length, int blockLength, Action<SampleRange> body) =>
        For((int)(((long)length + blockLength - 1) / blockLength), i =>
            body(new(i * blockLength, (int)Math.Min(length, (i + 1L) * blockLength)))
        );

    /// <summary>What a search adds to a list for each block, all in the blocks' order.</summary>
    public static List<T> Collect<T>(int length, int blockLength, Action<SampleRange, List<T>> search)
    {
        var found = new List<T>[((long)length + blockLength - 1) / blockLength];
        ForBlocks(length, blockLength, block => search(block, found[block.Start / blockLength] = []));
        if (found is [var only])
            return only;
        var all = new List<T>(found.Sum(list => list.Count));
        foreach (var list in found)
            all.AddRange(list);
        return all;
    }

    /// <summary>Each item's result in order, made side by side if the work is large enough to repay a thread.</summary>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, bool isLarge, Func<TItem, TResult> make)
    {
        const int ItemsPerCore = 4;
        var results = new TResult[items.Count];
        int cores = Limit;
        // Where the items keep every core busy, threads within an item would only wait.
        int coresWithin = isLarge && items.Count >= ItemsPerCore * cores ? 1 : cores;
        using var outer = Work.OnCores(isLarge ? cores : 1);
        For(items.Count, i =>
        {
            using var inner = Work.OnCores(coresWithin);
            results[i] = make(items[i]);
        });
        return results;
    }

    /// <summary>Does independent jobs side by side if the input is large enough to repay starting a thread.</summary>
    public static void Each(bool isLarge, params Action[] jobs)
    {
        if (isLarge)
            For(jobs.Length, i => jobs[i]());
        else
            Array.ForEach(jobs, job => job());
    }
}
