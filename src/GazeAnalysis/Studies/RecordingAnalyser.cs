namespace GazeAnalysis;

/// <summary>All the work on one recording that needs its samples: read, clean, filter, detect and measure.</summary>
internal sealed class RecordingAnalyser(AnalysisSet analyses)
{
    /// <summary>
    /// Trials are detected side by side in batches of about so many samples. A longer one goes alone.
    /// </summary>
    private const int BatchSamples = 1_000_000;

    /// <summary>About how much of the time goes to reading and cleaning.</summary>
    private const double ShareOfReading = 0.6;

    private readonly PipelineSettings _settings = analyses.Context.Settings;
    private readonly CalibrationSet? _calibration = RecordingInput.CalibrationOf(analyses.Context.Settings);

    public AnalysisSet Analyses => analyses;

    public Recording Read(string path, string name) => RecordingInput.Load(path, name, _settings, _calibration);

    /// <summary>Analyses a file, and writes its rows of <c>samples.csv</c> if a writer is given.</summary>
    public RecordingResult Analyse(string path, string name, TableWriter? samples = null)
    {
        if (_settings.Fixations)
            return FixationTable.Read(path, name, _settings);
        Recording recording;
        using (Work.Part(0, ShareOfReading))
            recording = Read(path, name);
        using (Work.Part(ShareOfReading, 1))
            return Analyse(recording, samples, ownsColumns: true);
    }

    /// <param name="recording">Its log gets the messages.</param>
    /// <param name="samples">Gets the rows of <c>samples.csv</c>.</param>
    /// <param name="ownsColumns">Nothing else can see the recording meanwhile.</param>
    public RecordingResult Analyse(Recording recording, TableWriter? samples = null, bool ownsColumns = false)
    {
        long sampleCount = recording.Trials.Sum(trial => (long)trial.Gaze.Length * Signals(trial).Length);
        var areas = new RecordingAreas(analyses.Context, recording);
        var results = new List<TrialResult>();
        int done = 0;
        foreach (var batch in Batches(recording.Trials))
        {
            Work.Report((double)done / recording.Trials.Count);
            foreach (var trial in Detect(batch, ownsColumns))
                results.AddRange(Analyse(recording, trial, areas, sampleCount, samples));
            done += batch.Count;
        }
        Plausibility.CheckResults(results, recording.Log);
        Plausibility.CheckSaccades(results, recording.Log);
        return new(recording.Name, recording.Format, recording.Space, results, recording.Log)
        {
            Frame = recording.Frame,
            Sidecars =
            [
                .. recording.Sidecars,
                .. areas.Files,
                .. analyses.Analyses.SelectMany(a => a.SidecarsOf(recording)),
            ],
        };
    }

    /// <summary>The signals that the settings choose, before filtering.</summary>
    public GazeSignal[] Signals(Trial trial) =>
        _settings.Eye == EyeSelection.Both && trial is { Left: { } left, Right: { } right }
            ? [left, right]
            : [trial.Gaze];

    /// <summary>Over the tracked runs only, since the lid shrinks the pupil around a blink.</summary>
    private static double MeanPupil(GazeSignal gaze)
    {
        if (gaze.Pupil.IsEmpty)
            return double.NaN;
        double total = 0;
        long count = 0;
        foreach (var run in gaze.TrackedRuns)
        {
            var (runTotal, runCount) = Columnwise.SumOfNumbers(gaze.Pupil[run.Start..run.End]);
            total += runTotal;
            count += runCount;
        }
        return total / count;
    }

    private static IEnumerable<List<Trial>> Batches(IReadOnlyList<Trial> trials)
    {
        var batch = new List<Trial>();
        long samples = 0;
        foreach (var trial in trials)
        {
            samples += trial.Gaze.Length;
            if (samples > BatchSamples && batch.Count > 0)
            {
                yield return batch;
                batch = [];
                samples = trial.Gaze.Length;
            }
            batch.Add(trial);
        }
        if (batch.Count > 0)
            yield return batch;
    }

