namespace GazeAnalysis;

/// <summary>Brief losses of tracking, which do not hide what the eye was doing.</summary>
internal static class Dropouts
{
    private const double SurroundingsMs = 40, MostLost = 0.6;

    /// <summary>The gaps between tracked runs that are lost samples alone, with no blink and no absent row, at most this long and amid good gaze.</summary>
    public static List<SampleRange> Find(GazeSignal gaze, double longestMs) =>
        [.. GapsWithoutBlink(gaze).Where(gap => gap.Length > 0 && gap.Length <= SamplesWithin(gaze, longestMs) && HasEveryRow(gaze, gap) && !IsAmidLoss(gaze, gap))];

    /// <summary>
    /// The signal with straight lines across its dropouts, which alone are then listed as filled, and with room on its
    /// clock for as many absent rows. Its columns are copied only if it has lost samples to bridge.
    /// </summary>
    public static GazeSignal Bridge(GazeSignal gaze, double longestMs, out long samples)
    {
        var dropouts = Find(gaze, longestMs);
        double maxStepMs = (SamplesWithin(gaze, longestMs) + 1.5) * gaze.StepMs;
        long absentRows = GapsWithoutBlink(gaze).Where(gap => gap.Length == 0).Select(gap => gaze.TimeMs[gap.Start] - gaze.TimeMs[gap.Start - 1])
            .Where(stepMs => stepMs <= maxStepMs).Sum(stepMs => (long)Math.Round(stepMs / gaze.StepMs) - 1);
        samples = absentRows + dropouts.Sum(dropout => (long)dropout.Length);
        if (samples == 0 && gaze.Columns.Filled.Count == 0)
            return gaze;
        ReadOnlyMemory<double>[] axes = [gaze.Columns.XDeg, gaze.Columns.YDeg];
        if (dropouts.Count > 0)
            Cores.For(axes.Length, axis => axes[axis] = Bridged(axes[axis].Span, dropouts));
        var clock = absentRows > 0 ? gaze.Columns.Clock with { MaxStepMs = maxStepMs } : gaze.Columns.Clock;
        return new(gaze.Columns with { XDeg = axes[0], YDeg = axes[1], Filled = dropouts, Clock = clock });
    }

    /// <summary>Limits are counted in samples, with room for a clock that runs a little slow, so that jitter decides nothing.</summary>
    private static double SamplesWithin(GazeSignal gaze, double durationMs) => Math.Floor(1.01 * durationMs / gaze.StepMs);

    private static IEnumerable<SampleRange> GapsWithoutBlink(GazeSignal gaze)
    {
        var (runs, blinks) = (gaze.TrackedRuns, gaze.Columns.Blinks);
        for (int r = 1, blink = 0; r < runs.Count; r++)
        {
            var gap = new SampleRange(runs[r - 1].End, runs[r].Start);
            while (blink < blinks.Count && blinks[blink].End < gap.Start)
                blink++;
            if (blink == blinks.Count || blinks[blink].Start > gap.End)
                yield return gap;
        }
    }

    private static double[] Bridged(ReadOnlySpan<double> source, List<SampleRange> dropouts)
    {
        double[] values = ColumnMemory.Allocate(source.Length);
        source.CopyTo(values);
        foreach (var (start, end) in dropouts)
        {
            for (int i = start; i < end; i++)
                values[i] = values[start - 1] + (values[end] - values[start - 1]) * (i - start + 1) / (end - start + 1);
        }
        return values;
    }

    /// <summary>Where the tracker has all but lost the eye, the samples that it still gives are strays, and lines between them would be false movements.</summary>
    private static bool IsAmidLoss(GazeSignal gaze, SampleRange gap)
    {
        int reach = gaze.SamplesIn(SurroundingsMs, atLeast: 4);
        static bool IsMostlyLost(ReadOnlySpan<double> x) => x.Count(double.NaN) > MostLost * x.Length;
        return IsMostlyLost(gaze.XDeg[Math.Max(0, gap.Start - reach)..gap.Start]) || IsMostlyLost(gaze.XDeg[gap.End..Math.Min(gaze.Length, gap.End + reach)]);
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
