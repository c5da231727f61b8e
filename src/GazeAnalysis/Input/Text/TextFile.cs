using System.Text;
using System.Text.Unicode;

namespace GazeAnalysis;

/// <summary>Any text file, plain or gzipped and in any encoding, as chunks of whole lines in UTF-8.</summary>
internal sealed class TextFile : IDisposable
{
    /// <summary>Small enough to stay in a core's cache between reading and parsing.</summary>
    private const int ChunkBytes = 256 << 10;

    /// <summary>So many bytes tell text from other content.</summary>
    private const int SignatureBytes = 2048;

    private readonly RecordingSource _source;
    private readonly Stream _stored;
    private readonly Stream _text;
    private readonly bool _hasQuotedCells;
    private bool _ownsSource;
    private byte[] _carry = [];
    private int _carried;
    private long _nextLine = 1;
    private bool _isAtEnd;

    /// <param name="source">Is read from its start.</param>
    /// <param name="hasQuotedCells">A line break between quotes belongs to a cell, and ends no line.</param>
    /// <exception cref="GazeFileException">The source is not text.</exception>
    public TextFile(RecordingSource source, bool hasQuotedCells = true)
    {
        _source = source;
        _hasQuotedCells = hasQuotedCells;
        var encoding = EncodingOf(source);
        (_text, _stored) = source.OpenForward();
        if (encoding is not null)
            _text = Encoding.CreateTranscodingStream(_text, encoding, Encoding.UTF8);

        byte[] buffer = [];
        TryRead(ref buffer, out var head);
        while (head.Text.StartsWith(Encoding.UTF8.Preamble))
            head = head with { Start = head.Start + Encoding.UTF8.Preamble.Length };
        Head = head;
    }

    public string Path => _source.Path;

    /// <summary>The first chunk. <see cref="TryRead"/> goes on after it.</summary>
    public Chunk Head { get; }

    public bool IsPacked => _source.IsPacked;

    /// <summary>The packed data stop before their end mark. Known once the file is read.</summary>
    public bool IsTruncated => _source.IsTruncated;

    /// <summary>The share of the file read so far.</summary>
    public double Progress => _isAtEnd ? 1 : (double)_stored.Position / _stored.Length;

    public static TextFile Open(string path, string? encoding = null)
    {
        var source = RecordingSource.OfFile(path, new() { Encoding = encoding });
        try
        {
            return new(source) { _ownsSource = true };
        }
        catch
        {
            source.Close();
            throw;
        }
    }

    public static Encoding? EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>
    /// Reads UTF-8, or else Windows-1252, the commonest of the code pages that a file cannot declare.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> text) =>
        (Utf8.IsValid(text) ? Encoding.UTF8 : EncodingNamed("windows-1252")!).GetString(text);

    /// <summary>Reads the next chunk into the buffer, which is replaced if it is too small.</summary>
    public bool TryRead(ref byte[] buffer, out Chunk chunk)
    {
        chunk = default;
        if (_isAtEnd)
            return false;
        try
        {
            chunk = ReadChunk(ref buffer);
            return true;
        }
        catch (Exception e) when (e is IOException or InvalidDataException)
        {
            throw RecordingSource.Unreadable(Path, e);
        }
    }

    /// <summary>Every chunk from the head on. Each is valid until the next is read.</summary>
    public IEnumerable<Chunk> Chunks()
    {
        yield return Head;
        byte[] buffer = [];
        while (TryRead(ref buffer, out var chunk))
            yield return chunk;
    }

    /// <summary>The chunks several at a time, to be parsed side by side. Each list is valid until the next.</summary>
    /// <param name="first">What is left of the head.</param>
    /// <param name="size">The most chunks in a list.</param>
    public IEnumerable<List<Chunk>> Batches(Chunk first, int size)
    {
        byte[][] buffers = [.. Enumerable.Repeat(Array.Empty<byte>(), size)];
        for (List<Chunk> batch = [first]; ; batch = [])
        {
            while (batch.Count < size && TryRead(ref buffers[batch.Count], out var chunk))
                batch.Add(chunk);
            if (batch.Count == 0)
                yield break;
            yield return batch;
        }
    }

