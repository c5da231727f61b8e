namespace GazeAnalysis.Plots;

/// <summary>
/// Makes figures. One that takes events picks the kind it shows, so give it a trial's <see cref="EventList"/>, or
/// many joined. With nothing to show, the figure says so.
/// </summary>
public static class Figures
{
    /// <summary>Position and speed over time, with the events shaded.</summary>
    /// <exception cref="SettingException">The time range ends before it starts.</exception>
    public static Figure Trace(GazeSignal gaze, IEnumerable<GazeEvent> events, FigureOptions? options = null) =>
        TraceFigure.Of(gaze, [("", [.. events])], options ?? FigureOptions.Default);

    /// <summary>The events of several detectors or coders, one above another, over position and speed.</summary>
    /// <exception cref="SettingException">The time range ends before it starts.</exception>
    public static Figure Compare(
        GazeSignal gaze,
        IEnumerable<(string Name, IEnumerable<GazeEvent> Events)> rows,
        FigureOptions? options = null
    ) =>
        TraceFigure.Of(
            gaze,
            [.. rows.Select(row => (row.Name, row.Events.ToArray()))],
            options ?? FigureOptions.Default
        );

    /// <summary>One trial's fixations in order, each with an area in proportion to its duration.</summary>
    /// <exception cref="GazeFileException">The picture cannot be read.</exception>
    public static Figure Scanpath(IEnumerable<GazeEvent> events, GazeSpace space, FigureOptions? options = null) =>
        SpatialFigures.Scanpath(
            Fixations(events.Select(e => (e, double.NaN))),
            space,
            isByK: false,
            options ?? FigureOptions.Default
        );

    /// <summary>A scanpath shaded from ambient to focal. Give <c>events.Zip(pool.PerEvent(events))</c>.</summary>
    /// <exception cref="GazeFileException">The picture cannot be read.</exception>
    public static Figure ScanpathByK(
        IEnumerable<(GazeEvent Event, double K)> events,
        GazeSpace space,
        FigureOptions? options = null
    ) => SpatialFigures.Scanpath(Fixations(events), space, isByK: true, options ?? FigureOptions.Default);

    /// <summary>A text with one trial's fixations, as recorded and on the lines that they were given.</summary>
    public static Figure Reading(TrialReading reading, FigureOptions? options = null) =>
        ReadingFigure.Of(reading, options ?? FigureOptions.Default);

    /// <summary>The density of fixations.</summary>
    /// <exception cref="GazeFileException">The picture cannot be read.</exception>
    public static Figure Heatmap(IEnumerable<GazeEvent> events, GazeSpace space, FigureOptions? options = null) =>
        SpatialFigures.Heatmap(
            Fixations(events.Select(e => (e, double.NaN))),
            space,
            isByK: false,
            options ?? FigureOptions.Default
        );

    /// <summary>
    /// Where focal fixations outnumber ambient ones, and the reverse. Give <c>events.Zip(pool.PerEvent(events))</c>.
    /// </summary>
    /// <exception cref="GazeFileException">The picture cannot be read.</exception>
    public static Figure HeatmapByK(
        IEnumerable<(GazeEvent Event, double K)> events,
        GazeSpace space,
        FigureOptions? options = null
    ) => SpatialFigures.Heatmap(Fixations(events), space, isByK: true, options ?? FigureOptions.Default);

    /// <summary>The part of the screen within a circle of visual angle around any fixation.</summary>
    /// <exception cref="GazeFileException">The picture cannot be read.</exception>
    public static Figure Coverage(
        IEnumerable<GazeEvent> events,
        GazeSpace space,
        double diameterDeg = 2.5,
        FigureOptions? options = null
    ) =>
        SpatialFigures.Coverage(
            [.. Fixations(events.Select(e => (e, double.NaN))).Select(f => f.Event)],
            space,
            diameterDeg,
            options ?? FigureOptions.Default
        );

    /// <summary>
    /// Peak velocity against amplitude for saccades and microsaccades, with the saccades' fitted curve.
    /// </summary>
    public static Figure MainSequence(IEnumerable<GazeEvent> events, FigureOptions? options = null) =>
        SummaryFigures.MainSequence([.. events], maxDots: 20_000, options ?? FigureOptions.Default);

    /// <summary>The histogram of fixation durations.</summary>
    public static Figure Durations(IEnumerable<GazeEvent> events, double binMs = 50, FigureOptions? options = null) =>
        SummaryFigures.Histogram(
            EventType.Fixation,
            Distributions.TimeByFixationDuration(events.Where(e => e.Type == EventType.Fixation), binMs),
            options ?? FigureOptions.Default
        );

