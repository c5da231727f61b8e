namespace GazeAnalysis;

/// <summary>Analyses one recording into the store, or finds it there already.</summary>
internal sealed class StoredAnalysis(RunRecord run, RecordingAnalyser analyser, PartStore store, bool resume)
{
    private readonly string _settingsKey = SettingsKey(run);

    public static InputOutcome Outcome(InputOutcome input, PartHeader header, bool strict) => (input with
    {
        Status = InputStatus.Analysed,
        Format = header.Recording.Format,
        Messages = header.Recording.Log.Messages,
        Repairs = header.Recording.Log.Repairs,
        Space = header.Recording.Space,
    }).Judged(strict);

    public InputOutcome Run(InputFile file, Func<string> hash)
    {
        // The path counts, since a pattern on it can name the participant.
        string Part() => Hashes.OfText($"{_settingsKey}\n{file.Name}\n{(run.Settings.Input.PathPattern is null ? "" : file.Path)}\n{hash()}")[..32];
        var header = resume ? store.TryReuse(Part(), run.Settings.Samples) : null;
        bool isReused = header is not null;
        if (header is null)
        {
            using var samples = run.Settings.Samples ? store.CreateTemporary() : null;
            RecordingResult result;
            using (var writer = samples is null ? null : new TableWriter(samples))
                result = analyser.Analyse(file.Path, file.Name, writer);
            header = PartHeader.Of(result, samples?.Length ?? 0);
            store.Save(Part(), header, result, samples);
        }
        return Outcome(new(file.Name, file.Path) { Part = Part(), IsReused = isReused }, header, run.Settings.Strict);
    }

    /// <summary>All that a stored result depends on. Areas, limits and most metrics act later, so changing them redoes nothing.</summary>
    private static string SettingsKey(RunRecord run)
    {
        var settings = run.Settings with { Aois = new(), Limits = new(), Validation = new(), Strict = false, Calibration = null, Metrics = new() { RmsWindowMs = run.Settings.Metrics.RmsWindowMs } };
        // The builds count too: a corrected method, ours or the user's, must not be passed over.
        var builds = new object?[] { settings, settings.Detector, settings.Filter }.Select(part => part?.GetType().Module.ModuleVersionId.ToString());
        return $"{SettingsWriter.ToJson(settings)}\n{run.SettingFiles.GetValueOrDefault("calibration")}\n{string.Join(' ', builds)}";
    }
}
