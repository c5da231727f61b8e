namespace GazeAnalysis;

/// <summary>
/// Each recording's result on disk, named by a hash of its input and its settings. A run holds only the recordings in
/// flight, and a later run can resume from these or merge them. A part appears whole or not at all.
/// </summary>
internal sealed class PartStore(string resultFolder)
{
    private const int BufferBytes = 16 << 10;

    private readonly string _folder = OutputFolder.PartsFolder(resultFolder);

    /// <summary>The latest result, which saves a study of one long recording from reading it back.</summary>
    private volatile Saved? _latest;

    /// <summary>A part's rows of <c>samples.csv</c>.</summary>
    public Stream OpenSamples(string part) =>
        HasSamples(part, Header(part))
            ? File.OpenRead(SamplesPath(part))
            : throw Unreadable(SamplesPath(part), "It is missing or cut off.", null);

    /// <summary>
    /// A new file to be renamed once it is whole. A failure to write it is an <see cref="OutputException"/>.
    /// </summary>
    public OutputFile CreateTemporary() =>
        OutputFile.Create(_folder, Path.GetRandomFileName() + ".tmp", isTemporary: true);

    public void Save(string part, PartHeader header, RecordingResult result, OutputFile? samples)
    {
        using var file = CreateTemporary();
        var writer = new BinaryWriter(new BufferedStream(file, BufferBytes));
        PartFormat.Write(writer, header, result.Trials);
        writer.Flush();
        samples?.MoveTo(SamplesPath(part));
        file.MoveTo(PartPath(part));
        _latest = new(part, result);
    }

    /// <summary>Null if the part is absent, damaged, or made from sidecars that have changed.</summary>
    public PartHeader? TryReuse(string part, string recordingPath, bool needsSamples)
    {
        try
        {
            if (!File.Exists(PartPath(part)))
                return null;
            var header = Header(part);
            if (needsSamples && !HasSamples(part, header))
                return null;
            if (!SidecarHashes.AreCurrent(header.Sidecars, recordingPath))
                return null;
            // Loading it whole shows any damage.
            Load(part);
            return header;
        }
        catch (GazeFileException)
        {
            return null;
        }
    }

    public PartHeader Header(string part) => Reading(part, PartFormat.ReadHeader);

    public RecordingResult Load(string part) =>
        _latest is { } latest && latest.Part == part ? latest.Result : Reading(part, PartFormat.Read);

    /// <summary>Deletes what the result no longer needs.</summary>
    public void KeepOnly(IEnumerable<string> parts)
    {
        HashSet<string> kept = [.. parts];
        foreach (string file in Directory.Exists(_folder) ? Directory.GetFiles(_folder) : [])
        {
            if (!kept.Contains(Path.GetFileNameWithoutExtension(file)))
                File.Delete(file);
        }
    }

    private static GazeFileException Unreadable(string path, string why, Exception? inner) =>
        new(
            path,
            null,
            $"This stored result cannot be read: {why}",
            "Copy result folders with their hidden .gaze folder, or run this one again.",
            inner
        );

    private bool HasSamples(string part, PartHeader header) =>
        new FileInfo(SamplesPath(part)) is { Exists: true } file && file.Length == header.SamplesBytes;

    private T Reading<T>(string part, Func<BinaryReader, T> read)
    {
        try
        {
            using var reader = new BinaryReader(
                new FileStream(PartPath(part), FileMode.Open, FileAccess.Read, FileShare.Read, BufferBytes)
            );
            return read(reader);
        }
        catch (Exception e)
            when (e
                    is IOException
                        or InvalidDataException
                        or ArgumentException
                        or IndexOutOfRangeException
                        or FormatException
            )
        {
            throw Unreadable(PartPath(part), e.Message, e);
        }
    }

    private string PartPath(string part) => Path.Combine(_folder, part + ".part");

    private string SamplesPath(string part) => Path.Combine(_folder, part + ".samples");

    private sealed record Saved(string Part, RecordingResult Result);
}
