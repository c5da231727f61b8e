namespace GazeAnalysis;

/// <summary>A smoothing filter. Derive from it to plug in your own; it never reaches across lost data.</summary>
public abstract record GazeFilter
{
    /// <summary>Filters both axes of every tracked run.</summary>
    /// <exception cref="SettingException">The settings do not suit this signal's rate.</exception>
    public GazeSignal Apply(GazeSignal gaze)
    {
        ArgumentNullException.ThrowIfNull(gaze);
        if (gaze.Columns.Unrolled is { } unrolled)
            return new(gaze.Columns with { Unrolled = Apply(unrolled) });
        return new(gaze.Columns with { XDeg = Apply(gaze, gaze.XDeg), YDeg = Apply(gaze, gaze.YDeg) });
    }

    private double[] Apply(GazeSignal gaze, ReadOnlySpan<double> column)
    {
        double[] result = column.ToArray();
        foreach (var run in gaze.TrackedRuns)
        {
            if (run.Length > 1)
                Filter(column[run.Start..run.End], result.AsSpan(run.Start, run.Length), gaze.RateHz);
        }
        return result;
    }

    /// <summary>Filters one axis of an unbroken run of two or more samples into an output of the same length.</summary>
    protected abstract void Filter(ReadOnlySpan<double> input, Span<double> output, double rateHz);
}