    public void Dispose()
    {
        _text.Dispose();
        if (_ownsSource)
            _source.Close();
    }

    /// <summary>Null for UTF-8, and for a code page that the user did not name.</summary>
    private static Encoding? EncodingOf(RecordingSource source)
    {
        var start = source.Start[..Math.Min(source.Start.Length, SignatureBytes)];
        FileSignature.RefuseKnownBinary(source.Path, start);
        if (FileSignature.WideEncoding(start) is { } wide)
            return wide;
        if (source.Settings.Encoding is { } name && !start.StartsWith(Encoding.UTF8.Preamble))
            return EncodingNamed(name);
        if (!FileSignature.IsBinary(start))
            return null;
        throw new GazeFileException(
            source.Path,
            null,
            "It is not text.",
            "Export the samples from the tracker's software as CSV or TSV."
        )
        {
            IsNotGaze = !FileSignature.HasTableExtension(source.Path),
        };
    }

    private Chunk ReadChunk(ref byte[] buffer)
    {
        var (end, filled, survey) = FillWithLines(ref buffer);
        Carry(buffer.AsSpan(end..filled));
        var text = buffer.AsSpan(0, end);
        int lines = survey.IsTidy ? survey.Feeds : text.Count((byte)'\n');
        int hiddenLines = survey.IsTidy ? 0 : text.Count(LineBreaks.Hidden);
        bool isUnterminated = end > 0 && buffer[end - 1] != '\n';
        if (isUnterminated)
        {
            buffer[end++] = (byte)'\n';
            lines++;
        }
        var chunk = new Chunk(buffer, 0, end, _nextLine, lines)
        {
            IsLast = _isAtEnd,
            IsUnterminated = isUnterminated,
            HasNoGroups = survey.IsTidy,
        };
        _nextLine += lines + hiddenLines;
        return chunk;
    }

    /// <summary>
    /// Reads until the buffer holds a whole line, and says where the last whole line and the bytes end.
    /// </summary>
    private (int End, int Filled, TextSurvey Survey) FillWithLines(ref byte[] buffer)
    {
        int wanted = Math.Clamp(2 * _carried, ChunkBytes, ReadLimits.LineBytes);
        Reserve(ref buffer, wanted);
        _carry.AsSpan(0, _carried).CopyTo(buffer);
        int filled = _carried;
        while (true)
        {
            filled += _text.ReadAtLeast(buffer.AsSpan(filled..wanted), wanted - filled, throwOnEndOfStream: false);
            _isAtEnd = filled < wanted;
            bool isFull = wanted >= ReadLimits.LineBytes;
            var text = buffer.AsSpan(0, filled);
            var survey = TextSurvey.Of(buffer, filled);
            int closed = survey.IsTidy ? filled : RewriteLineBreaks(text, isFull);
            int end = _isAtEnd ? filled : text[..closed].LastIndexOf((byte)'\n') + 1;
            if (end > 0 || _isAtEnd)
                return (end, filled, survey);
            if (isFull)
                throw ReadLimits.LineTooLong(Path, _nextLine);
            wanted = Math.Min(2 * wanted, ReadLimits.LineBytes);
            Reserve(ref buffer, wanted);
        }
    }

    /// <returns>The length up to a quoted cell that more text may close.</returns>
    private int RewriteLineBreaks(Span<byte> text, bool isFull)
    {
        LineBreaks.Unify(text, _isAtEnd);
        return _hasQuotedCells ? LineBreaks.HideQuoted(text, _isAtEnd || isFull) : text.Length;
    }

    private static void Reserve(ref byte[] buffer, int textBytes)
    {
        if (buffer.Length >= textBytes + Chunk.Padding)
            return;
        byte[] larger = GC.AllocateUninitializedArray<byte>(textBytes + Chunk.Padding);
        buffer.CopyTo(larger, 0);
        buffer = larger;
    }

    /// <summary>Keeps the start of an unfinished line for the next chunk.</summary>
    private void Carry(ReadOnlySpan<byte> rest)
    {
        if (_carry.Length < rest.Length)
            _carry = new byte[2 * rest.Length];
        rest.CopyTo(_carry);
        _carried = rest.Length;
    }
}
