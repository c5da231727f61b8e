using System.Runtime.InteropServices;

namespace GazeAnalysis;

/// <summary>Brief losses of tracking, which do not hide what the eye was doing.</summary>
internal static class Dropouts
{
    private const double SurroundingsMs = 40;
    private const double MostLost = 0.6;

    /// <summary>
    /// The gaps between tracked runs that are lost samples alone, with no blink and no absent row, at most this long
    /// and amid good gaze.
    /// </summary>
    public static List<SampleRange> Find(GazeSignal gaze, double longestMs) =>
        [
            .. GapsWithoutBlink(gaze)
                .Where(gap =>
                    gap.Length > 0
                    && gap.Length <= SamplesWithin(gaze, longestMs)
                    && HasEveryRow(gaze, gap)
                    && !IsAmidLoss(gaze, gap)
                ),
        ];

    /// <summary>
    /// The signal with straight lines across its dropouts, which alone are then listed as filled. Unless it is lent,
    /// its columns are copied for that.
    /// </summary>
    public static GazeSignal Bridge(GazeSignal gaze, double longestMs, out long samples)
    {
        gaze = WithAbsentRows(gaze, SamplesWithin(gaze, longestMs));
        var dropouts = Find(gaze, longestMs);
        samples = dropouts.Sum(dropout => (long)dropout.Length);
        if (samples == 0)
            return gaze.Columns.Filled.Count == 0 ? gaze : new(gaze.Columns with { Filled = [] });
        ReadOnlyMemory<double>[] axes = [gaze.Columns.XDeg, gaze.Columns.YDeg];
        Cores.For(axes.Length, axis => axes[axis] = Bridged(axes[axis], dropouts, gaze.Columns.IsLent));
        return gaze.WithFilled(axes[0], axes[1], dropouts);
    }

    /// <summary>Makes the dropouts of a bridged signal lost again, if its columns were lent.</summary>
    public static void GiveBack(GazeSignal bridged)
    {
        foreach (var (start, end) in bridged.Columns.IsLent ? bridged.Columns.Filled : [])
        {
            MemoryMarshal.AsMemory(bridged.Columns.XDeg).Span[start..end].Fill(double.NaN);
            MemoryMarshal.AsMemory(bridged.Columns.YDeg).Span[start..end].Fill(double.NaN);
        }
    }

    /// <summary>
    /// Puts a few absent rows back as lost samples. The detector takes samples to be evenly spaced, and would see a
    /// jump there.
    /// </summary>
    private static GazeSignal WithAbsentRows(GazeSignal gaze, double mostRows)
    {
        var holes = GapsWithoutBlink(gaze)
            .Where(gap => gap.Length == 0)
            .Select(gap =>
                (
                    Before: gap.Start,
                    Rows: Math.Round((gaze.TimeMs[gap.Start] - gaze.TimeMs[gap.Start - 1]) / gaze.StepMs) - 1
                )
            )
            .Where(hole => hole.Rows >= 1 && hole.Rows <= mostRows)
            .Select(hole => (hole.Before, Rows: (int)hole.Rows))
            .ToArray();
        if (holes.Length == 0)
            return gaze;
        int[] places = Array.ConvertAll(holes, hole => hole.Before);
        int[] added = new int[holes.Length + 1];
        for (int h = 0; h < holes.Length; h++)
            added[h + 1] = added[h] + holes[h].Rows;
        int Moved(int index)
        {
            int at = Array.BinarySearch(places, index);
            int holesBefore = at < 0 ? ~at : at + 1;
            return index + added[holesBefore];
        }
        double[] Widened(ReadOnlySpan<double> column, bool isTime)
        {
            double[] wide = ColumnMemory.Allocate(column.Length + added[^1]);
            for (int h = 0, from = 0; h <= holes.Length; h++)
            {
                var (to, rows) = h < holes.Length ? holes[h] : (column.Length, 0);
                column[from..to].CopyTo(wide.AsSpan(from + added[h]));
                for (int i = 0; i < rows; i++)
                    wide[to + added[h] + i] = isTime
                        ? column[to - 1] + (column[to] - column[to - 1]) * (i + 1) / (rows + 1)
                        : double.NaN;
                from = to;
            }
            return wide;
        }
        return new(
            gaze.Columns with
            {
                TimeMs = Widened(gaze.TimeMs, isTime: true),
                XDeg = Widened(gaze.XDeg, isTime: false),
                YDeg = Widened(gaze.YDeg, isTime: false),
                Pupil = gaze.Pupil.IsEmpty ? default : Widened(gaze.Pupil, isTime: false),
                Blinks =
                [
                    .. gaze.Columns.Blinks.Select(blink => new SampleRange(Moved(blink.Start), Moved(blink.End))),
                ],
                Filled = [],
            }
        );
    }

    /// <summary>
    /// Limits are counted in samples, with room for a clock that runs a little slow, so that jitter decides nothing.
    /// </summary>
    private static double SamplesWithin(GazeSignal gaze, double durationMs) =>
        Math.Floor(1.01 * durationMs / gaze.StepMs);

    private static IEnumerable<SampleRange> GapsWithoutBlink(GazeSignal gaze)
    {
        var runs = gaze.TrackedRuns;
        var blinks = gaze.Columns.Blinks;
        for (int r = 1, blink = 0; r < runs.Count; r++)
        {
            var gap = new SampleRange(runs[r - 1].End, runs[r].Start);
            while (blink < blinks.Count && blinks[blink].End < gap.Start)
                blink++;
            if (blink == blinks.Count || blinks[blink].Start > gap.End)
                yield return gap;
        }
    }

    private static Memory<double> Bridged(ReadOnlyMemory<double> source, List<SampleRange> dropouts, bool isLent)
    {
        var column = isLent ? MemoryMarshal.AsMemory(source) : ColumnMemory.Allocate(source.Length);
        if (!isLent)
            source.CopyTo(column);
        var values = column.Span;
        foreach (var (start, end) in dropouts)
        {
            for (int i = start; i < end; i++)
                values[i] = values[start - 1] + (values[end] - values[start - 1]) * (i - start + 1) / (end - start + 1);
        }
        return column;
    }

    /// <summary>
    /// Where the tracker has all but lost the eye, the samples that it still gives are strays, and lines between them
    /// would be false movements.
    /// </summary>
    private static bool IsAmidLoss(GazeSignal gaze, SampleRange gap)
    {
        int reach = gaze.SamplesIn(SurroundingsMs, atLeast: 4);
        static bool IsMostlyLost(ReadOnlySpan<double> x) => x.Count(double.NaN) > MostLost * x.Length;
        return IsMostlyLost(gaze.XDeg[Math.Max(0, gap.Start - reach)..gap.Start])
            || IsMostlyLost(gaze.XDeg[gap.End..Math.Min(gaze.Length, gap.End + reach)]);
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
