namespace GazeAnalysis.Plots;

/// <summary>
/// A figure of a study, as <c>gaze plot</c> draws it: the recordings are read and analysed as a run would, and the
/// figure shows the chosen trials. A list that is left empty chooses all.
/// </summary>
public sealed class PlotRequest
{
    /// <summary>Asks for a kind of figure, by its name in <c>gaze plot</c>, of files, folders and globs.</summary>
    /// <remarks>
    /// The settings' time course chooses the rows of <c>looks</c>, <c>pupil</c> and <c>latencies</c>. Their one input
    /// may also be a run's <c>looks.csv</c>, <c>pupil.csv</c> or <c>windows.csv</c>.
    /// </remarks>
    public PlotRequest(string kind, IEnumerable<string> inputs, PipelineSettings settings)
    {
        Kind = kind;
        Inputs = [.. inputs];
        Settings = settings;
    }

    /// <summary>The size, the title, the time range and the picture.</summary>
    public FigureOptions Options { get; init; } = FigureOptions.Default;

    /// <summary>
    /// Recordings by their names in the tables, of which the folder and the extension may be left out.
    /// </summary>
    public IReadOnlyList<string> Recordings { get; init; } = [];

    /// <summary>Trials by name.</summary>
    public IReadOnlyList<string> Trials { get; init; } = [];

    /// <summary>Participants by name.</summary>
    public IReadOnlyList<string> Participants { get; init; } = [];

    /// <summary>Stimuli by name, of which the folder and the extension may be left out.</summary>
    public IReadOnlyList<string> Stimuli { get; init; } = [];

    /// <summary>Conditions by name.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>Whether the options' time range counts from each trial's start, and not from the recording's.</summary>
    public bool IsTrialTime { get; init; }

    /// <summary>For <c>compare</c>, other detectors, each as <c>NAME</c> or <c>NAME:KEY=VALUE,KEY=VALUE</c>.</summary>
    public IReadOnlyList<string> Versus { get; init; } = [];

    /// <summary>For <c>compare</c>, a table of labels or a folder of them.</summary>
    public string? LabelsPath { get; init; }

    /// <summary>For <c>looks</c> and <c>pupil</c>, whether to test the time course and mark its clusters.</summary>
    public bool ShowsClusters { get; init; }

    /// <summary>For <c>latencies</c>, the width of the histogram's bins.</summary>
    public double? BinMs
    {
        get;
        init => field = Require.InRange(value, 1, 1e6, "--bin-ms");
    }

    internal string Kind { get; }

    internal IReadOnlyList<string> Inputs { get; }

    internal PipelineSettings Settings { get; }

    /// <summary>Makes the figure. A recording that cannot be read is told of as a failure, and left out.</summary>
    /// <param name="tell">Is given each note, warning and failure once.</param>
    /// <exception cref="SettingException">The choices meet no trial, or trials that cannot share a figure.</exception>
    /// <exception cref="GazeFileException">A file that the request or the settings name is wrong.</exception>
    public Figure Draw(Action<Message> tell)
    {
        if (Inputs.Append(LabelsPath).Append(Options.ImagePath).Any(path => path?.Trim() == ""))
            throw new SettingException("A path", "is empty.");
        return new Plotter(this, new(tell)).Make();
    }

    /// <summary>Checks that the path is free for a figure, and then draws and saves it.</summary>
    /// <param name="path">It ends in <c>.png</c> or <c>.svg</c>.</param>
    /// <param name="tell">Is given each note, warning and failure once.</param>
    /// <inheritdoc cref="Draw"/>
    public Figure Save(string path, Action<Message> tell)
    {
        if (path.Trim() == "")
            throw new SettingException("A path", "is empty.");
        var read = Inputs.Append(Options.ImagePath ?? "").Where(input => input.Trim() != "");
        if (read.Select(Path.GetFullPath).Contains(Path.GetFullPath(path)))
            throw new SettingException("--output", "is one of the inputs. Choose another name.");
        FigureFile.CheckFree(path);
        var figure = Draw(tell);
        figure.Save(path);
        return figure;
    }

    /// <summary>The time range on the recording's clock, for a trial that starts at this time.</summary>
    internal (double? FromMs, double? ToMs) RangeFor(double startMs) =>
        IsTrialTime ? (startMs + Options.FromMs, startMs + Options.ToMs) : (Options.FromMs, Options.ToMs);
}
