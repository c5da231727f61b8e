namespace GazeAnalysis;

/// <summary>Every metric of one eye in one trial, made from its events.</summary>
internal sealed class TrialMetrics
{
    private const int DefaultColumns = 4;
    private const int DefaultRows = 3;

    public TrialMetrics(RecordingResult recording, TrialResult trial, PipelineSettings settings, CoefficientK pool, StudyAreas? areas)
    {
        (Recording, Trial, Settings) = (recording, trial, settings);
        var (events, metrics, screen) = (trial.Events, settings.Metrics, recording.Space.Screen);
        KPerEvent = pool.PerEvent(events);
        K = pool.Mean(KPerEvent);
        Summaries = Array.ConvertAll(Enum.GetValues<EventType>(), type => EventSummary.Of(events, type));
        MainSequence = MainSequenceFit.Of(events.Saccades);
        Nni = NearestNeighborIndex.Of(events.Fixations, screen, metrics.NniArea, metrics.NniEdgeCorrection);
        CoveragePct = screen is null || events.Fixations.Count == 0 ? double.NaN : Coverage.Pct(events.Fixations, screen, metrics.CoverageDiameterDeg);
        Breaches = settings.Limits.Breaches(trial.Quality.LossPct, trial.Quality.RmsS2SDeg, trial.Quality.EffectiveRateHz, settings.Calibration is null ? null : trial.CalibrationErrorDeg);

        AoiStimulus = areas?.StimulusOf(recording.Name, trial.Info);
        var set = areas?.SetFor(AoiStimulus!);
        Aois = set?.Measure(events.Fixations, trial.StartMs);
        if (screen is not null && (areas is null || (metrics.GridColumns ?? metrics.GridRows) is not null))
        {
            int columns = metrics.GridColumns ?? DefaultColumns, rows = metrics.GridRows ?? DefaultRows;
            Chains.Add(new($"grid {columns}x{rows}", TransitionMatrix.OverGrid(events.Fixations, screen, columns, rows), cell => $"r{cell / columns + 1}c{cell % columns + 1}"));
        }
        if (set is { Names.Count: > 0 })
            Chains.Add(new("aois", new(Aois!.Sequence, set.Names.Count), area => set.Names[area]));
    }

    public RecordingResult Recording { get; }

    public TrialResult Trial { get; }

    public PipelineSettings Settings { get; }

    public double[] KPerEvent { get; }

    public double K { get; }

    public MainSequenceFit MainSequence { get; }

    public double Nni { get; }

    public double CoveragePct { get; }

    public List<(string Key, string Text)> Breaches { get; }

    /// <summary>The areas' name for the stimulus, empty if they have none; null without areas.</summary>
    public string? AoiStimulus { get; }

    public AoiAnalysis? Aois { get; }

    /// <summary>Transitions over the grid, the areas or both. The first gives the trial's entropy.</summary>
    public List<Chain> Chains { get; } = [];

    private EventSummary[] Summaries { get; }

    public EventSummary this[EventType type] => Summaries[(int)type];

    public List<(double FromMs, int Pairs, double K)> KByTime() => CoefficientK.Bins(Trial.Events, KPerEvent, Trial.StartMs, Settings.Metrics.KBinMs);

    public sealed record Chain(string States, TransitionMatrix Matrix, Func<int, string> StateName);
}
