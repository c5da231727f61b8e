namespace GazeAnalysis;

/// <summary>Takes a raw recording to cleaned trials in degrees.</summary>
internal sealed class RecordingLoader
{
    /// <summary>A shorter trial says too little about the clock, and takes the file's.</summary>
    private const int MinClockSamples = 16;

    private readonly RawRecording _raw;
    private readonly PipelineSettings _settings;
    private readonly GazeSpace _space;
    private readonly Dictionary<ScreenSettings, GazeSpace> _spaces = [];
    private readonly SceneGaze? _scene;
    private readonly List<SampleRange>? _eogBlinks;
    private readonly EogQualityFlags[] _eogFlags = [];
    private readonly TrackerEventIndex? _trackerEvents;

    private RecordingLoader(RawRecording raw, PipelineSettings settings, bool isRecalibrated)
    {
        IdleSettings.Check(raw, settings);
        if (raw.Kind == RawKind.Voltage)
            (raw, _eogBlinks, _eogFlags) = EogGaze.Convert(raw, settings.Eog, settings.Cleaning.Blinks);
        if (raw.Kind is RawKind.Direction or RawKind.HitPoint)
            _scene = new(raw, settings.Scene);
        _raw = raw;
        _settings = settings;
        if (raw.TrackerEvents.Count > 0)
            _trackerEvents = new(raw.TrackerEvents, keepsPositions: !isRecalibrated && raw.Kind == RawKind.Position);
        foreach (var geometry in raw.Trials.Select(trial => trial.Geometry).OfType<ScreenSettings>().Distinct())
            _spaces[geometry] = GeometryResolver.Resolve(raw with { Geometry = geometry }, settings);
        if (_scene is not null)
            _space = new(null, Units.Deg, Origin.Center, yDown: false, GeometrySource.File);
        else
            _space = _spaces.Count > 0 ? SpaceOf(raw.Trials[0]) : GeometryResolver.Resolve(raw, settings);
        if (_spaces.Values.Distinct().Count() > 1)
            raw.Log.Note($"The geometry changes along the file, and each trial has its own, which trials.csv gives.");
    }

    /// <summary>A trial that names no participant gets the recording's name without its extension.</summary>
    /// <exception cref="SettingException">The settings do not suit this recording.</exception>
    public static Recording Load(RawRecording raw, string name, PipelineSettings settings, CalibrationSet? calibration)
    {
        string participant = DefaultParticipant(name);
        var trials = raw
            .Trials.Select(t =>
                t.Info.Participant == "" ? t with { Info = t.Info with { Participant = participant } } : t
            )
            .ToList();
        if (VariableTable.Of(settings.Variables, settings.Input.Encoding) is { } table)
        {
            var joined = table.Join(
                trials.ConvertAll(trial => new JoinedTrial(name, trial.Info, trial.Variables)),
                raw.Log
            );
            trials = [.. trials.Zip(joined, (trial, own) => trial with { Info = own.Info, Variables = own.Variables })];
        }
        var loader = new RecordingLoader(
            raw with
            {
                Trials = trials,
            },
            settings,
            isRecalibrated: calibration is not null
        );
        if (loader._scene is null)
            loader.ToDegrees(calibration);
        else if (calibration is not null)
            raw.Log.Warn($"The calibration is not applied, since it does not hold for gaze in 3D.");
        return new(name, raw.Format, loader._space, loader.Build(trials), raw.Log)
        {
            Path = raw.Path,
            Sidecars = raw.Sidecars,
            PupilMeasure = raw.PupilMeasure,
            Frame = loader._scene?.Frame ?? EogFrame(raw, settings.Eog),
        };
    }

    public static string DefaultParticipant(string name) => FileStem.Of(name);

    /// <summary>EOG gives the eye in the head, unless a head sensor is added to it. Null for other gaze.</summary>
    private static GazeFrame? EogFrame(RawRecording raw, EogSettings settings)
    {
        if (raw.Kind != RawKind.Voltage)
            return null;
        bool hasHeadSensor = raw.Extras.ContainsKey("head_h") || raw.Extras.ContainsKey("head_v");
        return hasHeadSensor && settings.HeadGainDegPerUnit != 0 ? GazeFrame.World : GazeFrame.Head;
    }

    private GazeSpace SpaceOf(RawTrial trial) => trial.Geometry is { } geometry ? _spaces[geometry] : _space;

