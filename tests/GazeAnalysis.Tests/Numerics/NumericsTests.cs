using CsCheck;

namespace GazeAnalysis.Tests.Numerics;

/// <summary>The tuned searches against plain versions of them.</summary>
public sealed class NumericsTests
{
    /// <summary>From a few values that repeat a lot to all different ones.</summary>
    private static readonly Gen<double[]> Values = Gen.Int[0, 20]
        .SelectMany(bits => Gen.Int[-1, 1 << bits].Select(value => value / 4.0).Array[1, 400]);

    [Fact]
    public void SelectInPlace_AnyRank_EqualsSorting() =>
        Values.ForAll(60, values =>
            Assert.Equal(values.Order(), values.Select((_, rank) => Columnwise.SelectInPlace([.. values], rank)))
        );

    [Fact]
    public void MedianInPlace_AnyValues_IsTheMiddleOfTheSorted() => Values.ForAll(300, values =>
        {
            double[] sorted = [.. values.Order()];
            double expected = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
            Assert.Equal(expected, Columnwise.MedianInPlace(values));
        });

    [Fact]
    public void SelectInPlace_InfiniteValues_Ends() =>
        Assert.Equal(
            double.PositiveInfinity,
            Columnwise.SelectInPlace([.. Enumerable.Repeat(double.PositiveInfinity, 100)], 50)
        );

    [Fact]
    public void CountBelow_AnyGuess_EqualsCounting() =>
        Gen.Select(Values, Gen.Int[0, 500], Gen.Int[0, 399])
            .ForAll(500, c =>
            {
                var (values, guess, at) = c;
                double limit = at < values.Length ? values[at] : double.MaxValue;
                Assert.Equal(
                    values.Count(value => value < limit),
                    Sorted.CountBelow([.. values.Order()], limit, guess)
                );
            });

    [Theory]
    [InlineData(0, 4)]
    [InlineData(1000, 1)]
    [InlineData(1000, 4)]
    public void Collect_OnAnyCores_KeepsTheOrder(int length, int cores)
    {
        using var limit = Work.OnCores(cores);
        var found = Cores.Collect<int>(length, 7, (block, list) =>
            list.AddRange(Enumerable.Range(block.Start, block.Length))
        );
        Assert.Equal(Enumerable.Range(0, length), found);
    }
}
