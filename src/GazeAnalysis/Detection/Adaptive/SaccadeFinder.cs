using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>A saccade and the settling that follows it, as indices into the gaze signal.</summary>
/// <param name="Start">The saccade's first sample.</param>
/// <param name="End">The sample after its last.</param>
/// <param name="Settled">The sample after the oscillation's last; <paramref name="End"/> if there is none.</param>
/// <param name="Peak">The sample after its greatest step.</param>
/// <param name="StepDeg">The length of that step.</param>
/// <param name="ShowsOscillation">
/// Whether the rate and the noise let an oscillation be seen, rather than just expected.
/// </param>
internal readonly record struct FoundSaccade(
    int Start,
    int End,
    int Settled,
    int Peak,
    float StepDeg,
    bool ShowsOscillation
);

/// <summary>
/// Finds saccades block by block: one network accepts candidates, and another places their boundaries.
/// </summary>
internal sealed class SaccadeFinder
{
    private const int BatchSize = 64;

    /// <summary>
    /// The log-odds needed in noise, where coders pass over the doubtful saccades that they would mark in clean data.
    /// </summary>
    private const float OddsInNoise = 1;

    /// <summary>
    /// Finders are kept from trial to trial, since their buffers cost as much to make as a short trial to search.
    /// </summary>
    private static readonly ConcurrentStack<SaccadeFinder> Idle = new();

    private readonly WorkingSignal _signal = new();
    private readonly List<SaccadeCandidate> _candidates = [];
    private readonly SaccadeBoundaries _boundaries = new();
    private readonly FeatureTable _features = new();
    private readonly FeatureTable _scratch = new();

    /// <summary>The saccades in order, none overlapping another or leaving its stretch.</summary>
    public static List<FoundSaccade> Find(TrackedGaze gaze, AdaptiveModel model)
    {
        var blocks = WorkingSignal.Blocks(gaze);
        var found = new List<FoundSaccade>[blocks.Count];
        Cores.For(blocks.Count, i =>
        {
            var finder = Idle.TryPop(out var used) ? used : new();
            finder._signal.Load(gaze, blocks[i].Stretch, blocks[i].Block);
            found[i] = finder.Search(gaze.Signal, model);
            Idle.Push(finder);
        });
        var saccades = new List<FoundSaccade>(found.Sum(block => block.Count));
        foreach (var block in found)
        {
            foreach (var saccade in block)
                Append(saccades, saccade);
        }
        return JumpGuard.Complete(gaze, saccades);
    }

    /// <summary>
    /// Settles overlaps: a weaker peak within a saccade or its oscillation is a part of it, and saccades that meet are
    /// one.
    /// </summary>
    private static void Append(List<FoundSaccade> saccades, FoundSaccade next)
    {
        while (saccades.Count > 0 && next.Start < saccades[^1].Settled)
        {
            var last = saccades[^1];
            if (next.Peak < last.Settled && next.StepDeg < last.StepDeg / 2)
                return;
            if (next.Start >= last.End)
            {
                saccades[^1] = last with { Settled = next.Start };
                break;
            }
            saccades.RemoveAt(saccades.Count - 1);
            next = (next.StepDeg > last.StepDeg ? next : last) with
            {
                Start = Math.Min(last.Start, next.Start),
                End = Math.Max(last.End, next.End),
                Settled = Math.Max(last.Settled, next.Settled),
            };
        }
        saccades.Add(next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<FoundSaccade> Search(GazeSignal gaze, AdaptiveModel model)
    {
        var found = new List<FoundSaccade>();
        SaccadeCandidates.Find(_signal, _candidates);
        Span<float> features = stackalloc float[CandidateFeatures.Count];
        Span<float> odds = stackalloc float[BatchSize];
        for (int first = 0; first < _candidates.Count; first += BatchSize)
        {
            int count = Math.Min(BatchSize, _candidates.Count - first);
            _features.Reshape(CandidateFeatures.Count, count);
            for (int i = 0; i < count; i++)
            {
                CandidateFeatures.Write(_signal, _candidates[first + i], features);
                _features.SetCase(i, features);
            }
            model.Saccade.WriteOdds(_features, _scratch, odds);
            for (int i = 0; i < count; i++)
            {
                var candidate = _candidates[first + i];
                bool isLikely = odds[i] > (candidate.Noise.IsHigh ? OddsInNoise : 0) && !RestsOnPadding(candidate);
                if (isLikely || IsPlainJump(candidate))
                    found.Add(_boundaries.Place(gaze, _signal, candidate, model));
            }
        }
        return found;
    }

    /// <summary>
    /// In heavy noise, a mean that is mostly a stretch's last sample, held, is as noisy as that one sample.
    /// </summary>
    private bool RestsOnPadding(in SaccadeCandidate candidate) =>
        candidate.Noise.IsHigh && 4 * SamplesToEdge(candidate) < candidate.Width;

    private int SamplesToEdge(in SaccadeCandidate candidate) =>
        Math.Min(candidate.Peak - _signal.Recorded.Start, _signal.Recorded.End - candidate.Peak);

    /// <summary>
    /// An abrupt, lasting step far above the noise ends a fixation, however unlike the training data it looks.
    /// </summary>
    private bool IsPlainJump(in SaccadeCandidate candidate)
    {
        // Near a stretch's end the held padding would make any stray sample look lasting.
        if (SamplesToEdge(candidate) < Math.Max(2, _signal.Samples(60)))
            return false;
        int wide = Math.Max(3, _signal.Samples(120));
        double lastingDeg = candidate.Direction.Dot(_signal.Step(candidate.Peak, wide));
        double neededDeg = Math.Min(0.4 + 25 * candidate.Noise.CoarseDeg, 1.5 + 6 * candidate.Noise.CoarseDeg);
        // A jump is as large between narrow means as between wide ones, whereas pursuit grows with their width. So does
        // a webcam's smeared saccade, which must end a fixation all the same.
        bool mayBePursuit =
            1000 / _signal.StepMs >= PursuitFinder.MinRateHz
            && candidate.Noise.FineDeg <= 1.5 * PursuitFinder.MaxNoiseDeg;
        double leastShare = mayBePursuit ? (1 + (double)candidate.Width / wide) / 2 : 0.5;
        return lastingDeg > neededDeg
            && candidate.StepDeg > leastShare * lastingDeg
            && candidate.StepDeg < 1.5 * lastingDeg;
    }
}
