using System.Collections.Concurrent;

namespace GazeAnalysis;

/// <summary>
/// One eye in one trial while the tables are written: its stored result, and the metrics of its events.
/// </summary>
internal sealed class TrialMetrics
{
    private const int DefaultColumns = 4;
    private const int DefaultRows = 3;

    private readonly ConcurrentDictionary<object, Lazy<object?>> _shared = new(concurrencyLevel: 1, capacity: 1);
    private readonly StudyAreas? _areas;
    private EventSummary[]? _summaries;
    private double? _nni;
    private double? _coveragePct;

    public TrialMetrics(
        RecordingResult recording,
        TrialResult trial,
        PipelineSettings settings,
        CoefficientK pool,
        StudyAreas? areas
    )
    {
        _areas = areas;
        Recording = recording;
        Trial = trial with { Recording = recording.Name };
        Settings = settings;
        Pool = pool;
        KPerEvent = pool.PerEvent(trial.Events);
        K = pool.Mean(KPerEvent);
        Breaches = settings.Limits.Breaches(
            trial.Quality.LossPct,
            trial.Quality.RmsS2sDeg,
            trial.Quality.EffectiveRateHz,
            settings.Calibration is null ? null : trial.CalibrationErrorDeg
        );

        AreaChoice = areas?.ChoiceFor(recording.Name, trial.Info, trial.Space, trial.Variables);
        Aois = KeptLooks() ?? (areas is null ? null : OfFixations(areas));
    }

    public RecordingResult Recording { get; }

    public TrialResult Trial { get; }

    /// <summary>False for the second of two eyes that were analysed apart.</summary>
    public bool IsFirstEye { get; init; } = true;

    public PipelineSettings Settings { get; }

    /// <summary>The trials over which this one's K is standardised.</summary>
    public CoefficientK Pool { get; }

    public double[] KPerEvent { get; }

    public double K { get; }

    // The costlier figures wait until they are asked for, so that they are worked out while events.csv is written.
    public MainSequenceFit MainSequence => field ??= MainSequenceFit.Of(Trial.Events.Saccades);

    public double Nni =>
        _nni ??= NearestNeighborIndex.Of(
            Trial.Events.Fixations,
            Trial.Space.Screen,
            Settings.Metrics.NniArea,
            Settings.Metrics.NniEdgeCorrection
        );

    public double CoveragePct =>
        _coveragePct ??=
            Trial.Space.Screen is { } screen && Trial.Events.Fixations.Count > 0
                ? Coverage.Pct(Trial.Events.Fixations, screen, Settings.Metrics.CoverageDiameterDeg)
                : double.NaN;

    /// <summary>The quality limits that were not met.</summary>
    public List<(string Key, string Text)> Breaches { get; }

    /// <summary>Null without areas.</summary>
    public AreaChoice? AreaChoice { get; }

    /// <summary>The areas' name for what the trial showed, or else its own.</summary>
    public string Stimulus => AreaChoice?.Stimulus is { Length: > 0 } name ? name : Trial.Info.Stimulus;

    /// <summary>The areas that apply to the trial.</summary>
    public IEnumerable<AreaOfInterest> Areas => _areas?.For(AreaChoice!) ?? [];

    /// <summary>One object for all the trials that have the same areas; null without areas.</summary>
    public AoiSet? AreaSet => _areas?.SetFor(AreaChoice!);

    public AoiAnalysis? Aois { get; }

    /// <summary>
    /// Whether it has rows in <c>looks.csv</c>, be its areas from the settings or from the recording.
    /// </summary>
    public bool HasLooks => WindowsAnalysis.HasLooks(Trial);

    /// <summary>Transitions over the grid, the areas or both. The first gives the trial's entropy.</summary>
    public List<Chain> Chains => Once(typeof(Chain), ListChains);

    public EventSummary this[EventType type] => (_summaries ??= EventSummary.OfEach(Trial.Events))[(int)type];

    /// <summary>Works something out once for this trial, however many tables and threads ask under this key.</summary>
    public T Once<T>(object key, Func<T> compute) =>
        (T)_shared.GetOrAdd(key, static (_, work) => new(() => work()), compute).Value!;

    public List<(double FromMs, int Pairs, double K)> KByTime() =>
        CoefficientK.Bins(Trial.Events, KPerEvent, Trial.StartMs, Settings.Metrics.KBinMs);

    /// <summary>K by time from only some of the events, each with the K that it has in the whole trial.</summary>
    public List<(double FromMs, int Pairs, double K)> KByTime(Func<GazeEvent, bool> counts)
    {
        double[] counted = [.. Trial.Events.Zip(KPerEvent, (e, k) => counts(e) ? k : double.NaN)];
        return CoefficientK.Bins(Trial.Events, counted, Trial.StartMs, Settings.Metrics.KBinMs);
    }

    /// <summary>This trial measured anew, as if it had only these events.</summary>
    public TrialMetrics With(EventList events) =>
        new(Recording, Trial with { Events = events }, Settings, Pool, _areas);

    /// <summary>
    /// A figure may be given only a stretch of the events, and then has only the looks of that stretch.
    /// </summary>
    private AoiAnalysis? KeptLooks()
    {
        var kept = AreaLooksAnalysis.Of(Trial);
        var events = Trial.Events;
        if (kept is null || kept.Sequence.Count == events.Fixations.Count)
            return kept;
        return kept.Within(events.Count == 0 ? default : new(events[0].OnsetMs, events[^1].OffsetMs), Trial.StartMs);
    }

    private AoiAnalysis OfFixations(StudyAreas areas)
    {
        var set = areas.SetFor(AreaChoice!);
        double zeroMs = areas.Clock.ZeroMs(Trial.Messages, Trial.StartMs);
        return new(
            Trial.Space.HasPositions ? set.Names : [],
            set.Assign(Trial.Events.Fixations, zeroMs),
            Trial.StartMs
        );
    }

    private List<Chain> ListChains()
    {
        var chains = new List<Chain>();
        bool isGridAskedFor = Settings.Metrics.GridColumns is not null || Settings.Metrics.GridRows is not null;
        if (Trial.Space.Screen is { } screen && (_areas is null || isGridAskedFor))
            chains.Add(OverGrid(screen));
        if (Aois is { Names: { Count: > 0 } names })
            chains.Add(new("aois", new(Aois.Sequence, names.Count), area => names[area]));
        return chains;
    }

    private Chain OverGrid(Screen screen)
    {
        int columns = Settings.Metrics.GridColumns ?? DefaultColumns;
        int rows = Settings.Metrics.GridRows ?? DefaultRows;
        var matrix = TransitionMatrix.OverGrid(Trial.Events.Fixations, screen, columns, rows);
        return new($"grid {columns}x{rows}", matrix, cell => $"r{cell / columns + 1}c{cell % columns + 1}");
    }

    /// <summary>A scanpath as a Markov chain, with a description of its states and the name of each.</summary>
    public sealed record Chain(string States, TransitionMatrix Matrix, Func<int, string> StateName);
}
