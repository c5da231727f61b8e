namespace GazeAnalysis;

/// <summary>How to read the input. Whatever is left out is taken from the file or its format.</summary>
public sealed record InputSettings
{
    /// <summary>The unit of gaze positions.</summary>
    public Units? Units { get; init; }

    /// <summary>Where the position (0, 0) lies.</summary>
    public Origin? Origin { get; init; }

    /// <summary>Whether y grows downwards, for degrees or a centred origin. It grows upwards there by default.</summary>
    public bool? YDown { get; init; }

    /// <summary>The sampling rate, for a table with no time column.</summary>
    public double? RateHz { get; init => field = Require.InRange(value, 1.0, 100_000); }
}
