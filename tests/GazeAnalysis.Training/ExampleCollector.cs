namespace GazeAnalysis.Training;

/// <summary>
/// Runs the detector's own stages over labelled gaze, and pairs the features with what the coders said.
/// </summary>
internal sealed class ExampleCollector(SeededRandom random)
{
    private readonly WorkingSignal _signal = new();
    private readonly List<SaccadeCandidate> _candidates = [];
    private readonly BoundaryFeatures _boundary = new();
    private readonly FeatureTable _table = new();

    public Examples Saccade { get; } = new(CandidateFeatures.Count, 2);

    public Examples FineBoundary { get; } = new(BoundaryFeatures.Count, 3);

    public Examples CoarseBoundary { get; } = new(BoundaryFeatures.Count, 3);

    public Examples PursuitAnywhere { get; } = new(PursuitFeatures.Count, 2);

    public Examples PursuitAmidMotion { get; } = new(PursuitFeatures.Count, 2);

    public void AddMovements(LabelledGaze trial, float weight)
    {
        var gaze = new AdaptiveDetector().Prepare(trial.Clean(), new());
        Span<float> features = stackalloc float[CandidateFeatures.Count];
        var tracked = new TrackedGaze(gaze);
        foreach (var (stretch, block) in WorkingSignal.Blocks(tracked))
        {
            _signal.Load(tracked, stretch, block);
            SaccadeCandidates.Find(_signal, _candidates);
            int[][] matches =
            [
                .. trial.Coders.Select(events => _candidates.Select(c => SaccadeAt(gaze, c, events)).ToArray()),
            ];
            for (int i = 0; i < _candidates.Count; i++)
            {
                var votes = new float[2];
                var saccades = new List<(LabelledSpan[] Events, int Index)>();
                foreach (var (events, match) in trial.Coders.Zip(matches))
                {
                    if (match[i] >= 0 && IsStrongest(i, match))
                    {
                        votes[SaccadeBoundaries.Saccade] += weight / matches.Length;
                        saccades.Add((events, match[i]));
                    }
                    else if (
                        match[i] < 0
                        && LabelledGaze.TypeAt(events, TimeOf(gaze, _candidates[i].Peak)) != Agreement.Undefined
                    )
                    {
                        votes[SaccadeBoundaries.Other] += weight / matches.Length;
                    }
                }
                CandidateFeatures.Write(_signal, _candidates[i], features);
                Saccade.Add(features, votes);
                if (saccades.Count > 0)
                    AddBoundaries(gaze, _candidates[i], saccades, weight);
            }
        }
    }

    /// <summary>
    /// The intervals are those that the model's own saccades leave, since it will have no others in use.
    /// </summary>
    public void AddPursuit(LabelledGaze trial, AdaptiveModel model, float weightAnywhere, float weightAmidMotion)
    {
        var gaze = new AdaptiveDetector().Prepare(trial.Clean(), new());
        if (gaze.RateHz < PursuitFinder.MinRateHz)
            return;
        var tracked = new TrackedGaze(gaze);
        var intervals = tracked.Between(SaccadeFinder.Find(tracked, model));
        bool sceneMoves =
            trial.Set != LabelledGaze.Images && trial.Coders.Any(events => events.Any(e => e.Type == "pursuit"));
        // Nothing moves in a still image, whatever the trace looks like.
        int ClassOf(string type) =>
            type == "pursuit" && sceneMoves ? PursuitExamples.Pursuit
            : type is "fixation" or "pursuit" ? PursuitExamples.Fixation
            : -1;
        double[] timeMs = gaze.TimeMs.ToArray();
        int[][] coders = [.. trial.Coders.Select(events => Array.ConvertAll(Agreement.Paint(timeMs, events), ClassOf))];
        const double MostNoiseDeg = 1.5 * PursuitFinder.MaxNoiseDeg;
        PursuitExamples.Add(PursuitAnywhere, gaze, intervals, coders, weightAnywhere, MostNoiseDeg);
        if (sceneMoves)
            PursuitExamples.Add(PursuitAmidMotion, gaze, intervals, coders, weightAmidMotion, MostNoiseDeg);
    }

    private void AddBoundaries(
        GazeSignal gaze,
        SaccadeCandidate candidate,
        List<(LabelledSpan[] Events, int Index)> saccades,
        float weight
    )
    {
        var examples = SaccadeBoundaries.ShowsOscillation(_signal, candidate.Noise) ? FineBoundary : CoarseBoundary;
        var extent = BoundaryFeatures.ExtentOf(_signal, candidate);
        _boundary.Write(_signal, candidate, extent, _table);
        var window = extent.Window;
        // Neighbouring samples at a high rate say much the same.
        double share = Math.Min(1, _signal.StepMs / 8);
        for (int i = window.Start; i < window.End; i++)
        {
            if (!random.Chance(share))
                continue;
            var votes = new float[3];
            foreach (var (events, saccade) in saccades)
            {
                int at = LabelledGaze.IndexAt(events, TimeOf(gaze, i));
                if (at >= 0 && events[at].Type is not (Agreement.Undefined or "blink"))
                    votes[
                        at == saccade ? SaccadeBoundaries.Saccade
                        : at == saccade + 1 && events[at].Type == "pso" ? SaccadeBoundaries.Oscillation
                        : SaccadeBoundaries.Other
                    ] += weight / saccades.Count;
            }
            examples.Add(_table, i - window.Start, votes);
        }
    }

    private bool IsStrongest(int candidate, int[] match) =>
        !Enumerable
            .Range(Math.Max(0, candidate - 4), 9)
            .Any(i =>
                i < match.Length
                && match[i] == match[candidate]
                && _candidates[i].StepDeg > _candidates[candidate].StepDeg
            );

    /// <summary>
    /// The coder's saccade in which a candidate's step lies, give or take a part of its width; −1 if there is none.
    /// </summary>
    private int SaccadeAt(GazeSignal gaze, SaccadeCandidate candidate, LabelledSpan[] events)
    {
        double slackMs = candidate.Width * _signal.StepMs / 3;
        double fromMs = TimeOf(gaze, candidate.Peak - 1) - slackMs,
            toMs = TimeOf(gaze, candidate.Peak) + slackMs;
        for (
            int i = Math.Max(0, LabelledGaze.IndexAt(events, fromMs));
            i < events.Length && events[i].OnsetMs < toMs;
            i++
        )
        {
            if (events[i].Type == "saccade" && events[i].OffsetMs > fromMs)
                return i;
        }
        return -1;
    }

    private double TimeOf(GazeSignal gaze, int working) =>
        gaze.TimeMs[Math.Min(gaze.Length - 1, _signal.SourceIndex(working))];
}
