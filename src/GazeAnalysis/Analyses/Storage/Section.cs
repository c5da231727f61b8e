namespace GazeAnalysis;

/// <summary>A piece of a stored result that its owner writes and reads, and that everyone else can pass over.</summary>
/// <param name="version">The version of its layout, which its owner chooses.</param>
/// <param name="bytes">Its content.</param>
internal sealed class Section(int version, ArraySegment<byte> bytes)
{
    private object? _content;

    private (int Length, Action<BinaryWriter> Write)? Deferred { get; init; }

    public static Section Of(int version, Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return new(version, new(stream.GetBuffer(), 0, (int)stream.Length));
    }

    /// <summary>A section that goes straight to its file, to spare a copy. It cannot be read before that.</summary>
    public static Section OfLength(int version, int length, Action<BinaryWriter> write) =>
        new(version, []) { Deferred = (length, write) };

    public static Dictionary<string, Section> ReadAll(BinaryReader reader)
    {
        var sections = new Dictionary<string, Section>();
        for (int left = reader.ReadCount(); left > 0; left--)
        {
            string name = reader.ReadString();
            int version = reader.ReadInt32();
            var bytes = new byte[reader.ReadCount()];
            reader.ReadExactly(bytes);
            sections[name] = new(version, bytes);
        }
        return sections;
    }

    public static void WriteAll(BinaryWriter writer, IReadOnlyDictionary<string, Section> sections)
    {
        writer.Write(sections.Count);
        foreach (var (name, section) in sections)
        {
            writer.Write(name);
            section.WriteTo(writer);
        }
    }

    /// <summary>The content, decoded once however many tables ask for it.</summary>
    public T Read<T>(Func<BinaryReader, int, T> read)
        where T : class
    {
        if (_content is T decoded)
            return decoded;
        using var reader = new BinaryReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        decoded = read(reader, version);
        _content = decoded;
        return decoded;
    }

    private void WriteTo(BinaryWriter writer)
    {
        writer.Write(version);
        if (Deferred is var (length, write))
        {
            writer.Write(length);
            write(writer);
            return;
        }
        writer.Write(bytes.Count);
        writer.Write(bytes.Array!, bytes.Offset, bytes.Count);
    }
}
