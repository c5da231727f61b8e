namespace GazeAnalysis;

/// <summary>How to read the input. Whatever is left out is taken from the file or its format.</summary>
public sealed record InputSettings
{
    /// <summary>The format's name, such as <c>tobii-pro-lab</c> or <c>table</c>, where its content does not tell.</summary>
    public string? Format { get; init; }

    /// <summary>
    /// Which column plays which role, by name or by number from 1, such as <c>"x": "GazeX"</c>. Roles include time, x, y,
    /// left_x to right_y, pupil, valid, confidence, trial, participant, stimulus, condition and message. An empty name
    /// switches a role off.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The unit of gaze positions.</summary>
    public Units? Units { get; init; }

    /// <summary>Where the position (0, 0) lies.</summary>
    public Origin? Origin { get; init; }

    /// <summary>Whether y grows downwards, for degrees or a centred origin. It grows upwards there by default.</summary>
    public bool? YDown { get; init; }

    /// <summary>The sampling rate, for a table with no time column.</summary>
    public double? RateHz { get; init => field = Require.InRange(value, 1.0, 100_000); }

    /// <summary>The unit of the time column, where neither its name nor its steps tell.</summary>
    public TimeUnit? TimeUnit { get; init; }
}

/// <summary>The unit of time stamps.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    S,

    /// <summary>Milliseconds.</summary>
    Ms,

    /// <summary>Microseconds.</summary>
    Us,

    /// <summary>Ticks of 100 nanoseconds, as Windows and .NET count them.</summary>
    Ticks,

    /// <summary>Nanoseconds.</summary>
    Ns,
}
