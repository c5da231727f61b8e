using System.Runtime.CompilerServices;
using System.Text;

namespace GazeAnalysis;

/// <summary>The cells of one line, without copying. One instance is reused for line after line.</summary>
/// <param name="delimiter">A space stands for any run of spaces and tabs.</param>
internal sealed class Cells(byte delimiter)
{
    private const int MaxVectorBytes = 200;

    /// <summary>A line is split in pieces, so that no length of it can take more memory than its columns.</summary>
    private const int PieceBytes = 4096;

    /// <summary>The position before the first cell, and that after each.</summary>
    private int[] _edges = [];
    private byte[] _buffer = [];

    /// <summary>At most one more than <see cref="ReadLimits.Columns"/>.</summary>
    public int Count { get; private set; }

    public bool IsBlank
    {
        get
        {
            for (int i = 0; i < Count; i++)
            {
                if (!this[i].IsEmpty)
                    return false;
            }
            return true;
        }
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int FilledCount
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
                count--;
            return count;
        }
    }

    /// <summary>A cell without its padding and outer quotes; empty where the line has no such cell.</summary>
    public ReadOnlySpan<byte> this[int index]
    {
        get
        {
            if ((uint)index >= (uint)Count)
                return [];
            var cell = Trimmed(index);
            return cell is [(byte)'"', .., (byte)'"'] ? Trim(cell[1..^1]) : cell;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int start = 0,
            end = text.Length;
        while (start < end && text[start] <= ' ')
            start++;
        while (end > start && text[end - 1] <= ' ')
            end--;
        return text[start..end];
    }

    /// <summary>A cell's text, with doubled quotes and line breaks restored.</summary>
    public static string Unescape(ReadOnlySpan<byte> cell) =>
        TextFile
            .Decode(cell)
            .Replace("\"\"", "\"", StringComparison.Ordinal)
            .Replace((char)LineBreaks.Hidden, '\n')
            .Replace('\u00A0', ' ')
            .Trim();

    public string Text(int index) => Unescape(this[index]);

    /// <summary>Whether a cell is in quotes, which tells an empty text from no cell at all.</summary>
    public bool IsQuoted(int index) => index < Count && Trimmed(index) is [(byte)'"', .., (byte)'"'];

    public bool Is(int index, ReadOnlySpan<byte> word) => Ascii.EqualsIgnoreCase(this[index], word);

    public string[] ToArray()
    {
        var texts = new string[Count];
        for (int i = 0; i < texts.Length; i++)
            texts[i] = Text(i);
        return texts;
    }

    /// <summary>Splits the bytes from start up to end of a <see cref="Chunk"/>'s buffer.</summary>
    public Cells Split(byte[] buffer, int start, int end)
    {
        _buffer = buffer;
        int mostEdges = 2 + Math.Min(end - start, ReadLimits.Columns + PieceBytes) + CellEdges.Spare;
        if (_edges.Length < mostEdges)
            _edges = new int[2 * mostEdges];
        _edges[0] = start - 1;
        var line = buffer.AsSpan(start, end - start);
        bool isPlain = delimiter switch
        {
            (byte)' ' => false,
            (byte)',' => !line.ContainsAny(TextSurvey.GroupOpeners),
            _ => !line.Contains((byte)'"'),
        };
        int count = isPlain ? SplitAtEveryDelimiter(start, end) : SplitAroundGroups(start, end);
        Count = Math.Min(count, ReadLimits.Columns + 1);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Trimmed(int index) => Trim(_buffer.AsSpan((_edges[index] + 1).._edges[index + 1]));

    private int SplitAtEveryDelimiter(int start, int end)
    {
        int count = 0;
        for (int at = start; at < end && count <= ReadLimits.Columns; at += PieceBytes)
        {
            int pieceEnd = Math.Min(end, at + PieceBytes);
            count += CellEdges.FindAll(_buffer, at, pieceEnd, delimiter, _edges.AsSpan(count + 1)).Edges;
        }
        _edges[++count] = end;
        return count;
    }

    private int SplitAroundGroups(int start, int end)
    {
        ReadOnlySpan<byte> text = _buffer.AsSpan(0, end);
        bool bySpace = delimiter == ' ';
        int count = 0;
        for (int at = start; at <= end && count <= ReadLimits.Columns; at++)
        {
            while (at < end && (bySpace ? text[at] <= ' ' : text[at] == ' '))
                at++;
            if (bySpace && at == end)
                break;
            at = EndOfGroup(text, at);
            while (at < end && (bySpace ? text[at] > ' ' : text[at] != delimiter))
                at++;
            _edges[++count] = at;
        }
        return count;
    }

    /// <summary>Skips a quoted text, or a vector such as (0.1, 0.2) that a script wrote without quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfGroup(ReadOnlySpan<byte> text, int at)
    {
        if (at == text.Length)
            return at;
        if (text[at] == '"')
            return Math.Max(at, LineBreaks.ClosingQuote(text, at));
        if (text[at] is not ((byte)'(' or (byte)'['))
            return at;
        var inside = text[(at + 1)..Math.Min(text.Length, at + MaxVectorBytes)];
        int close = inside.IndexOfAny("()[]\t"u8);
        return close >= 0 && inside[close] is (byte)')' or (byte)']' ? at + close + 1 : at;
    }
}
