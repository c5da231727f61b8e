namespace GazeAnalysis;

/// <summary>
/// One eye's gaze in one trial, as columns of Fick angles with right and up positive. A lost sample is NaN on both
/// axes. Times rise strictly but may be uneven; a step far longer than the rest counts as lost data too.
/// </summary>
public sealed class GazeSignal
{
    /// <summary>
    /// Copies a signal that is in degrees already. A sample that is not finite on either axis is lost.
    /// </summary>
    /// <exception cref="ArgumentException">The lengths differ, or the times do not rise.</exception>
    public GazeSignal(ReadOnlySpan<double> timeMs, ReadOnlySpan<double> xDeg, ReadOnlySpan<double> yDeg)
    {
        if (xDeg.Length != timeMs.Length || yDeg.Length != timeMs.Length)
            throw new ArgumentException(
                $"The columns differ in length: {timeMs.Length} times, {xDeg.Length} x and {yDeg.Length} y."
            );
        double[] x = xDeg.ToArray(),
            y = yDeg.ToArray();
        for (int i = 0; i < x.Length; i++)
        {
            if (!double.IsFinite(timeMs[i]) || (i > 0 && timeMs[i] <= timeMs[i - 1]))
                throw new ArgumentException(
                    $"Times must be finite and rise from sample to sample; the one at index {i} does not.",
                    nameof(timeMs)
                );
            if (!double.IsFinite(x[i]) || !double.IsFinite(y[i]))
                x[i] = y[i] = double.NaN;
        }
        Columns = new(timeMs.ToArray(), x, y, SampleClock.Of(timeMs));
    }

    /// <summary>Wraps columns without copying or checking them.</summary>
    internal GazeSignal(SignalColumns columns) => Columns = columns;

    /// <inheritdoc cref="SignalColumns.IsLent"/>
    internal GazeSignal Lent() => new(Columns with { IsLent = true }) { TrackedRuns = TrackedRuns };

    /// <summary>The number of samples, lost ones included.</summary>
    public int Length => Columns.TimeMs.Length;

    /// <summary>Each sample's time.</summary>
    public ReadOnlySpan<double> TimeMs => Columns.TimeMs.Span;

    /// <summary>Each sample's azimuth.</summary>
    public ReadOnlySpan<double> XDeg => Columns.XDeg.Span;

    /// <summary>Each sample's elevation.</summary>
    public ReadOnlySpan<double> YDeg => Columns.YDeg.Span;

    /// <summary>Each sample's pupil size in the tracker's unit, NaN where lost; empty if none was recorded.</summary>
    public ReadOnlySpan<double> Pupil => Columns.Pupil.Span;

    /// <summary>The mean rate with gaps left out; NaN if it cannot be known.</summary>
    public double RateHz => Columns.Clock.RateHz;

    /// <summary>The eye described.</summary>
    public Eye Eye => Columns.Eye;

    /// <summary>The input's own coordinates.</summary>
    public GazeSpace Space => Columns.Space;

    /// <summary>
    /// The unbroken stretches of usable gaze: no lost sample, no absent row and no blink lies within one.
    /// </summary>
    public IReadOnlyList<SampleRange> TrackedRuns
    {
        get => field ??= TrackedRunFinder.Find(Columns);
        private init;
    }

    /// <summary>The columns; derive a signal with <c>new GazeSignal(gaze.Columns with { … })</c>.</summary>
    internal SignalColumns Columns { get; }

    /// <summary>The signal on which distances and speeds are measured.</summary>
    internal GazeSignal Flat => Columns.Unrolled ?? this;

    internal double StepMs => Columns.Clock.StepMs;

    /// <summary>When the trial's first sample was due, from which its latencies count; NaN if it has none.</summary>
    public double StartMs
    {
        get
        {
            if (Length == 0)
                return double.NaN;
            if (Columns.AbsentRows.Before == 0)
                return TimeMs[0];
            return double.IsNaN(Columns.DueFromMs) ? TimeMs[0] - Columns.AbsentRows.Before * StepMs : Columns.DueFromMs;
        }
    }

    /// <summary>When the last row that was due in the trial ends. There must be a sample.</summary>
    internal double StopMs =>
        Columns.AbsentRows.After > 0
            ? Math.Min(Columns.LimitMs, TimeMs[^1] + (Columns.AbsentRows.After + 1) * StepMs)
            : EndMs(Length - 1);

    /// <summary>
    /// The samples whose times lie in [<paramref name="fromMs"/>, <paramref name="toMs"/>), without a copy. They keep
    /// their times and their blinks. An event that a detector finds in a slice is cut at the slice's edges.
    /// </summary>
    /// <exception cref="ArgumentException">The end lies before the start, or either is NaN.</exception>
    public GazeSignal Slice(double fromMs, double toMs) =>
        fromMs <= toMs
            ? SignalSlice.Of(this, SamplesBetween(fromMs, toMs))
            : throw new ArgumentException("A slice must not end before it starts.", nameof(toMs));

