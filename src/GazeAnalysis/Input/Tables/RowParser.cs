using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace GazeAnalysis;

/// <summary>Parses chunks of a table into its columns. Each thread has its own.</summary>
internal sealed class RowParser
{
    private static readonly SearchValues<byte> DateCharacters = SearchValues.Create("0123456789-:. "u8);

    private readonly TablePlan _plan;
    private readonly Cells _cells;
    private readonly RegularRowParser? _regularRows;

    /// <summary>Each text field's cell in the last sample; null at the start of a chunk.</summary>
    private readonly byte[]?[] _texts;

    private Chunk _chunk;
    private ParsedChunk _parsed = new(0);
    private int _lineStart;
    private int _failures;
    private int _rowsUntilShortcut;

    /// <param name="plan">The table.</param>
    /// <param name="takesShortcut">False sends every row the general way, for tests to compare.</param>
    public RowParser(TablePlan plan, bool takesShortcut)
    {
        _plan = plan;
        _cells = new(plan.Head.Delimiter);
        _texts = new byte[plan.Texts.Length][];
        _regularRows = takesShortcut ? RegularRowParser.For(plan, _texts) : null;
    }

    /// <summary>Whether a row's first cell says that it is a message, or a spreadsheet's row of totals.</summary>
    public static bool MarksOtherRow(ReadOnlySpan<byte> cell) =>
        cell is [> (byte)'9', ..] && (Ascii.EqualsIgnoreCase(cell, "MSG"u8) || Ascii.EqualsIgnoreCase(cell, "Total"u8));

    /// <param name="chunk">The rows.</param>
    /// <param name="columns">
    /// One for each of the plan's numbers, then the time; with room for a sample on every line.
    /// </param>
    /// <param name="parsed">Takes the rest.</param>
    public void Parse(Chunk chunk, double[][] columns, ParsedChunk parsed)
    {
        _chunk = chunk;
        _parsed = parsed;
        Array.Clear(_texts);
        int row = parsed.FirstRow;
        // The file's last line gets a closer look.
        int lastLine =
            chunk.IsLast && chunk.Lines > 0 ? chunk.Start + chunk.Text[..^1].LastIndexOf((byte)'\n') + 1 : chunk.End;
        for (int at = chunk.Start; at < chunk.End; )
        {
            at = TakeShortcut(at, lastLine, columns, ref row);
            if (at == chunk.End)
                break;
            int end = chunk.EndOfLine(at);
            _lineStart = at;
            if (at == lastLine && chunk.IsUnterminated && LastLine.IsCutOff(chunk, at, _plan))
                Tally(RowFault.CutOff, 0, []);
            else if (ParseRow(_cells.Split(chunk.Buffer, at, end), columns, row))
                row++;
            at = end + 1;
        }
        parsed.Rows = row - parsed.FirstRow;
    }

    /// <summary>Reads the regular rows from a position on, and returns where they end.</summary>
    private int TakeShortcut(int start, int end, double[][] columns, ref int row)
    {
        const int MostFailures = 64;
        if (_regularRows is null || --_rowsUntilShortcut > 0)
            return start;
        int stop = _regularRows.Parse(_chunk, start, end, columns, ref row);
        // Where row after row is irregular, it is tried less and less often.
        _failures = stop > start ? 0 : Math.Min(_failures + 1, MostFailures);
        _rowsUntilShortcut = _failures;
        return stop;
    }

    /// <returns>Whether the row is a sample.</returns>
    private bool ParseRow(Cells cells, double[][] columns, int row)
    {
        if (cells.IsBlank)
            return false;
        var kind = _plan.RowKinds?.Invoke(cells) ?? RowKind.Sample;
        if (kind == RowKind.Record)
        {
            _parsed.Records.Add(new(row - _parsed.FirstRow, cells.ToArray()));
            _parsed.OtherRows++;
            return false;
        }
        double time =
            Stamp.TryParse(cells[_plan.TimeColumn], _plan.Mark, out var stamp) && stamp.Kind == _plan.TimeOrigin.Kind
                ? stamp.Since(_plan.TimeOrigin)
                : double.NaN;
        bool lacksTime = _plan.TimeColumn >= 0 && double.IsNaN(time);
        bool mayBeComment = lacksTime || _plan.TimeColumn < 0;
        if (kind == RowKind.Other || !IsSample(cells) || (mayBeComment && IsComment(cells, lacksTime)))
        {
            AddMessage(cells, row, time);
            _parsed.OtherRows++;
            return false;
        }
        if (lacksTime)
            return Tally(RowFault.NoTime, _plan.TimeColumn, cells[_plan.TimeColumn]);
        if (cells.Count > _plan.Head.Columns.Count && HasExtraNumbers(cells))
            return Tally(RowFault.TooManyCells, 0, []);

        if (_plan.TimeColumn >= 0)
            columns[^1][row] = time;
        for (int i = 0; i < _plan.Numbers.Length; i++)
            columns[i][row] = NumberIn(cells, _plan.Numbers[i]);
        for (int i = 0; i < _texts.Length; i++)
            FollowText(cells[_plan.Texts[i].Column], i, row);
        return true;
    }

