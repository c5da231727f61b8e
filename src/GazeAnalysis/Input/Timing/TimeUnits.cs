namespace GazeAnalysis;

/// <summary>Finds the unit of a time column from its name and its steps.</summary>
internal static class TimeUnits
{
    public static double Nanoseconds(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.S => 1e9,
            TimeUnit.Ms => 1e6,
            TimeUnit.Us => 1e3,
            TimeUnit.Ticks => 100,
            _ => 1,
        };

    /// <summary>
    /// The user's unit, else the named one unless it gives an absurd rate, else the one that gives a tracker's rate.
    /// </summary>
    public static TimeUnit Choose(RecordingDraft draft, InputSettings settings)
    {
        if (draft.TimeOrigin.Kind != StampKind.Number)
            return TimeUnit.S;
        if (settings.TimeUnit is { } given)
            return given;
        double step = TypicalStep(draft.Time.Span);
        if (double.IsNaN(step))
            return draft.TimeUnit ?? TimeUnit.Ms;
        double RateHz(TimeUnit unit) => 1e9 / (step * Nanoseconds(unit));
        if (draft.TimeUnit is { } named && (draft.IsTimeUnitCertain || RateHz(named) is >= 0.9 and <= 25_000))
            return named;

        if (draft.TimeUnit is null && (settings.RateHz ?? draft.DeclaredRateHz) is { } declaredHz)
        {
            for (var unit = TimeUnit.S; unit <= TimeUnit.Ns; unit++)
            {
                if (RateHz(unit) / declaredHz is > 0.4 and < 2.5)
                    return unit;
            }
        }
        var inferred = Infer(step, draft.TimeOrigin.Whole, draft.CountsTicks);
        if (draft.TimeUnit is { } wrong)
            draft.Log.Warn(
                $"""
                The time column is named as {Word(wrong)}, which would mean {RateHz(wrong):G3} Hz, so it was read as
                {Word(inferred)}. Set input.time_unit if that is wrong.
                """
            );
        else if (RateHz(inferred) is < 19 or > 2500)
            draft.Log.Warn(
                $"""
                The time column names no unit. It was read as {Word(inferred)}, which gives an unusual
                {RateHz(inferred):0.#} Hz. Set input.time_unit to be sure.
                """
            );
        else if (draft.Format == PlainTable.FormatName && inferred != TimeUnit.Ms)
            draft.Log.Note(
                $"""
                The time column names no unit. It was read as {Word(inferred)}, which gives about {RateHz(inferred):0}
                Hz.
                """
            );
        return inferred;
    }

    public static string Word(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.S => "seconds",
            TimeUnit.Ms => "milliseconds",
            TimeUnit.Us => "microseconds",
            TimeUnit.Ticks => "ticks of 100 ns",
            _ => "nanoseconds",
        };

    /// <summary>
    /// The median step between distinct stamps, shared among the samples that repeat a stamp; NaN if time stands still.
    /// </summary>
    public static double TypicalStep(ReadOnlySpan<double> time)
    {
        const int Judged = 2000;
        var steps = new List<double>(Math.Min(Judged, time.Length));
        int count = 0;
        for (; count + 1 < time.Length && steps.Count < Judged; count++)
        {
            double step = Math.Abs(time[count + 1] - time[count]);
            if (step > 0)
                steps.Add(step);
        }
        int last = count + 1 == time.Length ? 1 : 0;
        return steps.Count == 0
            ? double.NaN
            : Columnwise.SelectInPlace([.. steps], (steps.Count - 1) / 2) * (steps.Count + last) / (count + last);
    }

    /// <summary>
    /// Trackers run at 5 to 5000 Hz, a range of a thousand, so the step tells the unit. Only ticks overlap with others;
    /// they are known by their name or by the size of today's date in ticks since the years 1, 1601 and 1970.
    /// </summary>
    private static TimeUnit Infer(double step, double stamp, bool countsTicks)
    {
        bool isDateInTicks = stamp is (> 6.2e17 and < 6.6e17) or (> 1.2e17 and < 1.5e17) or (> 1e16 and < 3e16);
        return step switch
        {
            < 0.2 => TimeUnit.S,
            < 200 => TimeUnit.Ms,
            >= 2e3 and < 2e6 when countsTicks || isDateInTicks => TimeUnit.Ticks,
            <= 1.01e5 => TimeUnit.Us,
            < 3.9e5 => TimeUnit.Ticks,
            _ => TimeUnit.Ns,
        };
    }
}
