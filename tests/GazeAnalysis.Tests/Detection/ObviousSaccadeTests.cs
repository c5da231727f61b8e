using CsCheck;

namespace GazeAnalysis.Tests.Detection;

/// <summary>What the default detector must get right whatever its networks say.</summary>
public class ObviousSaccadeTests
{
    private const double RestMs = 600;

    private static readonly AdaptiveDetector Detector = new();

    private static readonly Gen<Jump> Jumps = Gen.Select(
        Gen.OneOf<double>([30.0, 60, 90, 120, 250, 300, 500, 1000, 2000]),
        Gen.Double[0, 1].Select(share => 3 * Math.Pow(20, share)),
        Gen.Double[1, 3],
        Gen.Double[0, 0.25],
        Gen.Double[0, 0.1],
        Gen.OneOf(Gen.Const(0.0), Gen.Double[5, 25]),
        Gen.Int[0, 9999],
        (rateHz, amplitudeDeg, slowing, bend, noiseDeg, lagMs, seed) =>
            new Jump(rateHz, amplitudeDeg, slowing, bend, noiseDeg, lagMs, seed)
    );

    [Fact]
    public void Detect_LargeSlowedCurvedOrSmoothedSaccade_IsNeverLeftInAFixationOrPursuit() =>
        Jumps.ForAll(1500, jump =>
        {
            var events = Detector.Detect(jump.Gaze());

            double middleMs = jump.OnsetMs + jump.DurationMs / 2 + jump.LagMs;
            double slackMs = jump.DurationMs / 2 + 1000 / jump.RateHz;
            Assert.Contains(events.Saccades, s => s.OnsetMs < middleMs + slackMs && s.OffsetMs > middleMs - slackMs);
            Assert.All(events.Where(e => e.Type is EventType.Fixation or EventType.Pursuit), e =>
                Assert.InRange(e.AmplitudeDeg, 0, 1.5 + 0.1 * jump.AmplitudeDeg)
            );
        });

    [Fact]
    public void Detect_SaccadeSoonAfterAnArtefact_IsFound()
    {
        var random = new SeededRandom(1);
        double[] x = Array.ConvertAll(Signals.Clock(400, 250), timeMs =>
            (timeMs is >= 690 and < 740 ? 60 : 0) + 8 * Math.Clamp((timeMs - 800) / 36, 0, 1) + 0.02 * random.Normal()
        );

        Assert.Contains(Detector.Detect(Signals.Of(x, 250)).Saccades, s => s.OnsetMs < 818 && s.OffsetMs > 818);
    }

    [Theory]
    [InlineData(60, 25)]
    [InlineData(500, 35)]
    [InlineData(1000, 45)]
    public void Detect_FastPursuitFromRestToRest_IsNoSaccade(double rateHz, double speedDegS)
    {
        var random = new SeededRandom(1);
        double[] x = Array.ConvertAll(Signals.Clock((int)(2 * rateHz), rateHz), timeMs =>
            speedDegS * Math.Clamp(timeMs - 600, 0, 700) / 1000 + 0.02 * random.Normal()
        );

        Assert.Empty(Detector.Detect(Signals.Of(x, rateHz)).Saccades);
    }

    [Theory]
    [InlineData(30, 0.43)]
    [InlineData(60, 0.25)]
    [InlineData(250, 0.5)]
    public void Detect_CoarselyRoundedGaze_HasNoSaccadeOfOneStep(double rateHz, double gridDeg)
    {
        var random = new SeededRandom(2);
        double[] timeMs = Signals.Clock((int)(20 * rateHz), rateHz);
        double Rounded(double deg) => gridDeg * Math.Round((deg + 0.03 * random.Normal()) / gridDeg);
        double[] x = Array.ConvertAll(timeMs, t => Rounded(6 * (int)(t / 2000 % 2) + 0.0003 * t));
        double[] y = Array.ConvertAll(timeMs, t => Rounded(0.4 * Math.Sin(t / 700)));

        var saccades = Detector.Detect(new(timeMs, x, y)).Saccades;

        Assert.Equal(9, saccades.Count);
        Assert.All(saccades, saccade => Assert.Equal(6, saccade.AmplitudeDeg, 2 * gridDeg));
    }

    [Fact]
    public void FromColumns_CoarselyRoundedGazeThatOftenMovesFar_LosesNoFixationAsHeld()
    {
        double[] cycle = [.. Enumerable.Repeat(0.0, 12), 0.5, 0, 0.5, 0.5, 2, 4, 6, 5.5, 3, 1.5];
        double[] x = [.. Enumerable.Range(0, 30).SelectMany(_ => cycle)];
        var settings = new PipelineSettings().With("input.units", "deg");

        var gaze = Recording.FromColumns(Signals.Clock(x.Length, 30), x, x, settings).Trials[0].Gaze;

        Assert.Equal(new SampleRange(0, x.Length), Assert.Single(gaze.TrackedRuns));
    }

    [Fact]
    public void Detect_IdealStaircaseOfEqualSteps_IsNotTakenForRounding()
    {
        var gaze = Signals.Of(Signals.Staircase(250, 0, [.. Enumerable.Range(0, 20).Select(i => (double)i % 2)]), 250);
        Assert.Equal(19, Detector.Detect(gaze).Saccades.Count);
    }

    /// <summary>
    /// One saccade between two rests. Its slowing is its duration over the main sequence's, its bend is how far its
    /// middle lies beside the straight path as a share of the amplitude, and its lag is the tracker's smoothing.
    /// </summary>
    private sealed record Jump(
        double RateHz,
        double AmplitudeDeg,
        double Slowing,
        double Bend,
        double NoiseDeg,
        double LagMs,
        int Seed
    )
    {
        public double OnsetMs => RestMs + Seed % 37;

        public double DurationMs => Slowing * MainSequence.DurationMs(AmplitudeDeg);

        public GazeSignal Gaze()
        {
            var random = new SeededRandom(Seed);
            var profile = new SaccadeProfile(AmplitudeDeg);
            double[] timeMs = Signals.Clock((int)((2 * RestMs + DurationMs) * RateHz / 1000), RateHz);
            var x = new double[timeMs.Length];
            var y = new double[timeMs.Length];
            double memory = Math.Exp(-1000 / RateHz / LagMs);
            var shown = new Displacement(-AmplitudeDeg / 2, 0);
            for (int i = 0; i < timeMs.Length; i++)
            {
                double done = profile.Progress((timeMs[i] - OnsetMs) / Slowing);
                var eye = new Displacement(done - 0.5, 4 * Bend * done * (1 - done)) * AmplitudeDeg;
                var measured = eye + new Displacement(random.Normal(), random.Normal()) * NoiseDeg;
                shown = shown * memory + measured * (1 - memory);
                (x[i], y[i]) = shown;
            }
            return new(timeMs, x, y);
        }
    }
}
