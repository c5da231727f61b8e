using System.CommandLine;

namespace GazeAnalysis.Cli;

/// <summary><c>gaze inspect</c>: what a file holds and how it will be read.</summary>
internal sealed class InspectCommand : GazeCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "An eye-tracker export." };
    private readonly SettingFlags _flags;

    public InspectCommand(Terminal terminal)
        : base("inspect", "Tell what a file holds and how it will be read.", terminal)
    {
        Add(_file);
        _flags = new(this, FlagGroups.Reading);
    }

    public override string Examples => "  gaze inspect exports/p01.tsv";

    protected override int Run(ParseResult parsed)
    {
        var raw = RecordingReader.Read(parsed.GetRequiredValue(_file), _flags.Resolve(parsed).Settings.Input);
        Terminal.Out.WriteLine($"{raw.Format}, {raw.TimeMs.Length} samples");
        return ExitStatus.Done;
    }
}