    private void ToDegrees(CalibrationSet? calibration)
    {
        if (!_raw.HasPositions)
            return;
        if (calibration is not null)
            RefitApplier.Apply(_raw, SpaceOf, calibration);
        List<(GazeSpace Space, SampleRange Samples)> parts =
            _spaces.Count == 0
                ? [(_space, new(0, _raw.TimeMs.Length))]
                : [.. _raw.Trials.Select(trial => (SpaceOf(trial), trial.Samples))];
        foreach (var eye in _raw.Eyes)
        {
            // One eye tells enough, and two would say it twice in slightly different figures.
            if (eye == _raw.Eyes[0])
                Plausibility.CheckPositions(
                    eye.X.Span,
                    eye.Y.Span,
                    parts.MaxBy(part => part.Space.Screen?.WidthPx).Space,
                    _raw.Log
                );
            foreach (var (space, (start, end)) in parts)
            {
                if (_settings.Cleaning.OperatingMarginPx is { } marginPx)
                    _raw.Log.Count(
                        "samples_outside_operating_range",
                        OperatingRange.Apply(space, marginPx, eye.X.Span[start..end], eye.Y.Span[start..end])
                    );
                FickProjection.ToDegreesInPlace(space, eye.X[start..end], eye.Y[start..end]);
            }
        }
        if (_raw.Format == PlainTable.FormatName)
            Plausibility.CheckEyesAgree(_raw.Eyes, _raw.Log);
    }

    private List<Trial> Build(List<RawTrial> trials)
    {
        var built = Cores.Map(trials, isLarge: _scene is null && _raw.TimeMs.Length > Cores.ManySamples, trial =>
        {
            var log = new Log();
            return (Trial: Build(trial, log), Log: log);
        });
        foreach (var (_, log) in built)
            _raw.Log.Add(log.Messages, log.Repairs);
        return [.. built.Select(one => one.Trial)];
    }

    private Trial Build(RawTrial trial, Log log)
    {
        var (start, end) = trial.Samples;
        var clock = SampleClock.Of((end - start >= MinClockSamples ? _raw.TimeMs[start..end] : _raw.TimeMs).Span);
        if (double.IsNaN(clock.StepMs) && _raw.DeclaredRateHz is { } rateHz)
            clock = SampleClock.OfRate(rateHz);
        Plausibility.CheckPace(_raw.TimeMs.Span[start..end], log);
        RawEye? Slice(Eye which) =>
            _raw.Eyes.FirstOrDefault(e => e.Eye == which) is { } eye
                ? new(which, eye.X[start..end], eye.Y[start..end])
                {
                    Z = eye.Z.IsEmpty ? default : eye.Z[start..end],
                    Pupil = eye.Pupil.IsEmpty ? default : eye.Pupil[start..end],
                }
                : null;
        var (left, right) = (Slice(Eye.Left), Slice(Eye.Right));
        var chosen = Choose(left, right, Slice(Eye.Combined), clock);
        var gaze = Signal(chosen, trial, clock);
        Plausibility.CheckPauses(gaze, log);
        Plausibility.CheckAbsentRows(gaze, _settings.Cleaning, log);
        log.Count("samples_filled", gaze.Columns.Filled.Sum(range => range.Length));
        GazeSignal? SignalOf(RawEye? eye)
        {
            if (eye is null)
                return null;
            return eye == chosen ? gaze : Signal(eye, trial, clock);
        }

        return new(trial.Info, gaze)
        {
            Left = SignalOf(left),
            Right = SignalOf(right),
            Messages = trial.Messages,
            Variables = trial.Variables,
            Extras = _raw.Extras.ToDictionary(pair => pair.Key, pair => (ReadOnlyMemory<double>)pair.Value[start..end]),
            PupilMeasure = _raw.PupilMeasure,
            Surroundings = new(_raw, trial),
            Hits = AreaHits.Of(_raw, trial.Samples),
            EogFlags = _eogFlags.Length == 0 ? default : _eogFlags.AsMemory(start..end),
        };
    }

