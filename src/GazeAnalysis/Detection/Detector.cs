namespace GazeAnalysis;

/// <summary>
/// Finds eye-movement events. Derive from it to plug in your own: mark stretches of samples, and this class keeps
/// them off lost data, groups the fixations, adds blinks and loss, and measures every event.
/// </summary>
public abstract record Detector
{
    /// <summary>How neighbouring fixations are merged and short ones dropped.</summary>
    public FixationGrouping Grouping { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = new();

    /// <summary>The events of a signal, in order. Samples that fit no event lie between them.</summary>
    public EventList Detect(GazeSignal gaze)
    {
        ArgumentNullException.ThrowIfNull(gaze);
        if (gaze.Columns.Unrolled is { } unrolled)
            return Detect(unrolled).Map(e => SphereEvents.Place(e, gaze, SaccadesReachOut));
        gaze = Prepare(gaze);
        var segmentation = new Segmentation(gaze.Length);
        if (gaze.TrackedRuns.Count > 0 && gaze.Length > 1)
            Segment(gaze, segmentation);
        var segments = Grouping.Apply(gaze, segmentation.Within(gaze.TrackedRuns));
        return new(EventBuilder.Build(gaze, segments, SaccadesReachOut), segmentation.Log.Messages) { Repairs = segmentation.Log.Repairs };
    }

    /// <summary>
    /// Whether a saccade is measured from the last sample before it to the first after it. At a low rate its own
    /// samples cover only a part of the jump.
    /// </summary>
    internal virtual bool SaccadesReachOut => true;

    /// <summary>The signal to detect and measure on, for a detector that has its own view of blinks or short gaps.</summary>
    internal virtual GazeSignal Prepare(GazeSignal gaze) => gaze;

    /// <summary>Marks the events of a signal that has at least two samples and one tracked run.</summary>
    protected abstract void Segment(GazeSignal gaze, Segmentation segmentation);
}
