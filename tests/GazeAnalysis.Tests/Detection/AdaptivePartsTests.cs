using System.Security.Cryptography;
using CsCheck;

namespace GazeAnalysis.Tests.Detection;

/// <summary>The adaptive detector's tuned parts against plain versions of them.</summary>
public class AdaptivePartsTests
{
    [Fact]
    public void ParametersVersion_NamesTheShippedWeights() =>
        Assert.EndsWith(
            Convert.ToHexStringLower(SHA256.HashData(AdaptiveModel.Shipped.ToBytes()))[..8],
            AdaptiveDetector.ParametersVersion,
            StringComparison.Ordinal
        );

    [Fact]
    public void DenseLayer_EqualsScalarArithmeticBitForBit() =>
        Gen.Select(Gen.Int[1, 70], Gen.Int[1, 6], Gen.Int[1, 50], Gen.Bool)
            .ForAll(20, c =>
            {
                var inputs = c.Item1;
                var outputs = 4 * c.Item2;
                var cases = c.Item3;
                var rectify = c.Item4;
                var random = new SeededRandom(inputs);
                var layer = new DenseLayer(Draw(inputs * outputs, random), Draw(outputs, random));
                FeatureTable input = Table(inputs, cases, random);
                FeatureTable output = new();

                layer.Apply(input, output, rectify);

                for (int o = 0; o < outputs; o++)
                {
                    for (int at = 0; at < cases; at++)
                    {
                        float sum = Enumerable
                            .Range(0, inputs)
                            .Aggregate(layer.Biases[o], (total, i) =>
                                total + layer.Weights[o * inputs + i] * input[i, at]
                            );
                        Assert.Equal(rectify ? Math.Max(0, sum) : sum, output[o, at]);
                    }
                }
            });

    [Fact]
    public void Select_EqualsSorting() =>
        Gen.Int[0, 30]
            .Array[1, 64]
            .ForAll(50, values =>
                Assert.Equal(
                    values.Order().Select(v => (float)v),
                    values.Select(
                        (_, rank) =>
                            NoiseLevel.Select(
                                [.. values.Select(v => (float)v), .. new float[64 - values.Length]],
                                values.Length,
                                rank
                            )
                    )
                )
            );

    [Fact]
    public void NoiseLevel_WhiteNoiseOnARamp_IsItsSd()
    {
        var random = new SeededRandom(1);
        double[] timeMs = Signals.Clock(16_000, 500);
        var signal = Load(
            new(
                timeMs,
                [.. timeMs.Select(t => 0.01 * t + 0.2 * random.Normal())],
                [.. timeMs.Select(_ => 0.2 * random.Normal())]
            )
        );

        NoiseLevel[] levels =
        [
            .. Enumerable.Range(0, 60).Select(cell => NoiseLevel.Around(signal, signal.Recorded.Start + 256 * cell)),
        ];

        Assert.Equal(0.2, levels.Average(level => level.FineDeg), 0.015);
        Assert.Equal(0.2 / Math.Sqrt(8), levels.Average(level => level.CoarseDeg), 0.01);
    }

    [Fact]
    public void WorkingSignal_AveragesDownAndInterpolates()
    {
        var signal = Load(Signals.Of([1, 3, 4, double.NaN, double.NaN, double.NaN, 9, 11, 20], 1000));
        int first = signal.Recorded.Start;

        // Positions count from the first working sample, 2, and the ends are held.
        Assert.Equal([0, 0, 2, 5, 8, 18, 18], Enumerable.Range(first - 1, 7).Select(i => signal.Sum(i, i + 1).X));
        Assert.Equal(3.5, signal.Mean(first + 2, 1).X);
        Assert.Equal(5.5, signal.Step(first + 2, 2).X);
        Assert.Equal(11, signal.StepSums(first + 2, 2).X[0]);
    }

    [Fact]
    public void SaccadeDecode_EqualsTryingEveryLabelling() =>
        Gen.Select(Gen.Int[2, 14], Gen.Int[0, 9999])
            .ForAll(200, c =>
            {
                var random = new SeededRandom(c.Item2);
                var count = c.Item1;
                var scores = Table(3, c.Item1, random);
                int peak = 1 + random.Index(count - 1);

                var best = (
                    from start in Enumerable.Range(0, peak + 1)
                    from end in Enumerable.Range(peak, count - peak + 1)
                    from settled in Enumerable.Range(end, count - end + 1)
                    where end > start
                    select (start, end, settled)
                ).MaxBy(l =>
                    Enumerable
                        .Range(0, count)
                        .Sum(i =>
                            (double)
                                scores[
                                    i < l.start || i >= l.settled ? 0
                                    : i < l.end ? 1
                                    : 2,
                                    i
                                ]
                        )
                );

                Assert.Equal(best, SaccadeBoundaries.Decode(scores, peak, oscillationCost: 0));
            });

