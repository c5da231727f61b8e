using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Turns a tracker's stamps into milliseconds that rise strictly from 0, and remembers how to turn them back.
/// </summary>
internal sealed class ClockRepair
{
    private const double NsPerMs = 1e6;

    private readonly RecordingDraft _draft;
    private readonly double _nsPerUnit;
    private readonly double _firstStamp;

    /// <summary>From each row on, what was added to the tracker's clock.</summary>
    private readonly List<(int Row, double OffsetMs)> _offsets = [(0, 0)];

    private ClockRepair(RecordingDraft draft, TimeUnit unit)
    {
        _draft = draft;
        _nsPerUnit = TimeUnits.Nanoseconds(unit);
        _firstStamp = draft.Time.Span[0];
        draft.TimeUnit = unit;
    }

    public static ClockRepair Apply(RecordingDraft draft, InputSettings settings)
    {
        if (draft.TimeOrigin.Kind == StampKind.Clock)
            PassMidnight(draft.Time.Span);
        var repair = new ClockRepair(draft, TimeUnits.Choose(draft, settings));
        double? declaredHz = settings.RateHz ?? draft.DeclaredRateHz;
        if (draft.Count == 1)
            draft.OwnClocks.Clear();
        if (!repair.ToMilliseconds() || draft.OwnClocks.Count > 0)
            repair.Straighten(declaredHz);
        repair.RetimeMessages();
        repair.RetimeEvents();
        draft.DeclaredRateHz = declaredHz is { } rateHz && repair.Confirms(rateHz) ? rateHz : null;
        return repair;
    }

    public static double Rounded(double timeMs) => Math.Round(timeMs * NsPerMs) / NsPerMs;

    /// <summary>The tracker's own stamp of a sample.</summary>
    public string TrackerTime(int row)
    {
        double units = Math.Round((_draft.Time.Span[row] - OffsetAt(row)) * NsPerMs) / _nsPerUnit + _firstStamp;
        return _draft.TimeOrigin.TextAfter(units, decimals: (int)Math.Round(Math.Log10(_nsPerUnit)));
    }

    /// <summary>Milliseconds from the first stamp, on the clock that a stamp was taken from.</summary>
    private double Ms(double stamp) => (stamp - _firstStamp) * _nsPerUnit / NsPerMs;

    /// <summary>
    /// The sample on whose clock a stamp is. Where the clock restarts before its row, that is the neighbour to which it
    /// is nearer.
    /// </summary>
    private int ClockRowOf(int row, double stamp)
    {
        var time = _draft.Time.Span;
        int after = Math.Min(row, time.Length - 1);
        int before = Math.Clamp(row - 1, 0, after);
        double fromBefore = Math.Abs(Ms(stamp) + OffsetAt(before) - time[before]);
        double fromAfter = Math.Abs(Ms(stamp) + OffsetAt(after) - time[after]);
        return OffsetAt(before) != OffsetAt(after) && fromBefore < fromAfter ? before : after;
    }

    /// <summary>What has no stamp takes the time of the sample that follows it.</summary>
    private double TimeOf(int row, int clockRow, double stamp)
    {
        const double JustAfterMs = 1e-3;
        if (!double.IsNaN(stamp))
            return Rounded(Ms(stamp) + OffsetAt(clockRow));
        return row == clockRow ? _draft.Time.Span[row] : _draft.Time.Span[clockRow] + JustAfterMs;
    }

    private void RetimeMessages()
    {
        var messages = _draft.Messages;
        (int Row, int ClockRow) following = (-1, -1);
        for (int i = messages.Count - 1; i >= 0; i--)
        {
            var (row, stamp, text) = messages[i];
            // Some logs write a block's messages after its samples. None is on a later clock than the one after it.
            int clockRow = ClockRowOf(row, stamp);
            if (following.Row == row)
                clockRow = Math.Min(clockRow, following.ClockRow);
            following = (row, clockRow);
            messages[i] = new(clockRow, TimeOf(row, clockRow, stamp), text);
        }
        for (int i = 0; i < _draft.StatedVariables.Count; i++)
        {
            var variable = _draft.StatedVariables[i];
            int clockRow = ClockRowOf(variable.Row, variable.Stamp);
            _draft.StatedVariables[i] = variable with
            {
                Row = clockRow,
                Stamp = TimeOf(variable.Row, clockRow, variable.Stamp),
            };
        }
    }

    private void RetimeEvents()
    {
        for (int i = 0; i < _draft.TrackerEvents.Count; i++)
        {
            var (row, found) = _draft.TrackerEvents[i];
            // An event's row is one of its own samples.
            double offsetMs = OffsetAt(Math.Min(row, _draft.Count - 1));
            double onsetMs = Rounded(Ms(found.OnsetMs) + offsetMs);
            _draft.TrackerEvents[i] = new(
                row,
                found with
                {
                    OnsetMs = onsetMs,
                    OffsetMs = Rounded(Ms(found.OffsetMs) + offsetMs),
                }
            );
        }
    }

    private static void PassMidnight(Span<double> seconds)
    {
        double added = 0;
        for (int i = 1; i < seconds.Length; i++)
        {
            if (seconds[i - 1] - (seconds[i] + added) > Stamp.SecondsPerDay - 3600)
                added += Stamp.SecondsPerDay;
            seconds[i] += added;
        }
    }

