using static System.FormattableString;

namespace GazeAnalysis;

/// <summary>Time in pursuit is missing from every measure of fixations, so a run tells how much there was.</summary>
internal sealed class PursuitAnalysis(AnalysisContext context) : Analysis("pursuit-share")
{
    private readonly OrderedDictionary<string, (double PursuitMs, double LookingMs)> _byRecording = [];

    internal override bool IsWanted => context.Settings is { Detector: AdaptiveDetector, Fixations: false };

    internal override void Review(TrialMetrics trial, Log log)
    {
        double pursuitMs = trial[EventType.Pursuit].TotalMs;
        double lookingMs = pursuitMs + trial[EventType.Fixation].TotalMs;
        var before = _byRecording.GetValueOrDefault(trial.Recording.Name);
        _byRecording[trial.Recording.Name] = (before.PursuitMs + pursuitMs, before.LookingMs + lookingMs);
    }

    internal override void Conclude(Log log)
    {
        double pursuitMs = _byRecording.Values.Sum(time => time.PursuitMs);
        if (!(pursuitMs > 0))
            return;
        double pct = 100 * pursuitMs / _byRecording.Values.Sum(time => time.LookingMs);
        var (recording, mostPct) = _byRecording
            .Where(own => own.Value.PursuitMs > 0)
            .Select(own => (own.Key, Pct: 100 * own.Value.PursuitMs / own.Value.LookingMs))
            .MaxBy(own => own.Pct);
        string most = _byRecording.Count > 1 ? Invariant($" ({mostPct:0.#}% in {recording})") : "";
        log.Note(
            $"""
            Smooth pursuit takes {pct:0.#}% of the looking time{most}, which measures of fixations leave out. If nothing
            moved, set detector.pursuit to false.
            """
        );
    }
}
