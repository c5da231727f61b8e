namespace GazeAnalysis;

/// <summary>The eye that a signal describes.</summary>
public enum Eye
{
    /// <summary>The tracker's single gaze signal, where it does not name an eye.</summary>
    Combined,

    /// <summary>The left eye.</summary>
    Left,

    /// <summary>The right eye.</summary>
    Right,

    /// <summary>The mean of both eyes, a lost eye mirroring the other.</summary>
    Average,
}
