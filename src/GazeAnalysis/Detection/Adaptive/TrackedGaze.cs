namespace GazeAnalysis;

/// <summary>A signal with the stretches of it in which the adaptive detector looks for movements.</summary>
internal sealed class TrackedGaze(GazeSignal signal)
{
    /// <summary>
    /// The gaze on both sides of a dropout this short is judged together, even if no event may span it.
    /// </summary>
    private const double DropoutMs = 40;

    /// <summary>A tracker that loses or regains the eye often does so in mid-movement.</summary>
    private static readonly StillnessCriterion BesideLoss = new(ForMs: 20, BelowDegS: 30);

    public GazeSignal Signal => signal;

    public Viewing Viewing { get; init; }

    /// <summary>The tracked runs, joined across brief dropouts but never across a blink or absent rows.</summary>
    public List<SampleRange> Stretches { get; } =
        TrackedRunFinder.Joined(signal.TrackedRuns, Dropouts.Find(signal, Math.Max(DropoutMs, signal.StepMs)));

    /// <summary>The step of the grid to which the gaze was coarsely rounded, or 0.</summary>
    public double RoundingDeg { get; } = Rounding.StepDeg(signal);

    /// <summary>The stretches less any unfinished movement at their ends.</summary>
    private SampleRange[] TrimmedStretches =>
        field ??= Cores.Map(Stretches, isLarge: signal.Length > Cores.ManySamples, WithStillEnds);

    /// <summary>The intervals that the saccades and their oscillations leave, for fixation and pursuit.</summary>
    public List<SampleRange> Between(List<FoundSaccade> saccades)
    {
        var intervals = new List<SampleRange>(Stretches.Count + saccades.Count);
        int next = 0;
        for (int s = 0; s < Stretches.Count; s++)
        {
            var (from, to) = TrimmedStretches[s];
            for (; next < saccades.Count && saccades[next].Start < Stretches[s].End; next++)
            {
                int until = Math.Min(to, saccades[next].Start);
                if (until > from)
                    intervals.Add(new(from, until));
                from = Math.Max(from, saccades[next].Settled);
            }
            if (to > from)
                intervals.Add(new(from, to));
        }
        return intervals;
    }

    /// <summary>The stretch that holds a sample, which one of them must.</summary>
    public SampleRange StretchAt(int sample) =>
        Stretches[Sorted.CountBelow(Stretches.Count, i => Stretches[i].End <= sample)];

    private SampleRange WithStillEnds(SampleRange stretch) =>
        new(
            stretch.Start + (BesideLoss.SamplesUntilStill(signal, stretch, fromEnd: false) ?? 0),
            stretch.End - (BesideLoss.SamplesUntilStill(signal, stretch, fromEnd: true) ?? 0)
        );
}
