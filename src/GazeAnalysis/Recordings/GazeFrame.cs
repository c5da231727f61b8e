namespace GazeAnalysis;

/// <summary>What a gaze direction is relative to.</summary>
public enum GazeFrame
{
    /// <summary>Eye in head: the direction turns with the head.</summary>
    Head,

    /// <summary>Gaze in the world: the movements of eye and head together.</summary>
    World,
}
