namespace GazeAnalysis;

/// <summary>How much a <see cref="Message"/> matters.</summary>
public enum Severity
{
    /// <summary>Worth knowing; the numbers are not in doubt.</summary>
    Note,

    /// <summary>The numbers may be wrong until the user has checked. A strict run fails on it.</summary>
    Warning,

    /// <summary>A recording or a quality limit failed.</summary>
    Failure,
}

/// <summary>Something the user should know about an input or a result.</summary>
/// <param name="Severity">How much it matters.</param>
/// <param name="Text">The cause and, where there is one, the remedy.</param>
public sealed record Message(Severity Severity, string Text);
