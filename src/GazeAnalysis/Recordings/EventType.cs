namespace GazeAnalysis;

/// <summary>The kind of an eye-movement event.</summary>
public enum EventType
{
    /// <summary>The gaze rests.</summary>
    Fixation,

    /// <summary>A fast jump of the gaze.</summary>
    Saccade,

    /// <summary>A small saccade during attempted fixation.</summary>
    Microsaccade,

    /// <summary>A post-saccadic oscillation.</summary>
    Pso,

    /// <summary>Smooth pursuit of a moving target.</summary>
    Pursuit,

    /// <summary>A closure of the lids, with the artefacts on either side.</summary>
    Blink,

    /// <summary>Lost data that is not a blink.</summary>
    Loss,
}
