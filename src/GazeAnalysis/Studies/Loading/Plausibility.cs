namespace GazeAnalysis;

/// <summary>Warns where the gaze cannot be what the settings say it is, and suggests the likely mistake.</summary>
internal static class Plausibility
{
    private const int Probes = 2000;

    /// <summary>Gaze that spans less than this does not move at all.</summary>
    private const double StuckSpanDeg = 0.05;

    /// <summary>A larger position than this is no fraction of the screen.</summary>
    private const double MaxScreenFraction = 5;

    /// <summary>Losing more of the samples than this share points to a wrong setting.</summary>
    private const double MaxLostShare = 0.8;

    /// <summary>Judges positions in the input's units, by a sample of them.</summary>
    public static void CheckPositions(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        GazeSpace space,
        Log log,
        int leastCount = 10
    )
    {
        var xs = new List<double>(Math.Min(x.Length, Probes));
        var ys = new List<double>(xs.Capacity);
        int offScreen = 0;
        for (int i = 0; i < x.Length; i += 1 + x.Length / Probes)
        {
            if (double.IsNaN(x[i]))
                continue;
            xs.Add(x[i]);
            ys.Add(y[i]);
            if (space.Units != Units.Deg && !IsOnScreen(space, x[i], y[i]))
                offScreen++;
        }
        if (xs.Count < leastCount)
            return;
        var box = BoxWithoutOutliers(xs, ys);
        double largest = Math.Max(Math.Max(-box.MinX, box.MaxX), Math.Max(-box.MinY, box.MaxY));
        var (from, to) = (space.ToDegrees(box.MinX, box.MinY), space.ToDegrees(box.MaxX, box.MaxY));
        double spanDeg = double.Hypot(to.XDeg - from.XDeg, to.YDeg - from.YDeg);

        bool isAboutZero = Math.Min(box.MinX + box.MaxX / 4, box.MinY + box.MaxY / 4) < 0;

        bool exceedsAngles = box.MaxX > 360 || box.MinX < -180 || Math.Max(-box.MinY, box.MaxY) > 90;
        bool isInFractions = space.Units is Units.Norm or Units.Height or Units.PsychopyNorm;
        if (space.Units == Units.Deg && exceedsAngles)
            log.Warn(
                $"""
                The gaze spans {spanDeg:0}° and reaches {largest:0}°, which no eye can. The positions are probably
                pixels: try --units px.
                """
            );
        else if (isInFractions && largest > MaxScreenFraction)
            log.Warn(
                $"""
                Positions reach {largest:0}, far more than fractions of the screen do. They are probably pixels: try
                --units px.
                """
            );
        else if (space.Units == Units.Px && OtherThanPixels(largest, isAboutZero, space.Origin) is { } advice)
            log.Warn(
                $"The gaze spans only {spanDeg:G2}°, and no position is above {largest:0.##} px. They are {advice}."
            );
        else if (spanDeg < StuckSpanDeg)
            log.Warn(
                $"""
                The gaze spans only {spanDeg:G2}°. The tracker may have been stuck, or the columns, --units or the
                geometry are wrong.
                """
            );
        else if (offScreen > xs.Count / 2)
            log.Warn(
                $"{100 * offScreen / xs.Count}% of the gaze lies off the screen. {OffScreenAdvice(space, isAboutZero)}"
            );
    }

    private static bool IsOnScreen(GazeSpace space, double x, double y)
    {
        var (xPx, yPx) = space.ToScreenPixels(x, y);
        return new Box(0, 0, space.Screen!.WidthPx, space.Screen.HeightPx).Touches(xPx, yPx);
    }

    /// <summary>From the 2nd to the 98th percentile on each axis.</summary>
    private static Box BoxWithoutOutliers(List<double> xs, List<double> ys)
    {
        int low = xs.Count / 50;
        int high = xs.Count - 1 - low;
        double[] x = [.. xs];
        double[] y = [.. ys];
        return new(
            Columnwise.SelectInPlace(x, low),
            Columnwise.SelectInPlace(y, low),
            Columnwise.SelectInPlace(x, high),
            Columnwise.SelectInPlace(y, high)
        );
    }

