using System.Collections.Concurrent;

namespace GazeAnalysis;

/// <summary>A study's areas of interest, and which of them apply to a trial.</summary>
internal sealed class StudyAreas
{
    private readonly ILookup<string, AreaOfInterest> _byStimulus;
    private readonly List<AreaOfInterest> _areas;
    private readonly AoiOverlap _overlap;
    private readonly ConcurrentDictionary<string, AoiSet> _sets = new();

    private StudyAreas(string path, AoiSettings settings)
    {
        (_areas, _overlap) = (AoiFile.Read(path, settings.Margin, Log), settings.Overlap);
        _byStimulus = _areas.ToLookup(a => a.Stimulus, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>What reading the file had to say.</summary>
    public Log Log { get; } = new();

    public IEnumerable<string> Stimuli => _byStimulus.Select(group => group.Key).Where(stimulus => stimulus != "");

    /// <summary>Null if the settings name no file.</summary>
    public static StudyAreas? Of(AoiSettings settings) => settings.File is { Length: > 0 } path ? new(path, settings) : null;

    /// <summary>
    /// The areas' name for what a trial showed; empty if they have none. A stimulus matches in any letter case, and
    /// with or without its folder and extension. A trial with no stimulus goes by its id, and then by its recording.
    /// </summary>
    public string StimulusOf(string recording, TrialInfo trial)
    {
        foreach (string label in trial.Stimulus != "" ? [trial.Stimulus] : new[] { trial.Id, recording })
        {
            string file = label[(label.LastIndexOfAny(['/', '\\']) + 1)..];
            string? match = new[] { label, file, Path.GetFileNameWithoutExtension(file) }.Where(name => name != "").Select(name => _byStimulus[name].FirstOrDefault()?.Stimulus).FirstOrDefault(name => name is not null)
                ?? Stimuli.FirstOrDefault(name => Path.GetFileNameWithoutExtension(name).Equals(file, StringComparison.OrdinalIgnoreCase));
            if (match is not null)
                return match;
        }
        return "";
    }

    /// <summary>A stimulus's own areas and those for every stimulus, in the file's order.</summary>
    public IEnumerable<AreaOfInterest> For(string stimulus) => _areas.Where(a => a.Stimulus == "" || a.Stimulus.Equals(stimulus, StringComparison.OrdinalIgnoreCase));

    public AoiSet SetFor(string stimulus) => _sets.GetOrAdd(stimulus, name => new(For(name), _overlap));
}