    /// <summary>Rounding to the nanosecond makes the times independent of where the tracker's clock started.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Scale(Span<double> time, double first, double nsPerUnit)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= time.Length; i += Vector<double>.Count)
            (
                Vector.Round((new Vector<double>(time[i..]) - new Vector<double>(first)) * nsPerUnit)
                / new Vector<double>(NsPerMs)
            ).CopyTo(time[i..]);
        for (; i < time.Length; i++)
            time[i] = Math.Round((time[i] - first) * nsPerUnit) / NsPerMs;
        return Rises(time);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Rises(ReadOnlySpan<double> time)
    {
        int i = 1;
        while (
            i + Vector<double>.Count <= time.Length
            && Vector.GreaterThanAll(new Vector<double>(time[i..]), new Vector<double>(time[(i - 1)..]))
        )
            i += Vector<double>.Count;
        while (i < time.Length && time[i] > time[i - 1])
            i++;
        return i >= time.Length;
    }

    /// <returns>Whether the times rise strictly.</returns>
    private bool ToMilliseconds()
    {
        const int Block = Cores.BlockSamples;
        var time = _draft.Time;
        bool rises = true;
        Cores.ForBlocks(time.Length, Block, block =>
        {
            if (!Scale(time.Span[block.Start..block.End], _firstStamp, _nsPerUnit))
                rises = false;
        });
        for (int i = Block; i < time.Length; i += Block)
            rises &= time.Span[i] > time.Span[i - 1];
        return rises;
    }

    private void Straighten(double? declaredHz)
    {
        double stepMs = TimeUnits.TypicalStep(_draft.Time.Span);
        if (double.IsNaN(stepMs))
            throw NoClock("Every row has the same time stamp.");
        RowOrder.Restore(_draft, stepMs);
        LayEndToEnd(Rounded(stepMs));
        int before = _draft.Count;
        int[]? kept = RepeatedStamps.WithoutCopies(_draft, declaredHz);
        if (kept is not null)
        {
            for (int i = 0; i < _offsets.Count; i++)
            {
                int keptBefore = Sorted.CountBelow(kept.Length, k => kept[k] < _offsets[i].Row);
                _offsets[i] = (keptBefore, _offsets[i].OffsetMs);
            }
            _draft.Keep(kept);
            _draft.Log.Count("repeated_rows_dropped", before - kept.Length);
        }
        RepeatedStamps.Spread(_draft, declaredHz);
        if (!Rises(_draft.Time.Span))
            throw NoClock("Its time stamps are too coarse or too far apart to put the samples in order.");
    }

    private void LayEndToEnd(double stepMs)
    {
        var time = _draft.Time.Span;
        var clocks = _draft.OwnClocks;
        double offsetMs = -time[0];
        double previousMs = time[0];
        double dueUntilMs = double.NaN;
        _offsets[0] = (0, offsetMs);
        for (int i = 0, next = 0; i < time.Length; i++)
        {
            bool hasOwnClock = next < clocks.Count && clocks[next].Row <= i;
            if (i > 0 && (hasOwnClock || time[i] < previousMs))
            {
                double startMs = hasOwnClock ? Math.Min(time[i], Ms(clocks[next].StartStamp)) : time[i];
                offsetMs = double.MaxNumber(time[i - 1] + stepMs, dueUntilMs) - startMs;
                _offsets.Add((i, offsetMs));
                _draft.Label(Roles.Restart, i, FormattableString.Invariant($"{i}"));
            }
            if (hasOwnClock)
            {
                dueUntilMs = Rounded(Ms(clocks[next].EndStamp) + offsetMs);
                clocks[next] = new(i, Rounded(Ms(clocks[next].StartStamp) + offsetMs), dueUntilMs);
                next++;
            }
            previousMs = time[i];
            time[i] = Rounded(time[i] + offsetMs);
        }
        _draft.Log.Count("clock_restarts", _offsets.Count - 1);
        if (_offsets.Count > 1 && clocks.Count == 0)
        {
            _draft.Log.Note(
                $"""
                The clock restarts ({_offsets.Count - 1} in all). No trial crosses a restart, and the times are laid end
                to end.
                """
            );
        }
    }

    private double OffsetAt(int row) =>
        _offsets[Sorted.CountBelow(_offsets.Count, i => _offsets[i].Row <= row) - 1].OffsetMs;

    private bool Confirms(double declaredHz)
    {
        double rateHz = SampleClock.Of(_draft.Time.Span).RateHz;
        if (!(Math.Abs(rateHz / declaredHz - 1) > 0.05))
            return true;
        _draft.Log.Warn(
            $"""
            The rate is stated as {declaredHz:0.#} Hz, but the time stamps give {rateHz:0.#} Hz. The stamps were used;
            check that they are right.
            """
        );
        return false;
    }

    private GazeFileException NoClock(string cause) =>
        new(
            _draft.Path,
            null,
            cause,
            "A spreadsheet may have rounded them. "
                + "Map another time column, or switch it off (--column time=) and give --rate."
        );
}
