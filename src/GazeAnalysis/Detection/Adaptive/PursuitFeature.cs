namespace GazeAnalysis;

/// <summary>The rows of <see cref="PursuitFeatures"/>. All but the last five describe a piece's whole interval.</summary>
internal enum PursuitFeature
{
    /// <summary>How far the gaze strays.</summary>
    Extent,

    /// <summary>How far it goes at the speed that both halves share.</summary>
    SteadyTravel,

    Duration,

    /// <summary>How far it departs from a straight, even movement, noise apart.</summary>
    Curvature,

    /// <summary>The uncertainty of a piece's mean, beyond what the best trackers have.</summary>
    Noise,

    // For each neighbour: the saccade between the two, its speed, and how well their directions agree.
    JumpBefore,
    SpeedBefore,
    AgreementBefore,
    JumpAfter,
    SpeedAfter,
    AgreementAfter,

    /// <summary>How far the gaze strays in the nine pieces around this one.</summary>
    ExtentNearby,

    Speed,

    /// <summary>The speed over the five pieces around this one.</summary>
    SpeedNearby,

    /// <summary>How much slower than its interval the gaze is here.</summary>
    Slowing,

    /// <summary>The speed of the mean drift over the seconds around, across saccades.</summary>
    Course,
}
