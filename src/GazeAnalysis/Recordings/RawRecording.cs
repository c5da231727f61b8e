namespace GazeAnalysis;

/// <summary>
/// A recording as read, in the tracker's own coordinates. All columns have one length. Whoever receives it owns the
/// columns and may convert them in place.
/// </summary>
internal sealed record RawRecording
{
    public required string Format { get; init; }

    /// <summary>From the first sample, strictly rising through the whole file.</summary>
    public required Memory<double> TimeMs { get; init; }

    /// <summary>One or more of left, right and combined.</summary>
    public required IReadOnlyList<RawEye> Eyes { get; init; }

    /// <summary>At least one unless there are no samples. Samples may lie outside every trial.</summary>
    public required IReadOnlyList<RawTrial> Trials { get; init; }

    /// <summary>The user's choice, else the format's. So are <see cref="Origin"/> and <see cref="YDown"/>.</summary>
    public Units Units { get; init; }

    public Origin Origin { get; init; }

    public bool YDown { get; init; } = true;

    /// <summary>As much of the geometry as the file states.</summary>
    public ScreenSettings Geometry { get; init; } = new();

    /// <summary>
    /// What to assume for the rest where a desktop monitor would be wrong, such as a scene camera's field of view.
    /// </summary>
    public Screen? TypicalScreen { get; init; }

    /// <summary>A stated rate that the stamps do not contradict.</summary>
    public double? DeclaredRateHz { get; init; }

    /// <summary>Other numeric columns by role, such as <c>target_x</c> or <c>head_x</c>.</summary>
    public IReadOnlyDictionary<string, Memory<double>> Extras { get; init; } = new Dictionary<string, Memory<double>>();

    public IReadOnlyList<TrackerMessage> Messages { get; init; } = [];

    /// <summary>Other files that shaped the result, such as sidecars; a change in one makes the result stale.</summary>
    public IReadOnlyList<string> Sidecars { get; init; } = [];

    public Log Log { get; init; } = new();
}

/// <summary>One eye's columns. What the tracker flagged as lost is NaN in X, Y and the pupil.</summary>
internal sealed record RawEye(Eye Eye, Memory<double> X, Memory<double> Y)
{
    /// <summary>Empty if not recorded.</summary>
    public Memory<double> Pupil { get; init; }
}

internal sealed record RawTrial(TrialInfo Info, SampleRange Samples);
