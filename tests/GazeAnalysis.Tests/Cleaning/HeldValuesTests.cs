namespace GazeAnalysis.Tests.Cleaning;

public sealed class HeldValuesTests
{
    [Theory]
    [InlineData(-30)]
    [InlineData(-29)]
    [InlineData(-10)]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1)]
    public void Mark_RepeatsAtTheEdgeOfAThreadsBlock_AreMarkedOnce(int fromEdge)
    {
        const int Repeats = 30;
        var random = new SeededRandom(1);
        double[] timeMs = Signals.Clock(Cores.BlockSamples + 1000, 500);
        double[] x = [.. timeMs.Select(_ => random.Normal())];
        double[] y = [.. timeMs.Select(_ => random.Normal())];
        int start = Cores.BlockSamples + fromEdge;
        x.AsSpan(start, Repeats).Fill(x[start - 1]);
        y.AsSpan(start, Repeats).Fill(y[start - 1]);

        Assert.Equal(Repeats, HeldValues.Mark(new(Eye.Left, x, y), timeMs));
        Assert.Equal([new(start, start + Repeats)], SampleRanges.Gaps(x, new(0, x.Length)));
    }
}
