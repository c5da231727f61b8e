using System.Buffers;
using System.Globalization;
using System.Text;

namespace GazeAnalysis;

/// <summary>
/// Writes tidy CSV as UTF-8 with LF line ends, the same in every locale. It formats numbers straight into bytes,
/// since a table of samples has tens of millions of them.
/// </summary>
internal sealed class TableWriter(Stream stream) : IDisposable
{
    /// <summary>Room for any double in fixed notation, with its comma.</summary>
    private const int CellBytes = 400;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",\"\r\n");
    private static readonly long[] PowersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _used;
    private bool _midRow;

    /// <summary>A text cell. One that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public void Text(string text)
    {
        if (IsFormula(text))
            text = "'" + text;
        if (text.AsSpan().ContainsAny(NeedsQuotes))
            text = "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";
        var room = StartCell();
        if (Encoding.UTF8.TryGetBytes(text, room[..^1], out int written))
        {
            _used += written;
            return;
        }
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    public void Integer(long value)
    {
        value.TryFormat(StartCell(), out int written, default, CultureInfo.InvariantCulture);
        _used += written;
    }

    /// <summary>A number rounded to at most nine decimals, without trailing zeros; empty unless it is finite.</summary>
    public void Number(double value, int decimals)
    {
        var room = StartCell();
        if (!double.IsFinite(value))
            return;
        double scaled = Math.Round(Math.Abs(value) * PowersOfTen[decimals]);
        if (scaled >= 1e18)
        {
            value.TryFormat(room, out int written, "R", CultureInfo.InvariantCulture);
            _used += written;
            return;
        }
        ulong digits = (ulong)scaled;
        for (; decimals > 0 && digits % 10 == 0; decimals--)
            digits /= 10;
        Span<byte> text = stackalloc byte[24];
        int at = text.Length;
        for (int place = 0; digits > 0 || place <= decimals; place++)
        {
            if (place == decimals && place > 0)
                text[--at] = (byte)'.';
            (digits, ulong digit) = Math.DivRem(digits, 10);
            text[--at] = (byte)('0' + digit);
        }
        if (value < 0 && scaled > 0)
            text[--at] = (byte)'-';
        text[at..].CopyTo(room);
        _used += text.Length - at;
    }

    public void EndRow()
    {
        if (_used == _buffer.Length)
            Flush();
        _buffer[_used++] = (byte)'\n';
        _midRow = false;
    }

    /// <summary>Appends whole rows that another writer made.</summary>
    public void CopyRows(Stream rows)
    {
        Flush();
        rows.CopyTo(stream);
    }

    /// <summary>Flushes, and leaves the stream open.</summary>
    public void Dispose() => Flush();

    private static bool IsFormula(string text) =>
        (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number));

    private Span<byte> StartCell()
    {
        if (_used + CellBytes > _buffer.Length)
            Flush();
        if (_midRow)
            _buffer[_used++] = (byte)',';
        _midRow = true;
        return _buffer.AsSpan(_used);
    }

    private void Flush()
    {
        int used = _used;
        _used = 0;
        stream.Write(_buffer, 0, used);
    }
}
