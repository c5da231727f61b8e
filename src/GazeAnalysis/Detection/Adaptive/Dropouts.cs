namespace GazeAnalysis;

/// <summary>Brief losses of tracking, which do not hide what the eye was doing.</summary>
internal static class Dropouts
{
    /// <summary>The gaps between tracked runs that are lost samples alone, with no blink and no absent row, and at most this long.</summary>
    public static List<SampleRange> Find(GazeSignal gaze, double longestMs)
    {
        var dropouts = new List<SampleRange>();
        var (runs, blinks) = (gaze.TrackedRuns, gaze.Columns.Blinks);
        for (int r = 1, blink = 0; r < runs.Count; r++)
        {
            var gap = new SampleRange(runs[r - 1].End, runs[r].Start);
            while (blink < blinks.Count && blinks[blink].End < gap.Start)
                blink++;
            // Counted in samples, with room for a clock that runs a little slow, so that jitter decides nothing.
            if (gap.Length > 0 && gap.Length * gaze.StepMs <= 1.01 * longestMs && (blink == blinks.Count || blinks[blink].Start > gap.End) && HasEveryRow(gaze, gap))
                dropouts.Add(gap);
        }
        return dropouts;
    }

    /// <summary>The signal with straight lines across its dropouts, which alone are then listed as filled. It is copied only if it has any.</summary>
    public static GazeSignal Bridge(GazeSignal gaze, double longestMs)
    {
        var dropouts = Find(gaze, longestMs);
        if (dropouts.Count == 0)
            return gaze.Columns.Filled.Count == 0 ? gaze : new(gaze.Columns with { Filled = [] });
        ReadOnlyMemory<double>[] axes = [gaze.Columns.XDeg, gaze.Columns.YDeg];
        Cores.For(axes.Length, axis => axes[axis] = Bridged(axes[axis].Span, dropouts));
        return new(gaze.Columns with { XDeg = axes[0], YDeg = axes[1], Filled = dropouts });
    }

    private static double[] Bridged(ReadOnlySpan<double> source, List<SampleRange> dropouts)
    {
        double[] values = GC.AllocateUninitializedArray<double>(source.Length);
        source.CopyTo(values);
        foreach (var (start, end) in dropouts)
        {
            for (int i = start; i < end; i++)
                values[i] = values[start - 1] + (values[end] - values[start - 1]) * (i - start + 1) / (end - start + 1);
        }
        return values;
    }

    private static bool HasEveryRow(GazeSignal gaze, SampleRange gap)
    {
        for (int i = gap.Start; i <= gap.End; i++)
        {
            if (gaze.TimeMs[i] - gaze.TimeMs[i - 1] > gaze.Columns.Clock.MaxStepMs)
                return false;
        }
        return true;
    }
}