    /// <summary>What positions that stay this small are, if not pixels; null if they may well be.</summary>
    private static string? OtherThanPixels(double largest, bool isAboutZero, Origin origin) =>
        largest switch
        {
            <= 1.5 when isAboutZero =>
                "probably PsychoPy's units or angles: try --units height, --units psychopy-norm, "
                    + "--units rad or --units deg",
            <= 1.5 => "probably fractions of the screen or degrees: try --units norm or --units deg",
            <= 20 => "probably degrees: try --units deg",
            _ when origin == Origin.Center => null,
            <= 60 when isAboutZero => "probably degrees: try --units deg",
            <= 110 => "probably per cent of the screen or degrees: try --units percent or --units deg",
            _ => null,
        };

    private static string OffScreenAdvice(GazeSpace space, bool isAboutZero)
    {
        if (space.Origin == Origin.Center || !isAboutZero)
            return "Check --screen, --units and --origin.";
        return space.Units == Units.Norm
            ? "Many positions are negative: try --units psychopy-norm if they run from −1 to 1, else --origin center."
            : "Many positions are negative: try --origin center.";
    }

    /// <summary>
    /// A table's columns for each eye may hold something else than its gaze, such as where the eye is.
    /// </summary>
    public static void CheckEyesAgree(IReadOnlyList<RawEye> eyesDeg, Log log)
    {
        const double ApartDeg = 5;
        const int LeastProbes = 10;
        if (eyesDeg is not [var first, .., { Eye: Eye.Combined } combined])
            return;
        var second = eyesDeg[^2];
        var distancesDeg = new List<double>();
        for (int i = 0; i < combined.X.Length; i += 1 + combined.X.Length / Probes)
        {
            double meanX = (first.X.Span[i] + second.X.Span[i]) / 2;
            double meanY = (first.Y.Span[i] + second.Y.Span[i]) / 2;
            double distanceDeg = double.Hypot(meanX - combined.X.Span[i], meanY - combined.Y.Span[i]);
            if (!double.IsNaN(distanceDeg))
                distancesDeg.Add(distanceDeg);
        }
        if (distancesDeg.Count < LeastProbes)
            return;
        double medianDeg = Columnwise.MedianInPlace([.. distancesDeg]);
        if (medianDeg > ApartDeg)
            log.Warn(
                $"""
                The columns for each eye, which are analysed, lie {medianDeg:0}° from the combined gaze.
                If they are not gaze, map the combined columns with --column x=NAME --column y=NAME.
                """
            );
    }

    /// <summary>A trial has one rate, so a part at a lower one would pass for lost data.</summary>
    public static void CheckPace(ReadOnlySpan<double> timeMs, Log log)
    {
        const int Steps = 128;
        const int Windows = 16;
        const double NearlyDouble = 1.9;
        if (timeMs.Length <= 4 * Steps)
            return;
        var usualMs = new double[Windows];
        var shortestMs = new double[Windows];
        var pairsMs = new double[Steps / 2];
        for (int window = 0; window < Windows; window++)
        {
            // Pairs of steps even out stamps that alternate.
            int start = (int)((long)window * (timeMs.Length - Steps - 1) / (Windows - 1));
            for (int i = 0; i < pairsMs.Length; i++)
                pairsMs[i] = timeMs[start + 2 * i + 2] - timeMs[start + 2 * i];
            usualMs[window] = Columnwise.MedianInPlace(pairsMs);
            shortestMs[window] = Columnwise.SelectInPlace(pairsMs, pairsMs.Length / 16);
        }
        // Absent rows lengthen the usual step too, but not the shortest.
        static bool Doubles(double[] stepsMs) => stepsMs.Max() > NearlyDouble * stepsMs.Min();
        if (Doubles(usualMs) && Doubles(shortestMs))
            log.Warn(
                $"""
                The rate changes by half or more within a trial, and its slower part may count as lost data.
                Cut it into trials of one rate with input.trial_windows.
                """
            );
    }