    /// <summary>
    /// A message in the last column may run on past it, but numbers there mean that the cells are shifted.
    /// </summary>
    private bool HasExtraNumbers(Cells cells)
    {
        int width = _plan.Head.Columns.Count;
        int filled = cells.FilledCount;
        return _plan.Head.HasHeader
            && filled > width
            && NumberText.IsNumber(cells[filled - 1])
            && !Array.Exists(_plan.Texts, field => field.IsMessage && field.Column == width - 1);
    }

    private bool IsMessageRow(Cells cells) => cells.Is(0, "MSG"u8) || cells.Is(_plan.RowTypeColumn, "MSG"u8);

    private bool IsSample(Cells cells)
    {
        if (MarksOtherRow(cells[0]) || IsMessageRow(cells))
            return false;
        if (_plan.RowTypeColumn >= 0)
            return _plan.Format.IsSampleType(cells[_plan.RowTypeColumn]);
        if (!_plan.Format.HasEventRows)
            return true;
        // An event's row has no validity, whereas a lost sample's has.
        bool hasValidity = false;
        foreach (var field in _plan.Numbers)
        {
            hasValidity |= field.IsValidity;
            if ((field.IsGaze || field.IsValidity) && !cells[field.Column].IsEmpty)
                return true;
        }
        return !hasValidity && MessageIn(cells).Length == 0;
    }

    /// <summary>A row without a time or gaze, such as a remark or the header again.</summary>
    private bool IsComment(Cells cells, bool lacksTime)
    {
        bool hasWords = false;
        foreach (var field in _plan.Numbers)
        {
            if (!field.IsGaze)
                continue;
            var cell = CellOf(cells, field);
            if (NumberText.IsNumber(cell))
                return false;
            hasWords |=
                !NumberText.IsMissing(cell)
                && (cells.Count == 1 || cells.Text(field.Column) == _plan.Head.Columns[field.Column].Text);
        }
        return lacksTime || hasWords || cells[0] is [(byte)'#' or (byte)'%' or (byte)'`', not (byte)'N', ..];
    }

    private static ReadOnlySpan<byte> CellOf(Cells cells, Field field) =>
        field.Component < 0 ? cells[field.Column] : NumberText.Component(cells[field.Column], field.Component);

    private double NumberIn(Cells cells, Field field)
    {
        var cell = CellOf(cells, field);
        if (!field.TryRead(cell, _plan.Mark, out double value))
            Tally(RowFault.NotANumber, field.Column, cell);
        return value;
    }

    private void FollowText(ReadOnlySpan<byte> cell, int index, int row)
    {
        if (_texts[index] is { } before && cell.SequenceEqual(before))
            return;
        _texts[index] = cell.ToArray();
        var field = _plan.Texts[index];
        if (field.IsLabel && !Utf8.IsValid(cell))
            Tally(RowFault.NotUnicode, field.Column, cell);
        _parsed.Labels.Add((field.Role, new(row - _parsed.FirstRow, LabelIn(cell, field.Role))));
    }

    private static string LabelIn(ReadOnlySpan<byte> cell, string role = "") =>
        LabelText.Read(Cells.Unescape(cell), role);

    private void AddMessage(Cells cells, int row, double time)
    {
        string text;
        if (IsMessageRow(cells))
        {
            // These rows are short and ignore the header: the text follows the stamps, of which the last is the
            // tracker's.
            int at = cells.Is(0, "MSG"u8) ? 1 : _plan.RowTypeColumn + 1;
            while (at < cells.FilledCount - 1 && IsStampOrEmpty(cells[at]))
                at++;
            text = cells.Text(at);
            bool hasOwnStamp = double.IsNaN(time) || cells.Is(0, "MSG"u8);
            if (
                hasOwnStamp
                && Stamp.TryParse(cells[at - 1], _plan.Mark, out var stamp)
                && stamp.Kind == _plan.TimeOrigin.Kind
            )
                time = stamp.Since(_plan.TimeOrigin);
        }
        else
        {
            text = MessageIn(cells);
        }
        if (text.Length > 0)
            _parsed.Messages.Add(new(row - _parsed.FirstRow, time, text));
    }

    /// <summary>PyGaze writes dates that nothing can parse, such as 2024-01-02 10:00:00.123.0.</summary>
    private bool IsStampOrEmpty(ReadOnlySpan<byte> cell)
    {
        bool looksLikeDate = cell is [_, _, _, _, (byte)'-', ..] && !cell.ContainsAnyExcept(DateCharacters);
        return cell.IsEmpty || looksLikeDate || Stamp.TryParse(cell, _plan.Mark, out _);
    }

    private string MessageIn(Cells cells)
    {
        string text = "";
        foreach (var field in _plan.Texts)
        {
            if (!field.IsMessage || cells[field.Column].IsEmpty)
                continue;
            string part = LabelIn(cells[field.Column]);
            if (part != _plan.Head.Columns[field.Column].Text)
                text = text.Length == 0 ? part : $"{text} {part}".TrimEnd();
        }
        return text;
    }

    /// <returns>False, since a row at fault is no sample.</returns>
    private bool Tally(RowFault fault, int column, ReadOnlySpan<byte> cell)
    {
        ref var tally = ref _parsed.Faults[(int)fault];
        tally ??= new(_chunk.LineAt(_lineStart), column, Excerpt.Of(Cells.Unescape(cell)));
        tally.Count++;
        return false;
    }
}
