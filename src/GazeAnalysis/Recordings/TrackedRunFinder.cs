using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>Finds the unbroken stretches of usable gaze in a signal.</summary>
internal static class TrackedRunFinder
{
    public static List<SampleRange> Find(SignalColumns signal)
    {
        var pieces = Cores.Collect<SampleRange>(signal.TimeMs.Length, Cores.BlockSamples, (block, found) =>
            AddUnbroken(signal, block, found)
        );
        var timeMs = signal.TimeMs.Span;
        var runs = new List<SampleRange>();
        foreach (var run in pieces)
        {
            bool touchesLast = runs.Count > 0 && runs[^1].End == run.Start;
            if (touchesLast && timeMs[run.Start] - timeMs[run.Start - 1] <= signal.Clock.MaxStepMs)
                runs[^1] = runs[^1] with { End = run.End };
            else
                runs.Add(run);
        }
        if (signal.Pauses.Count > 0)
            runs = Without(runs, [.. signal.Pauses.Select(sample => new SampleRange(sample, sample))]);
        return Without(runs, signal.Blinks);
    }

    /// <summary>What is left of ordered runs outside ordered holes. An empty hole cuts a run in two.</summary>
    public static List<SampleRange> Without(IReadOnlyList<SampleRange> runs, IReadOnlyList<SampleRange> holes)
    {
        var left = new List<SampleRange>(runs.Count);
        int first = 0;
        foreach (var run in runs)
        {
            while (first < holes.Count && holes[first].End <= run.Start)
                first++;
            int from = run.Start;
            for (int h = first; h < holes.Count && holes[h].Start < run.End; h++)
            {
                if (holes[h].Start > from)
                    left.Add(new(from, holes[h].Start));
                from = Math.Max(from, holes[h].End);
            }
            if (from < run.End)
                left.Add(new(from, run.End));
        }
        return left;
    }

    /// <summary>Ordered runs, joined across some of the gaps between them.</summary>
    public static List<SampleRange> Joined(IReadOnlyList<SampleRange> runs, IReadOnlyList<SampleRange> gaps)
    {
        var joined = new List<SampleRange>(runs.Count - gaps.Count);
        int next = 0;
        foreach (var run in runs)
        {
            if (next < gaps.Count && gaps[next].End == run.Start)
            {
                joined[^1] = joined[^1] with { End = run.End };
                next++;
            }
            else
            {
                joined.Add(run);
            }
        }
        return joined;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddUnbroken(SignalColumns signal, SampleRange block, List<SampleRange> runs)
    {
        ReadOnlySpan<double> timeMs = signal.TimeMs.Span[..block.End];
        ReadOnlySpan<double> x = signal.XDeg.Span[..block.End];
        double maxStepMs = signal.Clock.MaxStepMs;
        for (int i = block.Start; i < x.Length; )
        {
            int start = i++;
            if (double.IsNaN(x[start]))
                continue;
            while (i + 4 <= x.Length && NextFourFollow(timeMs, x, i, maxStepMs))
                i += 4;
            while (i < x.Length && !double.IsNaN(x[i]) && timeMs[i] - timeMs[i - 1] <= maxStepMs)
                i++;
            runs.Add(new(start, i));
        }
    }

    /// <summary>Whether four samples, from this one on, are all tracked and have no gap before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool NextFourFollow(ReadOnlySpan<double> timeMs, ReadOnlySpan<double> x, int i, double maxStepMs)
    {
        var stepsMs = Vector256.Create(timeMs[i..]) - Vector256.Create(timeMs[(i - 1)..]);
        var isInStep = Vector256.LessThanOrEqual(stepsMs, Vector256.Create(maxStepMs));
        var isLost = Vector256.IsNaN(Vector256.Create(x[i..]));
        return Vector256.AllWhereAllBitsSet(Vector256.AndNot(isInStep, isLost));
    }
}
