namespace GazeAnalysis;

/// <summary>
/// The sections of one stored trial: those that every trial has, and one for each analysis that keeps any.
/// </summary>
internal static class TrialSections
{
    private const int Version = 1;

    /// <summary>Keeps an analysis's name from clashing with one of the sections here.</summary>
    private const string AnalysisPrefix = "analysis:";

    public static Dictionary<string, Section> Of(TrialResult trial)
    {
        var sections = new Dictionary<string, Section>
        {
            ["events"] = Section.OfLength(Version, StoredEvents.BytesOf(trial.Events), writer =>
                StoredEvents.Write(writer, trial.Events)
            ),
            ["quality"] = Section.Of(Version, writer => WriteQuality(writer, trial.Quality)),
            ["trial"] = Section.Of(Version, writer => WriteTrial(writer, trial)),
            ["messages"] = Section.Of(Version, writer => WriteMessages(writer, trial.Messages)),
            ["variables"] = Section.Of(Version, writer => writer.WriteMap(trial.Variables)),
        };
        foreach (var (name, section) in trial.Sections)
            sections[AnalysisPrefix + name] = section;
        return sections;
    }

    public static TrialResult Read(Dictionary<string, Section> sections)
    {
        var quality = sections.Read("quality", ReadQuality);
        var events = sections.Read("events", StoredEvents.Read);
        return sections.Read("trial", reader => ReadTrial(reader, quality, events)) with
        {
            Messages = sections.Read("messages", ReadMessages),
            Variables = sections.Read("variables", reader => reader.ReadMap()),
            Sections = sections
                .Where(section => section.Key.StartsWith(AnalysisPrefix, StringComparison.Ordinal))
                .ToDictionary(section => section.Key[AnalysisPrefix.Length..], section => section.Value),
        };
    }

    public static DataQuality ReadQuality(BinaryReader reader) =>
        new()
        {
            Samples = (int)reader.ReadDouble(),
            DurationMs = reader.ReadDouble(),
            RateHz = reader.ReadDouble(),
            EffectiveRateHz = reader.ReadDouble(),
            LossPct = reader.ReadDouble(),
            FilledPct = reader.ReadDouble(),
            RmsS2sDeg = reader.ReadDouble(),
        };

    private static void WriteQuality(BinaryWriter writer, DataQuality quality)
    {
        writer.Write((double)quality.Samples);
        writer.Write(quality.DurationMs);
        writer.Write(quality.RateHz);
        writer.Write(quality.EffectiveRateHz);
        writer.Write(quality.LossPct);
        writer.Write(quality.FilledPct);
        writer.Write(quality.RmsS2sDeg);
    }

    private static void WriteTrial(BinaryWriter writer, TrialResult trial)
    {
        writer.Write(trial.Info.Id);
        writer.Write(trial.Info.Participant);
        writer.Write(trial.Info.Stimulus);
        writer.Write(trial.Info.Condition);
        writer.Write(trial.Info.TrackerTime);
        writer.Write((int)trial.Eye);
        StoredSpace.Write(writer, trial.Space);
        writer.Write(trial.StartMs);
        writer.Write(trial.MeanPupil);
        writer.Write(trial.CalibrationErrorDeg);
    }

    private static TrialResult ReadTrial(BinaryReader reader, DataQuality quality, EventList events)
    {
        var info = new TrialInfo(reader.ReadString())
        {
            Participant = reader.ReadString(),
            Stimulus = reader.ReadString(),
            Condition = reader.ReadString(),
            TrackerTime = reader.ReadString(),
        };
        var eye = (Eye)reader.ReadInt32();
        var space = StoredSpace.Read(reader);
        return new(info, eye, space, startMs: reader.ReadDouble(), quality, events)
        {
            MeanPupil = reader.ReadDouble(),
            CalibrationErrorDeg = reader.ReadDouble(),
        };
    }

    private static void WriteMessages(BinaryWriter writer, IReadOnlyList<TrackerMessage> messages)
    {
        writer.Write(messages.Count);
        foreach (var message in messages)
        {
            writer.Write(message.TimeMs);
            writer.Write(message.Text);
        }
    }

    private static TrackerMessage[] ReadMessages(BinaryReader reader) =>
        reader.ReadList(() => new TrackerMessage(TimeMs: reader.ReadDouble(), Text: reader.ReadString()));
}
