using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>Places the start and the end of a saccade, and the end of the oscillation after it.</summary>
internal sealed class SaccadeBoundaries
{
    public const int Other = 0;
    public const int Saccade = 1;
    public const int Oscillation = 2;
    public const double MinOscillationRateHz = 150;

    private const double MinOscillationMs = 6;

    // A longer sample that holds a saccade's end holds much of its movement, so in doubt it goes to the saccade.
    private const double LongStepMs = 3;
    private const float OddsForLongStep = 0.7f;

    // The networks learnt from labels made before noise was added. Coders who see the noise pass over doubtful
    // oscillations, and end a fixation a little before they are sure of the saccade.
    private const float OscillationCostInNoise = 0.8f;
    private const double LeadInNoiseMs = 4;

    /// <summary>The noise of a signal that has none: a made one, whose boundaries are plain to see.</summary>
    private const double NoiselessDeg = 1e-7;

    // The core of a window is scored first. Log-odds of rest this high on both sides leave nothing to find beyond it.
    private const double CoreShare = 0.6;
    private const double CoreShareBeforePeak = 0.3;
    private const float SureOdds = 8;

    private readonly BoundaryFeatures _source = new();
    private readonly FeatureTable _features = new();
    private readonly FeatureTable _scratch = new();

    public static bool ShowsOscillation(WorkingSignal signal, NoiseLevel noise) =>
        signal.StepMs <= 1000 / MinOscillationRateHz && !noise.IsHigh;

    public FoundSaccade Place(GazeSignal gaze, WorkingSignal signal, in SaccadeCandidate candidate, AdaptiveModel model)
    {
        bool fine = ShowsOscillation(signal, candidate.Noise);
        bool noisy = candidate.Noise.IsHigh;
        var extent = BoundaryFeatures.ExtentOf(signal, candidate);
        var window = extent.Window;
        var (start, end, settled) = Label(signal, candidate, extent, fine ? model.FineBoundary : model.CoarseBoundary);
        if ((settled - end) * signal.StepMs < MinOscillationMs)
            settled = end;
        if (noisy)
            start -= (int)(LeadInNoiseMs / signal.StepMs + 0.001);
        var saccade = new FoundSaccade(
            signal.SourceIndex(start),
            signal.SourceIndex(end),
            signal.SourceIndex(settled),
            signal.SourceIndex(candidate.Peak),
            (float)candidate.StepDeg,
            fine
        );
        return Exact(gaze, saccade, new(signal.SourceIndex(window.Start), signal.SourceIndex(window.End))) ?? saccade;
    }

    /// <summary>
    /// The likeliest labelling in the order other, saccade, oscillation, other, whose saccade touches the peak.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (int Start, int End, int Settled) Decode(FeatureTable scores, int peak, float oscillationCost)
    {
        ReadOnlySpan<float> other = scores.Row(Other);
        ReadOnlySpan<float> saccade = scores.Row(Saccade);
        ReadOnlySpan<float> oscillation = scores.Row(Oscillation);
        (float Score, int Start) inSaccade = (float.NegativeInfinity, peak);
        (float Score, int Start, int End) inOscillation = (float.NegativeInfinity, peak, peak + 1);
        (float Score, int Start, int End, int Settled) best = (float.NegativeInfinity, peak, peak + 1, peak + 1);
        for (int i = 0; i < scores.Cases; i++)
        {
            if (i <= peak && inSaccade.Score < 0)
                inSaccade = (0, i);
            inSaccade.Score += saccade[i] - other[i];
            inOscillation.Score += oscillation[i] - other[i] - oscillationCost;
            if (i + 1 >= peak && inSaccade.Score > inOscillation.Score)
                inOscillation = (inSaccade.Score, inSaccade.Start, i + 1);
            if (inOscillation.Score > best.Score)
                best = (inOscillation.Score, inOscillation.Start, inOscillation.End, i + 1);
        }
        return (best.Start, best.End, best.Settled);
    }

    /// <summary>The part of a window in which most saccades start and settle, in whole vectors of any width.</summary>
    private static SampleRange CoreOf(SampleRange window, int peak)
    {
        const int Multiple = 16;
        int length = ((int)(CoreShare * window.Length) + Multiple - 1) / Multiple * Multiple;
        int start = Math.Max(window.Start, peak - (int)(CoreShareBeforePeak * length));
        return length >= window.Length ? window : new(start, Math.Min(window.End, start + length));
    }

    /// <summary>The log-odds that some samples are neither saccade nor oscillation.</summary>
    private static float OddsOfRest(FeatureTable scores, int start, int end)
    {
        float odds = 0;
        for (int i = start; i < end; i++)
            odds += scores[Other, i] - float.MaxNative(scores[Saccade, i], scores[Oscillation, i]);
        return odds;
    }

    /// <summary>Scores the window's core, and all of it only if the gaze is not surely at rest at its ends.</summary>
    private (int Start, int End, int Settled) Label(
        WorkingSignal signal,
        in SaccadeCandidate candidate,
        in BoundaryFeatures.Extent extent,
        Perceptron network
    )
    {
        var whole = extent.Window;
        float oscillationCost = candidate.Noise.IsHigh ? OscillationCostInNoise : 0;
        for (var part = CoreOf(whole, candidate.Peak); ; part = whole)
        {
            var scores = Score(signal, candidate, extent with { Window = part }, network);
            var (start, end, settled) = Decode(scores, candidate.Peak - part.Start, oscillationCost);
            bool holdsStart = part.Start == whole.Start || OddsOfRest(scores, 0, start) >= SureOdds;
            bool holdsEnd = part.End == whole.End || OddsOfRest(scores, settled, part.Length) >= SureOdds;
            if (holdsStart && holdsEnd)
                return (part.Start + start, part.Start + end, part.Start + settled);
        }
    }

    private FeatureTable Score(
        WorkingSignal signal,
        in SaccadeCandidate candidate,
        in BoundaryFeatures.Extent extent,
        Perceptron network
    )
    {
        _source.Write(signal, candidate, extent, _features);
        var scores = network.Score(_features, _scratch);
        if (ShowsOscillation(signal, candidate.Noise) && signal.StepMs > LongStepMs)
        {
            for (int i = candidate.Peak - extent.Window.Start; i < scores.Cases; i++)
                scores[Saccade, i] += OddsForLongStep;
        }
        return scores;
    }

    /// <summary>
    /// Gaze that is perfectly still up to a movement and from its end on needs no judgement: the saccade runs from the
    /// last sample at the old place to the first at the new. Null for any other gaze, and if the movement turns back.
    /// </summary>
    private static FoundSaccade? Exact(GazeSignal gaze, FoundSaccade saccade, SampleRange window)
    {
        int start = window.Start,
            end = window.End - 1;
        while (start < end && StepAfter(start).Length < NoiselessDeg)
            start++;
        while (end > start && StepAfter(end - 1).Length < NoiselessDeg)
            end--;
        if (start == window.Start || end == window.End - 1 || end == start)
            return null;
        for (int i = start + 1; i < end; i++)
        {
            if (!(StepAfter(i).Dot(StepAfter(i - 1)) > 0))
                return null;
        }
        return saccade with { Start = start, End = end, Settled = end };

        Displacement StepAfter(int i) => new(gaze.XDeg[i + 1] - gaze.XDeg[i], gaze.YDeg[i + 1] - gaze.YDeg[i]);
    }
}