    private RawEye Choose(RawEye? left, RawEye? right, RawEye? combined, SampleClock clock)
    {
        if (_settings.Eye is EyeSelection.Left or EyeSelection.Right)
        {
            if ((_settings.Eye == EyeSelection.Left ? left : right) is { } asked)
                return asked;
            string recorded = string.Join(" and ", _raw.Eyes.Select(e => Names.Of(e.Eye)));
            throw new SettingException(
                "eye",
                $"is {Names.Of(_settings.Eye)}, but this recording has only the {recorded} signal. Leave out --eye."
            );
        }
        if (IsTracked(left) && IsTracked(right))
        {
            return new(Eye.Average, Mean(left!.X, right!.X), Mean(left.Y, right.Y))
            {
                Z = Mean(left.Z, right.Z),
                Pupil =
                    left.Pupil.IsEmpty || right.Pupil.IsEmpty
                        ? combined?.Pupil ?? (left.Pupil.IsEmpty ? right.Pupil : left.Pupil)
                        : Mean(left.Pupil, right.Pupil),
            };
        }
        if (IsTracked(left))
            return left!;
        if (IsTracked(right))
            return right!;
        return combined ?? left ?? right!;

        Memory<double> Mean(Memory<double> a, Memory<double> b) => EyeAverager.Average(a.Span, b.Span, clock);

        static bool IsTracked(RawEye? eye) => eye is not null && eye.X.Span.ContainsAnyExcept(double.NaN);
    }

    private GazeSignal Signal(RawEye eye, RawTrial trial, SampleClock clock)
    {
        var samples = trial.Samples;
        var columns = new SignalColumns(_raw.TimeMs[samples.Start..samples.End], eye.X, eye.Y, clock)
        {
            Eye = eye.Eye,
            Pupil = eye.Pupil,
            Space = SpaceOf(trial),
            Viewing = ViewingOf(trial.Info),
            LimitMs = samples.End < _raw.TimeMs.Length ? _raw.TimeMs.Span[samples.End] : double.PositiveInfinity,
            AbsentRows = AbsentAtEdges(trial, clock),
            DueFromMs = trial.HasOwnClock ? trial.Edges.StartMs : double.NaN,
            Pauses = trial.Pauses,
            TrackerEvents = _trackerEvents?.For(
                eye.Eye,
                _raw.TimeMs.Span[samples.Start],
                _raw.TimeMs.Span[samples.End - 1]
            ),
            Blinks = EogBlinksIn(samples),
        };
        var gaze = _scene is null
            ? new GazeSignal(columns)
            : _scene.Sightlines(eye.X.Span, eye.Y.Span, eye.Z.Span, samples).ToSignal(columns);
        gaze = GapFiller.Fill(gaze, _settings.Cleaning.FillGapsMs);
        // Among area hits alone, a look at no area may be written as loss too.
        bool showsEye = _raw.HasPositions || !eye.Pupil.IsEmpty;
        if (!_settings.Cleaning.Blinks || _eogBlinks is not null || !showsEye)
            return gaze;
        var flat = BlinkFinder.Mark(gaze.Flat, _settings.Cleaning);
        return _scene is null ? flat : new(gaze.Columns with { Blinks = flat.Columns.Blinks, Unrolled = flat });
    }

    private Viewing ViewingOf(TrialInfo trial)
    {
        if (_scene is null ? _raw.IsHeadMounted : _scene.Frame == GazeFrame.Head)
            return Viewing.HeadMounted;
        bool isText = !string.IsNullOrEmpty(_settings.Reading.Words);
        return isText ? Viewing.Picture : StimulusKinds.ViewingOf(trial.Stimulus);
    }

    /// <summary>The parts of the recording's EOG blinks that lie in a trial, counted from its first sample.</summary>
    private List<SampleRange> EogBlinksIn(SampleRange trial)
    {
        SampleRange InTrial(SampleRange blink) =>
            new(Math.Max(0, blink.Start - trial.Start), Math.Min(trial.Length, blink.End - trial.Start));
        return [.. (_eogBlinks ?? []).Select(InTrial).Where(blink => blink.Length > 0)];
    }

    private (int Before, int After) AbsentAtEdges(RawTrial trial, SampleClock clock)
    {
        var (start, end) = trial.Samples;
        bool IsGapBefore(int sample) =>
            sample == 0
            || sample == _raw.TimeMs.Length
            || _raw.TimeMs.Span[sample] - _raw.TimeMs.Span[sample - 1] > clock.AbsentStepMs;
        int RowsIn(double spanMs, int sample) =>
            spanMs > 0 && (trial.HasOwnClock || IsGapBefore(sample)) ? (int)(spanMs / clock.StepMs) : 0;
        return (
            RowsIn(_raw.TimeMs.Span[start] - trial.Edges.StartMs + Columnwise.TimeToleranceMs, start),
            RowsIn(trial.Edges.EndMs - _raw.TimeMs.Span[end - 1] - Columnwise.TimeToleranceMs, end)
        );
    }
}