    /// <summary>The histogram of saccade amplitudes.</summary>
    public static Figure Amplitudes(IEnumerable<GazeEvent> events, double binDeg = 1, FigureOptions? options = null) =>
        SummaryFigures.Histogram(
            EventType.Saccade,
            Distributions.SaccadesByAmplitude(events.Where(e => e.Type == EventType.Saccade), binDeg),
            options ?? FigureOptions.Default
        );

    /// <summary>
    /// K over the time in a trial: the mean of each trial's <see cref="CoefficientK.ByTime"/>, weighted by its pairs,
    /// with the standard error.
    /// </summary>
    public static Figure KOverTime(
        IEnumerable<IEnumerable<(double FromMs, int Pairs, double K)>> trials,
        double binMs,
        FigureOptions? options = null
    )
    {
        var course = new KCourse(Require.InRange(binMs, 1, 1e9, nameof(binMs)));
        foreach (var bins in trials)
            course.Add(bins);
        return SummaryFigures.KOverTime(course, options ?? FigureOptions.Default);
    }

    /// <summary>
    /// The chance of going from each state to each other, with the counts of all the matrices summed.
    /// </summary>
    /// <exception cref="ArgumentException">A matrix does not have one state for each name.</exception>
    public static Figure Transitions(
        IEnumerable<TransitionMatrix> matrices,
        IReadOnlyList<string> stateNames,
        FigureOptions? options = null
    )
    {
        var counts = new TransitionCounts(stateNames);
        foreach (var matrix in matrices)
            counts.Add(matrix);
        return TransitionFigure.Of(counts, options ?? FigureOptions.Default);
    }

    /// <summary>Each level's mean over time, with a band of one standard error over participants.</summary>
    /// <exception cref="SettingException">The time range ends before it starts.</exception>
    public static Figure TimeCourse(TimeCourse course, FigureOptions? options = null) =>
        new TimeCourseFigure(course, test: null, options ?? FigureOptions.Default).Make();

    /// <summary>The time course that was tested, with its clusters. Those with p below 0.05 are shaded.</summary>
    /// <exception cref="SettingException">The time range ends before it starts.</exception>
    public static Figure Clusters(ClusterTest test, FigureOptions? options = null) =>
        new TimeCourseFigure(test.Course, test, options ?? FigureOptions.Default).Make();

    /// <summary>A pupil before and after cleaning. Give what <see cref="PupilSettings.Clean"/> returns.</summary>
    /// <exception cref="SettingException">The time range ends before it starts.</exception>
    public static Figure PupilTrace(PupilTrace? trace, FigureOptions? options = null) =>
        PupilFigure.Of(trace, options ?? FigureOptions.Default);

    /// <summary>
    /// A histogram for each level, with its median. By default the bins are 20 ms, or wider if they are many.
    /// </summary>
    /// <exception cref="SettingException">The time range ends before it starts, or the bins are under 1 ms.</exception>
    public static Figure Latencies(SaccadeLatencies latencies, double? binMs = null, FigureOptions? options = null) =>
        LatencyFigure.Of(latencies, Require.InRange(binMs, 1, 1e6, nameof(binMs)), options ?? FigureOptions.Default);

    /// <summary>
    /// The gaze centroid at each target, before and after the refit. The lists are those of <see cref="Refit.Fit"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public static Figure Validation(
        IReadOnlyList<(double X, double Y)> gaze,
        IReadOnlyList<(double X, double Y)> targets,
        Refit? refit,
        GazeSpace space,
        FigureOptions? options = null
    ) =>
        gaze.Count == targets.Count
            ? ValidationFigures.OnScreen(gaze, targets, refit, space, options ?? FigureOptions.Default)
            : throw new ArgumentException("Give one gaze position for each target.");

    /// <summary>
    /// Measured against true depth, before and after a 3D calibration. The lists are those of
    /// <see cref="DepthCalibration.Fit"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public static Figure DepthValidation(
        IReadOnlyList<Point3D> gazeMm,
        IReadOnlyList<Point3D> targetsMm,
        DepthCalibration calibration,
        FigureOptions? options = null
    ) =>
        gazeMm.Count == targetsMm.Count
            ? ValidationFigures.InDepth(gazeMm, targetsMm, calibration, options ?? FigureOptions.Default)
            : throw new ArgumentException("Give one gaze position for each target.");

    private static (GazeEvent Event, double K)[] Fixations(IEnumerable<(GazeEvent Event, double K)> events) =>
        [
            .. events.Where(pair =>
                pair.Event.Type == EventType.Fixation && double.IsFinite(pair.Event.XDeg + pair.Event.YDeg)
            ),
        ];
}
