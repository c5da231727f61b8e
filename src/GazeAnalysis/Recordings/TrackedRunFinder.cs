using System.Numerics;

namespace GazeAnalysis;

/// <summary>Finds the unbroken stretches of usable gaze in a signal.</summary>
internal static class TrackedRunFinder
{
    public static SampleRange[] Find(SignalColumns signal)
    {
        var runs = new List<SampleRange>();
        int from = 0;
        foreach (var blink in signal.Blinks)
        {
            AddRuns(signal, from, blink.Start, runs);
            from = Math.Max(from, blink.End);
        }
        AddRuns(signal, from, signal.TimeMs.Length, runs);
        return [.. runs];
    }

    private static void AddRuns(SignalColumns signal, int from, int to, List<SampleRange> runs)
    {
        ReadOnlySpan<double> timeMs = signal.TimeMs.Span[..to], x = signal.XDeg.Span[..to];
        for (int i = from; i < to;)
        {
            if (double.IsNaN(x[i]))
            {
                i++;
                continue;
            }
            int end = EndOfRun(timeMs, x, i + 1, signal.Clock.MaxStepMs);
            runs.Add(new(i, end));
            i = end;
        }
    }

    private static int EndOfRun(ReadOnlySpan<double> timeMs, ReadOnlySpan<double> x, int i, double maxStepMs)
    {
        for (; i + Vector<double>.Count <= x.Length; i += Vector<double>.Count)
        {
            var stepMs = new Vector<double>(timeMs[i..]) - new Vector<double>(timeMs[(i - 1)..]);
            if (Vector.AnyWhereAllBitsSet(Vector.IsNaN(new Vector<double>(x[i..]))) || Vector.GreaterThanAny(stepMs, new Vector<double>(maxStepMs)))
                break;
        }
        while (i < x.Length && !double.IsNaN(x[i]) && timeMs[i] - timeMs[i - 1] <= maxStepMs)
            i++;
        return i;
    }
}
