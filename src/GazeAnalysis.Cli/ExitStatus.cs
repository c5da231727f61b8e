namespace GazeAnalysis.Cli;

/// <summary>What the process returns.</summary>
internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>A recording or a quality limit failed, and all the rest was written.</summary>
    public const int Failed = 1;

    /// <summary>Wrong usage or settings, or a folder that cannot be written; nothing was written.</summary>
    public const int Refused = 2;

    public const int Interrupted = 130;
}
