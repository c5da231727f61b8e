namespace GazeAnalysis.Tests.Pipelines;

/// <summary>Input that could pass for something else must give the right numbers or a message.</summary>
public sealed class DoubtfulInputTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly PipelineSettings _settings = new() { Screen = ScreenSettings.Of(Signals.Desktop) };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.3)]
    [InlineData(0.4)]
    public void Read_WholePixelsWithLessNoiseThanThat_IsNotHeldLoss(double noisePx)
    {
        double[] x = [.. Signals.Staircase(60, noisePx, [.. Enumerable.Range(0, 30).Select(i => 200 + 37.3 * i)]).Select(px => Math.Round(px))];
        Assert.Equal(0, DataQuality.Of(Recording.FromColumns(Signals.Clock(x.Length, 60), x, [.. Enumerable.Reverse(x)], _settings).Trials[0].Gaze).LossPct);
    }

    [Fact]
    public void Read_Minus999InDegrees_IsLoss() =>
        Assert.Equal([0, double.NaN, 1], Recording.FromColumns([0, 2, 4], [0, -999, 1], [0, -999, 2], _settings.With("input.units", "deg")).Trials[0].Gaze.XDeg.ToArray());

    [Fact]
    public void Read_ValidityInWords_NeedsNoGuess()
    {
        var recording = Recording.Read(Table("validity", i => i < 80 ? "False" : "True"), _settings);
        Assert.Equal(80, DataQuality.Of(recording.Trials[0].Gaze).LossPct);
        Assert.Empty(recording.Messages);
    }

    [Fact]
    public void Read_LabelsLikeNoValue_AreKeptOrNoted()
    {
        Assert.Equal("NA", Recording.Read(Table("participant", _ => "NA"), _settings).Trials[0].Info.Participant);
        Assert.Contains("50 samples have an empty or NA trial", Assert.Single(Recording.Read(Table("trial", i => i < 50 ? "EU" : "NA"), _settings).Messages).Text);
    }

    [Theory]
    [InlineData("screen.distance_mm", "65", "in millimetres")]
    [InlineData("eye", "both", "only one signal")]
    public void Run_DoubtfulSetting_Warns(string key, string value, string expected) =>
        Assert.Contains(Study.Run([Table("pupil", _ => "3")], _folder["out"], _settings.With(key, value)).Inputs[0].Messages, m => m.Severity == Severity.Warning && m.Text.Contains(expected, StringComparison.Ordinal));

    [Fact]
    public void Run_ImpossiblyFastSaccades_Warn() => Assert.Contains(
        Study.Run([Repository.File("samples/study/recordings/p01.csv")], _folder["out"], _settings.With("screen.distance_mm", "160")).Inputs[0].Messages,
        m => m.Severity == Severity.Warning && m.Text.Contains("which no eye is", StringComparison.Ordinal));

    [Fact]
    public void Run_AreasInAnotherUnitAndCodePage_Warn()
    {
        string areas = _folder.Write("areas.csv", System.Text.Encoding.Latin1.GetBytes("name,x,y,width,height\ncafé,0.1,0.1,0.5,0.5\n"));
        var result = Study.Run([Repository.File("samples/study/recordings/p01.csv")], _folder["out"], _settings.With("aois.file", areas));
        Assert.Collection(result.Messages, m => Assert.Contains("not UTF-8", m.Text), m => Assert.Contains("No fixation lies in any area", m.Text));
    }

    [Fact]
    public void Validate_TargetsFromAFile_StillGatesOnLoss()
    {
        _folder.Write("targets.csv", "x,y\n500,400\n");
        var result = Study.Validate([Table("valid", i => i < 60 ? "yes" : "no")], _folder["out"], _settings.With("validation.targets", _folder["targets.csv"]).With("limits.max_loss_pct", "10"));
        Assert.Equal((true, "40", ""), (result.HasFailures, Csv.Read(_folder["out/validation_summary.csv"])[0]["loss_pct"], Csv.Read(_folder["out/validation.csv"])[0]["loss_pct"]));
    }

    [Fact]
    public void Agreement_StrayCoderAndType_AreMergedOrNamed()
    {
        string labels = _folder.Write("labels.csv", "coder,type,onset_ms,offset_ms\nMN,fixation,0,100\nmn,Sac,100,130\nMN,fixation,130,300\n");
        var agreement = EventAgreement.Of(labels, labels);
        Assert.All(agreement.Classes, c => Assert.Equal(1, c.F1));
        Assert.Contains(agreement.Messages, m => m.Text.Contains("has the types sac", StringComparison.Ordinal));
    }

    /// <summary>A second of steady gaze with one more column.</summary>
    private string Table(string column, Func<int, string> cell) =>
        _folder.Write("a.csv", $"time_ms,x,y,{column}\n" + string.Concat(Enumerable.Range(0, 100).Select(i => $"{10 * i},{500 + i % 3},{400 + i % 5},{cell(i)}\n")));
}
