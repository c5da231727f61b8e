namespace GazeAnalysis;

/// <summary>
/// The binary form of a <see cref="RecordingResult"/>: the recording's named sections, then those of each trial.
/// Numbers keep every bit, so tables made from it equal those made directly.
/// </summary>
internal static class PartFormat
{
    private const string Magic = "gaze part";
    private const int Version = 2;

    public static void Write(BinaryWriter writer, PartHeader header, IReadOnlyList<TrialResult> trials)
    {
        writer.Write(Magic);
        writer.Write(Version);
        Section.WriteAll(writer, HeaderSections.Of(header));
        writer.Write(trials.Count);
        foreach (var trial in trials)
            Section.WriteAll(writer, TrialSections.Of(trial));
    }

    /// <exception cref="InvalidDataException">It is no part, or one of a later version.</exception>
    public static PartHeader ReadHeader(BinaryReader reader) =>
        ReadVersion(reader) == 1 ? PartFormatVersion1.ReadHeader(reader) : HeaderSections.Read(Section.ReadAll(reader));

    /// <exception cref="InvalidDataException">It is no part, or one of a later version.</exception>
    public static RecordingResult Read(BinaryReader reader)
    {
        if (ReadVersion(reader) == 1)
            return PartFormatVersion1.Read(reader);
        var header = HeaderSections.Read(Section.ReadAll(reader));
        return header.Recording with { Trials = reader.ReadList(() => TrialSections.Read(Section.ReadAll(reader))) };
    }

    /// <summary>Reads a section that every part has.</summary>
    public static T Read<T>(this Dictionary<string, Section> sections, string name, Func<BinaryReader, T> read)
        where T : class
    {
        if (!sections.TryGetValue(name, out var section))
            throw new InvalidDataException($"It is damaged: its section \"{name}\" is missing.");
        return section.Read((reader, _) => read(reader));
    }

    private static int ReadVersion(BinaryReader reader)
    {
        int version = reader.ReadString() == Magic ? reader.ReadInt32() : 0;
        if (version is < 1 or > Version)
            throw new InvalidDataException("It is damaged, or from a later gaze.");
        return version;
    }
}
