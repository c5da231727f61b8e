namespace GazeAnalysis;

/// <summary>What identifies a trial. A label that the input does not give is empty.</summary>
/// <param name="Id">The trial's name, unique for its participant within the recording.</param>
public sealed record TrialInfo(string Id)
{
    /// <summary>Who was recorded.</summary>
    public string Participant { get; init; } = "";

    /// <summary>What was shown.</summary>
    public string Stimulus { get; init; } = "";

    /// <summary>The experimental condition.</summary>
    public string Condition { get; init; } = "";

    /// <summary>The tracker's own stamp of the first sample, as text, since 19 digits do not fit a double.</summary>
    public string TrackerTime { get; init; } = "";
}
