namespace GazeAnalysis.Cli.Tests;

public sealed class WarmUpTests
{
    /// <summary>Nothing else would show that it had stopped short of the work that it is meant to prepare.</summary>
    [Fact]
    public void Analyse_FindsTheMadeUpEvents()
    {
        var trial = Assert.Single(WarmUp.Analyse());

        Assert.Equal(15, trial.Number("fixation_count"));
        Assert.Equal(13, trial.Number("saccade_count"));
        Assert.Equal(1, trial.Number("blink_count"));
    }
}