    /// <summary>
    /// A tracker that was paused between trials which the file does not mark looks like one that lost the eye.
    /// </summary>
    public static void CheckPauses(GazeSignal gaze, Log log)
    {
        const double PauseMs = 1500;
        const double MaxPausedShare = 0.2;
        double pausedMs = 0;
        int from = 0;
        foreach (var run in gaze.TrackedRuns)
        {
            for (int i = Math.Max(1, from); i <= run.Start; i++)
            {
                double stepMs = gaze.TimeMs[i] - gaze.TimeMs[i - 1];
                if (stepMs > PauseMs && !gaze.PausesBefore(i, i).Any())
                    pausedMs += stepMs;
            }
            from = run.End;
        }
        if (pausedMs > 0 && pausedMs > MaxPausedShare * (gaze.StopMs - gaze.StartMs))
            log.Warn(
                $"""
                Over a fifth of a trial is pauses with no rows, which count as lost data.
                If the tracker was paused between trials, mark them: see input.trial_start and input.trial_windows.
                """
            );
    }

    /// <summary>Where lost samples were deleted from a table, its blinks are among the absent rows.</summary>
    public static void CheckAbsentRows(GazeSignal gaze, CleaningSettings cleaning, Log log)
    {
        var runs = gaze.TrackedRuns;
        bool FollowsBlinkLongGap(int run)
        {
            int start = runs[run].Start;
            if (start != runs[run - 1].End || gaze.PausesBefore(start, start).Any())
                return false;
            double gapMs = gaze.TimeMs[start] - gaze.EndMs(start - 1);
            return gapMs >= cleaning.MinBlinkMs && gapMs <= cleaning.MaxBlinkMs;
        }

        if (!cleaning.Blinks || cleaning.AbsentIsBlink)
            return;
        if (!Enumerable.Range(0, runs.Count).Skip(1).Any(FollowsBlinkLongGap))
            return;
        log.Note(
            $"""
            Some rows are absent for as long as a blink, and count as loss. If the file leaves out its blinks, set
            cleaning.absent_is_blink to true.
            """
        );
    }

    public static void CheckResults(IReadOnlyList<TrialResult> trials, Log log)
    {
        double samples = 0;
        double lost = 0;
        bool hasGazeEvents = false;
        foreach (var trial in trials)
        {
            samples += trial.Quality.Samples;
            lost += trial.Quality.Samples > 0 ? trial.Quality.Samples * trial.Quality.LossPct / 100 : 0;
            hasGazeEvents = hasGazeEvents || trial.Events.Any(e => e.Type is EventType.Fixation or EventType.Pursuit);
        }
        if (samples == 0)
            log.Warn($"It holds no samples. Check the export, and any settings that select trials.");
        else if (lost > MaxLostShare * samples)
            log.Warn(
                $"""
                {100 * lost / samples:0}% of the samples are lost.
                Check the validity column, the loss markers, --origin and --eye.
                """
            );
        else if (!hasGazeEvents && trials[0].Space.HasPositions)
            log.Warn(
                $"""
                No fixation was found. Check --units, the geometry and the unit of time,
                or choose a detector that suits the noise.
                """
            );
    }

    public static void CheckSaccades(IReadOnlyList<TrialResult> trials, Log log)
    {
        int all = trials.Sum(trial => trial.Events.Saccades.Count);
        int tooFast = trials.Sum(trial =>
            trial.Events.Saccades.Count(s => s.PeakVelocityDegS > MainSequence.ImpossibleDegS)
        );
        log.Count("saccades_too_fast", tooFast);
        bool areMany = tooFast > Math.Max(5, all / 5);
        if (areMany)
            log.Warn(
                $"""
                {tooFast} of {all} saccades are faster than {MainSequence.ImpossibleDegS}°/s, which no eye is.
                Check the geometry and the unit of time.
                """
            );
        else if (tooFast > 0)
            log.Note(
                $"""
                Some saccades are faster than {MainSequence.ImpossibleDegS}°/s, and so are artefacts.
                They stay in the tables, but not in the main-sequence fit; run.json counts them.
                """
            );
    }
}