    private DetectedTrial[] Detect(List<Trial> batch, bool ownsColumns)
    {
        int samples = batch.Sum(trial => trial.Gaze.Length);
        // Only our own detector is known to give the columns back as they were.
        bool lends = ownsColumns && samples > BatchSamples && _settings.Detector is AdaptiveDetector;
        return Cores.Map(batch, isLarge: samples > Cores.ManySamples, trial => Detect(trial, lends));
    }

    private DetectedTrial Detect(Trial trial, bool lends)
    {
        var recorded = Signals(trial);
        var filtered = Array.ConvertAll(recorded, gaze => _settings.Filter?.Apply(gaze) ?? gaze);
        DataQuality[] quality = [];
        double[] meanPupil = [];
        Cores.Each(
            trial.Gaze.Length > Cores.ManySamples,
            () => quality = Array.ConvertAll(recorded, gaze => DataQuality.Of(gaze, _settings.Metrics.RmsWindowMs)),
            () => meanPupil = Array.ConvertAll(recorded, MeanPupil)
        );
        var events = Array.ConvertAll(filtered, gaze => _settings.Detector.Detect(lends ? gaze.Lent() : gaze));
        if (events is [var left, var right])
            (events[0], events[1]) = BinocularEvents.Mark(left, right);
        return new(trial, recorded, filtered, events, quality, meanPupil);
    }

    /// <summary>One trial's result for each eye that is analysed.</summary>
    private TrialResult[] Analyse(
        Recording recording,
        DetectedTrial detected,
        RecordingAreas areas,
        long sampleCount,
        TableWriter? samplesTable
    )
    {
        var (trial, recorded, filtered, events, quality, meanPupil) = detected;
        if (_settings.Eye == EyeSelection.Both && recorded is [var only])
        {
            recording.Log.Warn(
                $"""
                Both eyes were asked for, but only one signal ({Names.Of(only.Eye)}) has any gaze, so there are rows
                for it alone.
                """
            );
        }

        var depth = GazeDepth.Of(trial, _settings.Vergence, _calibration, recording.Log);
        var depthOfSamples = samplesTable is null ? null : depth?.Smoothed();
        var results = new TrialResult[recorded.Length];
        for (int eye = 0; eye < results.Length; eye++)
        {
            recording.Log.Add(events[eye].Messages, events[eye].Repairs);
            var eventsInDepth = depth?.AddTo(events[eye]) ?? events[eye];
            var samples = new TrialSamples(recording, trial, recorded[eye], filtered[eye], eventsInDepth)
            {
                AreaSource = areas,
                ShareOfRecording = (double)recorded[eye].Length / Math.Max(1, sampleCount),
            };
            results[eye] = Keep(samples, quality[eye], meanPupil[eye]);
            if (samplesTable is not null)
                SamplesTable.WriteRows(samplesTable, samples, _settings.Pupil, depthOfSamples);
        }
        return results;
    }

    private TrialResult Keep(TrialSamples samples, DataQuality quality, double meanPupil)
    {
        var trial = samples.Trial;
        var gaze = samples.Gaze;
        double startMs = gaze.Length > 0 ? gaze.StartMs : double.NaN;
        return new(trial.Info, gaze.Eye, gaze.Space, startMs, quality, samples.Events)
        {
            Messages = trial.Messages,
            Variables = trial.Variables,
            MeanPupil = meanPupil,
            CalibrationErrorDeg = CalibrationErrorDeg(trial.Info.Participant, gaze.Eye),
            Sections = analyses.Keep(samples),
        };
    }

    private double CalibrationErrorDeg(string participant, Eye eye) =>
        eye == Eye.Average
            ? (CalibrationErrorDeg(participant, Eye.Left) + CalibrationErrorDeg(participant, Eye.Right)) / 2
            : _calibration?.RefitFor(participant, eye)?.ErrorLeaveOneOutDeg ?? double.NaN;

    /// <summary>Each array has an item for each eye that is analysed.</summary>
    private sealed record DetectedTrial(
        Trial Trial,
        GazeSignal[] Recorded,
        GazeSignal[] Filtered,
        EventList[] Events,
        DataQuality[] Quality,
        double[] MeanPupil
    );
}