    /// <summary>This signal with these blinks. Where it had none, its samples need not be searched again.</summary>
    internal GazeSignal WithBlinks(IReadOnlyList<SampleRange> blinks) =>
        Columns.Blinks.Count > 0
            ? new(Columns with { Blinks = blinks })
            : new(Columns with { Blinks = blinks }) { TrackedRuns = TrackedRunFinder.Without(TrackedRuns, blinks) };

    /// <summary>This signal with some gaps between its runs filled, which have no blink and no absent row.</summary>
    internal GazeSignal WithFilled(ReadOnlyMemory<double> xDeg, ReadOnlyMemory<double> yDeg, List<SampleRange> gaps)
    {
        var columns = Columns with { XDeg = xDeg, YDeg = yDeg, Filled = gaps };
        return Columns.Pauses.Count > 0
            ? new(columns)
            : new(columns) { TrackedRuns = TrackedRunFinder.Joined(TrackedRuns, gaps) };
    }

    /// <summary>
    /// The part of this signal that holds some of its tracked runs, and one sample more to say when the last ends.
    /// </summary>
    internal GazeSignal Around(Range runs)
    {
        var kept = new SampleRange[runs.GetOffsetAndLength(TrackedRuns.Count).Length];
        int start = TrackedRuns[runs.Start].Start;
        for (int i = 0; i < kept.Length; i++)
        {
            var run = TrackedRuns[runs.Start.Value + i];
            kept[i] = new(run.Start - start, run.End - start);
        }
        var part = start..Math.Min(Length, start + kept[^1].End + 1);
        return new(
            Columns with
            {
                TimeMs = Columns.TimeMs[part],
                XDeg = Columns.XDeg[part],
                YDeg = Columns.YDeg[part],
                Pupil = Columns.Pupil.IsEmpty ? default : Columns.Pupil[part],
                Blinks = [],
                Filled = [],
                Pauses = [.. PausesBefore(start + 1, part.End.Value - 1).Select(sample => sample - start)],
            }
        )
        {
            TrackedRuns = kept,
        };
    }

    /// <summary>The time at which a sample ends: at the next one, or one step later where rows are absent.</summary>
    internal double EndMs(int index)
    {
        var timeMs = TimeMs;
        bool isFollowed = index + 1 < timeMs.Length && timeMs[index + 1] - timeMs[index] <= Columns.Clock.MaxStepMs;
        if (isFollowed && (Columns.Pauses.Count == 0 || !Columns.Pauses.Contains(index + 1)))
            return timeMs[index + 1];
        return Math.Min(Columns.LimitMs, timeMs[index] + (double.IsNaN(StepMs) ? 0 : StepMs));
    }

    /// <summary>The samples from one to another, both included, before which the tracker was paused.</summary>
    internal IEnumerable<int> PausesBefore(int first, int last) =>
        Columns.Pauses.Count == 0 ? [] : Between(Columns.Pauses, first, last);

    private static IEnumerable<int> Between(IReadOnlyList<int> samples, int first, int last) =>
        samples.Skip(Sorted.CountBelow(samples.Count, i => samples[i] < first)).TakeWhile(sample => sample <= last);

    /// <summary>The angle between two of this signal's positions.</summary>
    internal double AngleDeg(double x1Deg, double y1Deg, double x2Deg, double y2Deg) =>
        Columns.IsUnrolled ? double.Hypot(x2Deg - x1Deg, y2Deg - y1Deg) : Angles.BetweenDeg(x1Deg, y1Deg, x2Deg, y2Deg);

    internal double DurationMs(SampleRange range) => EndMs(range.End - 1) - TimeMs[range.Start];

    /// <summary>
    /// The whole number of samples nearest to a duration, and no fewer than <paramref name="atLeast"/>.
    /// </summary>
    internal int SamplesIn(double durationMs, int atLeast = 1)
    {
        // A tie rounds down, also where the step is a little off.
        const double JustUnderHalf = 0.499;
        if (double.IsNaN(StepMs))
            return atLeast;
        return (int)Math.Clamp(Math.Floor(durationMs / StepMs + JustUnderHalf), atLeast, int.MaxValue / 4);
    }

    /// <summary>The samples whose times lie in [onset, offset).</summary>
    internal SampleRange SamplesBetween(double onsetMs, double offsetMs)
    {
        int start = TimeMs.BinarySearch(onsetMs),
            end = TimeMs.BinarySearch(offsetMs);
        return new(start < 0 ? ~start : start, end < 0 ? ~end : end);
    }
}