    [Fact]
    public void PursuitDecode_EqualsTryingEveryLabelling() =>
        Gen.Select(Gen.Int[1, 9], Gen.Int[0, 9999])
            .ForAll(100, c =>
            {
                float[] odds = Draw(c.Item1, new(c.Item2));
                int best = Enumerable
                    .Range(0, 1 << odds.Length)
                    .MaxBy(bits =>
                        Enumerable
                            .Range(0, odds.Length)
                            .Sum(i =>
                                (bits >> i & 1) * odds[i]
                                - (i > 0 && (bits >> i & 1) != (bits >> (i - 1) & 1) ? 0.7 : 0)
                            )
                    );

                PursuitScores.Decode(odds, 0.7f);

                Assert.Equal(odds.Select((_, i) => (best >> i & 1) == 1), odds.Select(value => value > 0));
            });

    [Fact]
    public void LineFit_JoinedAcrossALostSample_IsTheLeastSquaresLine()
    {
        // numpy.polyfit([0, 1, 3, 4, 5], [1, 2, 2, 5, 7], 1, full=True):
        // slope 1.093023, residual sum of squares 4.651163.
        var gaze = Signals.Of([1, 2, double.NaN, 2, 5, 7], 500);
        var fit = LineFit.Of(gaze, new(0, 4)).Join(LineFit.Of(gaze, new(4, 6)));

        Assert.Equal(1.093023, fit.Slope.X, 1e-6);
        Assert.Equal(Math.Sqrt(4.651163 / 6), fit.ResidualDeg, 1e-6);
    }

    [Fact]
    public void LineFit_AnyLength_EqualsMathNetsLine() =>
        Gen.Int[3, 60]
            .ForAll(40, length =>
            {
                double[] x = [.. Draw(length, new(length)).Select(value => (double)value)];
                var (intercept, slope) = MathNet.Numerics.Fit.Line([.. x.Select((_, i) => (double)i)], x);
                double squares = x.Select((value, i) => Math.Pow(value - intercept - slope * i, 2)).Sum();

                var fit = LineFit.Of(Signals.Of(x, 500), new(0, length));

                Assert.Equal(slope, fit.Slope.X, 1e-12);
                Assert.Equal(intercept, fit.At(0).X, 1e-12);
                Assert.Equal(Math.Sqrt(squares / (2 * (length - 2))), fit.ResidualDeg, 1e-9);
            });

    [Fact]
    public void BoundaryFeatures_InANarrowerWindow_AreTheSame()
    {
        var random = new SeededRandom(1);
        var signal = Load(
            Signals.Of(
                [.. Enumerable.Range(0, 600).Select(i => Math.Clamp(i - 300, 0, 12) * 0.5 + 0.02 * random.Normal())],
                500
            )
        );
        var candidates = new List<SaccadeCandidate>();
        SaccadeCandidates.Find(signal, candidates);
        var candidate = candidates.MaxBy(found => found.StepDeg);
        var extent = BoundaryFeatures.ExtentOf(signal, candidate);
        var narrow = new SampleRange(candidate.Peak - 7, candidate.Peak + 20);
        FeatureTable whole = new();
        FeatureTable part = new();

        new BoundaryFeatures().Write(signal, candidate, extent, whole);
        new BoundaryFeatures().Write(signal, candidate, extent with { Window = narrow }, part);

        int skipped = narrow.Start - extent.Window.Start;
        for (int row = 0; row < BoundaryFeatures.Count; row++)
            Assert.Equal(whole.Row(row).Slice(skipped, narrow.Length), part.Row(row)[..narrow.Length]);
    }

    [Fact]
    public void NearbyMean_WeighsByDistance()
    {
        // With unit weights and reach, a weight halves at each step.
        float[] values = [8, 0, 0];
        NearbyMean.InPlace(values, [1, 1, 1], reach: 1);
        Assert.Equal([8 / 1.75f, 4 / 2f, 2 / 1.75f], values);
    }

    private static float[] Draw(int count, SeededRandom random) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)random.Normal())];

    private static FeatureTable Table(int rows, int cases, SeededRandom random)
    {
        var table = new FeatureTable();
        table.Reshape(rows, cases);
        for (int i = 0; i < cases; i++)
            table.SetCase(i, Draw(rows, random));
        return table;
    }

    private static WorkingSignal Load(GazeSignal gaze)
    {
        var signal = new WorkingSignal();
        signal.Load(new(gaze), new(0, gaze.Length), new(0, gaze.Length));
        return signal;
    }
}
