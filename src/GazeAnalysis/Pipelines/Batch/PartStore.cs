namespace GazeAnalysis;

/// <summary>
/// Each recording's result on disk, named by a hash of its input and its settings. A run holds only the recordings in
/// flight, and a later run can resume from these or merge them. A part appears whole or not at all.
/// </summary>
internal sealed class PartStore(string resultFolder)
{
    private readonly string _folder = OutputFolder.PartsFolder(resultFolder);

    /// <summary>The latest result, which saves a study of one long recording from reading it back.</summary>
    private volatile Tuple<string, RecordingResult>? _latest;

    public string SamplesPath(string part) => Path.Combine(_folder, part + ".samples");

    /// <summary>A new file to be renamed once it is whole. A failure to write it is an <see cref="OutputException"/>.</summary>
    public OutputFile CreateTemporary() => Writing(() => new OutputFile(Path.Combine(Directory.CreateDirectory(_folder).FullName, Path.GetRandomFileName() + ".tmp")));

    public void Save(string part, PartHeader header, RecordingResult result, OutputFile? samples)
    {
        using var file = CreateTemporary();
        var writer = new BinaryWriter(new BufferedStream(file, 1 << 16));
        PartFormat.Write(writer, header, result.Trials);
        writer.Flush();
        samples?.MoveTo(SamplesPath(part));
        file.MoveTo(PartPath(part));
        _latest = new(part, result);
    }

    /// <summary>Null if the part is absent, damaged, or made from sidecars that have changed.</summary>
    public PartHeader? TryReuse(string part, bool needsSamples)
    {
        try
        {
            if (!File.Exists(PartPath(part)) || (needsSamples && !File.Exists(SamplesPath(part))))
                return null;
            var header = PartHeader.Of(Load(part));
            return header.SidecarHashes.SequenceEqual(Header(part).SidecarHashes) ? header : null;
        }
        catch (GazeFileException)
        {
            return null;
        }
    }

    public PartHeader Header(string part) => Reading(part, PartFormat.ReadHeader);

    public RecordingResult Load(string part) => _latest is { } latest && latest.Item1 == part ? latest.Item2 : Reading(part, PartFormat.Read);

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

    private static T Writing<T>(Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new OutputException(e);
        }
    }

    private T Reading<T>(string part, Func<BinaryReader, T> read)
    {
        try
        {
            using var reader = new BinaryReader(new FileStream(PartPath(part), FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16));
            return read(reader);
        }
        catch (Exception e) when (e is IOException or InvalidDataException or ArgumentException or IndexOutOfRangeException or FormatException)
        {
            throw new GazeFileException(PartPath(part), null, $"This stored result cannot be read: {e.Message}", "Copy result folders with their hidden .gaze folder, or run this one again.", e);
        }
    }

    private string PartPath(string part) => Path.Combine(_folder, part + ".part");

    /// <summary>A temporary file whose write errors cannot be mistaken for faults in an input. It is deleted unless moved.</summary>
    public sealed class OutputFile(string path) : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0)
    {
        private bool _isMoved;

        public override void Write(byte[] buffer, int offset, int count) => Writing(() =>
        {
            base.Write(buffer, offset, count);
            return count;
        });

        public void MoveTo(string destination) => _isMoved = Writing(() =>
        {
            base.Dispose(disposing: true);
            File.Move(Name, destination, overwrite: true);
            return true;
        });

        protected override void Dispose(bool disposing)
        {
            base.Dispose(disposing);
            if (disposing && !_isMoved)
                File.Delete(Name);
        }
    }
}
