namespace GazeAnalysis;

/// <summary>Whole lines of UTF-8 text, each ending in a line feed.</summary>
/// <param name="Buffer">Holds the text, with <see cref="Padding"/> spare bytes after it.</param>
/// <param name="Start">Where the first line starts.</param>
/// <param name="End">Just after the last line feed.</param>
/// <param name="FirstLine">The first line's number in the file.</param>
/// <param name="Lines">The number of line feeds.</param>
internal readonly record struct Chunk(byte[] Buffer, int Start, int End, long FirstLine, int Lines)
{
    /// <summary>Lets a parser load a whole vector at the last byte.</summary>
    public const int Padding = 64;

    public bool IsLast { get; init; }

    /// <summary>The file ends without a line end, so its last line may be cut off.</summary>
    public bool IsUnterminated { get; init; }

    /// <summary>It is known to hold none of <see cref="TextSurvey.GroupOpeners"/>.</summary>
    public bool HasNoGroups { get; init; }

    public Span<byte> Text => Buffer.AsSpan(Start, End - Start);

    /// <summary>The position of the line feed that ends the line at a position.</summary>
    public int EndOfLine(int position) => position + Buffer.AsSpan(position, End - position).IndexOf((byte)'\n');

    public long LineAt(int position)
    {
        var before = Buffer.AsSpan(Start, position - Start);
        return FirstLine + before.Count((byte)'\n') + before.Count(LineBreaks.Hidden);
    }

    /// <summary>The lines from a position on.</summary>
    public Chunk From(int position) =>
        this with
        {
            Start = position,
            FirstLine = LineAt(position),
            Lines = Buffer.AsSpan(position, End - position).Count((byte)'\n'),
        };
}
