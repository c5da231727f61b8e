namespace GazeAnalysis;

/// <summary>
/// Makes a run's tables from its recordings' results, a few recordings at a time and in a fixed order.
/// </summary>
internal sealed class StudyTables
{
    private const int InputsPerCore = 8;

    private readonly AnalysisSet _analyses;
    private readonly IRecordingResults _results;
    private readonly IReadOnlyList<InputOutcome> _inputs;
    private readonly KPools _pools;

    /// <summary>The trials of a study of one file, so that its report need not measure them again.</summary>
    private TrialMetrics[]? _onlyTrials;

    /// <summary>
    /// Gathers what must be known of the whole study before its first row: K's pools, and the variables.
    /// </summary>
    public StudyTables(AnalysisSet analyses, IRecordingResults results, IReadOnlyList<InputOutcome> inputs)
    {
        _analyses = analyses;
        _results = results;
        _inputs = inputs;
        _pools = new(Settings);
        var variables = new List<string>();
        var keepers = new HashSet<string>();
        foreach (var header in Analysed.Select(results.Header))
        {
            _pools.Add(header.Pools);
            variables.AddRange(header.Variables);
            keepers.UnionWith(header.Keepers);
        }
        analyses.Settle(keepers);
        Layout = new(analyses, [.. variables.Distinct()]);
    }

    public TableLayout Layout { get; }

    private PipelineSettings Settings => _analyses.Context.Settings;

    private IEnumerable<InputOutcome> Analysed => _inputs.Where(IsAnalysed);

    /// <summary>
    /// Takes every recording past the analyses, and returns the result with the messages that they add.
    /// </summary>
    /// <param name="files">Gets the rows; null for a study in memory.</param>
    /// <param name="log">What there is to say of the study so far.</param>
    public StudyResult Complete(TableFiles? files, Log log)
    {
        var outcomes = new List<InputOutcome>();
        var eventCounts = new long[Enum.GetValues<EventType>().Length];
        int trialCount = 0;
        foreach (var (input, trials) in Written(files))
        {
            outcomes.Add(input with { Messages = [.. input.Messages, .. Review(trials)] });
            trialCount += trials.Count(trial => trial.IsFirstEye);
            for (int type = 0; type < eventCounts.Length; type++)
                eventCounts[type] += trials.Sum(trial => (long)trial[(EventType)type].Count);
        }
        files?.Finish();
        DuplicateInputs.WarnOfRepeats(Analysed, log);
        foreach (var analysis in _analyses.Analyses)
            analysis.Conclude(log);
        return new(files?.Folder ?? "", Settings, outcomes)
        {
            Messages = InputOutcome.Strictly(log.Messages, Settings.Strict),
            Measure = Measure,
            Layout = Layout,
            RowSources = RowSources(),
            TrialCount = trialCount,
            EventCounts = eventCounts,
        };
    }

    /// <summary>
    /// Each input with its trials, if it has any, once their rows are written. A few are loaded at a time.
    /// </summary>
    private IEnumerable<(InputOutcome Input, TrialMetrics[] Trials)> Written(TableFiles? files)
    {
        foreach (var batch in _inputs.Chunk(InputsPerCore * Cores.Limit))
        {
            Work.ThrowIfCancelled();
            var trials = Cores.Map(batch, isLarge: true, input => IsAnalysed(input) ? Prepared(input) : []);
            files?.Write(batch.Where(IsAnalysed), [.. trials.SelectMany(own => own)]);
            foreach (var pair in batch.Zip(trials))
                yield return pair;
        }
    }

    private static bool IsAnalysed(InputOutcome input) => input.Status == InputStatus.Analysed;

    private TrialMetrics[] Prepared(InputOutcome input)
    {
        var trials = Measure(input);
        Cores.For(trials.Length, i => Prepare(trials[i]));
        if (Settings.Report && _inputs.Count == 1)
            _onlyTrials = trials;
        return trials;
    }

    private TrialMetrics[] Measure(InputOutcome input)
    {
        if (_onlyTrials is not null)
            return _onlyTrials;
        var recording = _results.Load(input);
        var seen = new HashSet<TrialInfo>();
        bool[] isFirstEye = [.. recording.Trials.Select(trial => seen.Add(trial.Info))];
        var trials = new TrialMetrics[recording.Trials.Count];
        Cores.For(trials.Length, i => trials[i] = Metrics(recording.Trials[i], isFirstEye[i]));
        return trials;

        TrialMetrics Metrics(TrialResult trial, bool isFirst) =>
            new(recording, trial, Settings, _pools.For(trial), _analyses.Context.Areas) { IsFirstEye = isFirst };
    }

    private void Prepare(TrialMetrics trial)
    {
        foreach (var analysis in _analyses.Analyses)
            analysis.Prepare(trial);
    }

    private List<Message> Review(TrialMetrics[] trials)
    {
        var log = new Log();
        foreach (var trial in trials)
        {
            foreach (var analysis in _analyses.Analyses)
                analysis.Review(trial, log);
        }
        return InputOutcome.Strictly(log.Messages, Settings.Strict);
    }

    private OrderedDictionary<string, Func<InputOutcome?, IEnumerable<TableRow>>> RowSources()
    {
        var sources = new OrderedDictionary<string, Func<InputOutcome?, IEnumerable<TableRow>>>();
        foreach (var table in _analyses.Tables)
            sources[table.FileName] = input => input is null ? Rows(table) : Rows(table, input);
        return sources;
    }

    private List<TableRow> Rows(ResultTable table, InputOutcome input) =>
        input.Status == InputStatus.Analysed ? Layout.Rows(table, Measure(input)) : [];

    private IEnumerable<TableRow> Rows(ResultTable table)
    {
        foreach (var row in _inputs.SelectMany(input => Rows(table, input)))
            yield return row;
        foreach (var row in TableRow.Collect(Layout.HeaderOf(table), table.WriteLastRows))
            yield return row;
    }
}
