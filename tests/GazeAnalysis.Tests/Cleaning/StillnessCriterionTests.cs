namespace GazeAnalysis.Tests.Cleaning;

public sealed class StillnessCriterionTests
{
    /// <summary>A program may give any finite positions, and the squares of these are infinite.</summary>
    [Fact]
    public void SamplesUntilStill_MovementThatOverflows_Ends()
    {
        var gaze = Signals.Of([.. Enumerable.Range(0, 300).Select(i => i * 1e200)], 500);

        int? samples = new StillnessCriterion(ForMs: 20, BelowDegS: 30).SamplesUntilStill(gaze, new(0, 300), false);

        Assert.InRange(Assert.NotNull(samples), 0, 300);
    }
}
