using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// A shortcut for the rows that make up nearly all of a long table: a cell for every column, plain numbers, and the
/// same labels as the row before. It reads them in one pass and leaves any other row to <see cref="RowParser"/>, whose
/// results it equals bit for bit.
/// </summary>
internal sealed class TidyRows
{
    /// <summary>In a wider table, finding the delimiters by vector instructions is faster.</summary>
    private const int MaxColumns = 24;

    private readonly Step[] _steps;
    private readonly byte[]?[] _texts;
    private readonly byte _delimiter;
    private readonly DecimalMark _mark;
    private readonly Stamp _origin;

    private TidyRows(TablePlan plan, Step[] steps, byte[]?[] texts) =>
        (_steps, _texts, _delimiter, _mark, _origin) = (steps, texts, plan.Head.Delimiter, plan.Mark, plan.TimeOrigin);

    private enum Action
    {
        Skip,
        Text,
        Number,
        Time,
    }

    /// <summary>Null if the table needs the general parser throughout.</summary>
    public static TidyRows? For(TablePlan plan, byte[]?[] texts)
    {
        var steps = new Step[plan.Head.Columns.Count];
        bool isSimple = steps.Length <= MaxColumns && plan.Head.Delimiter != ' ' && plan.RowTypeColumn < 0 && !plan.Format.HasEventRows
            && plan.TimeColumn >= 0 && plan.TimeOrigin.Kind == StampKind.Number && !(plan.Head.Delimiter == ',' && plan.Mark == DecimalMark.Comma);
        if (!isSimple)
            return null;
        steps[plan.TimeColumn] = new(Action.Time, plan.Numbers.Length);
        for (int i = 0; i < plan.Numbers.Length + plan.Texts.Length; i++)
        {
            bool isNumber = i < plan.Numbers.Length;
            var field = isNumber ? plan.Numbers[i] : plan.Texts[i - plan.Numbers.Length];
            if (steps[field.Column].Action != Action.Skip || field.Component >= 0 || field.Reader is not null)
                return null;
            steps[field.Column] = isNumber ? new(Action.Number, i) : new(Action.Text, i - plan.Numbers.Length);
        }
        return new(plan, steps, texts);
    }

    /// <summary>Reads rows from a position up to the end or the first row that is not tidy, and returns where it stopped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Parse(byte[] text, int start, int end, double[][] columns, ref int nextRow)
    {
        var steps = _steps;
        byte delimiter = _delimiter, mark = _mark == DecimalMark.Comma ? (byte)',' : (byte)'.';
        int row = nextRow;
        for (int at = start; start < end; start = at, nextRow = ++row)
        {
            for (int column = 0; column < steps.Length; column++)
            {
                var step = steps[column];
                byte terminator = column == steps.Length - 1 ? (byte)'\n' : delimiter;
                int cellStart = at;
                if (step.Action >= Action.Number && TryParseDigits(text, ref at, mark, step.Action == Action.Time, out double value) && text[at] == terminator)
                    columns[step.Index][row] = value;
                else if ((at = ParseOtherCell(text, cellStart, step, columns, row)) < 0 || text[at] != terminator)
                    return start;
                at++;
            }
        }
        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryParseDigits(byte[] text, ref int position, byte mark, bool isTime, out double value)
    {
        int at = position;
        bool isNegative = text[at] == '-';
        if (isNegative)
            at++;
        int first = at, decimals = 0;
        long whole = 0, fraction = 0;
        for (uint digit; (digit = (uint)(text[at] - '0')) <= 9; at++)
            whole = 10 * whole + digit;
        int digits = at - first;
        if (text[at] == mark)
        {
            first = ++at;
            for (uint digit; (digit = (uint)(text[at] - '0')) <= 9; at++)
                fraction = 10 * fraction + digit;
            decimals = at - first;
        }
        position = text[at] == '\r' ? at + 1 : at;
        value = 0;
        if (digits == 0 || digits + decimals > (isTime ? Stamp.MaxDigits : NumberText.ExactDigits) || (isNegative && isTime))
            return false;
        double scale = NumberText.PowersOfTen[decimals];
        value = isTime ? new Stamp(whole, fraction / scale).Since(_origin) : (whole * scale + fraction) / scale;
        if (isNegative)
            value = -value;
        return true;
    }

    /// <returns>The end of the cell; −1 if it is not tidy.</returns>
    private int ParseOtherCell(byte[] text, int start, Step step, double[][] columns, int row)
    {
        int end = start + text.AsSpan(start).IndexOfAny(_delimiter, (byte)'\n');
        var cell = Cells.Trim(text.AsSpan(start..end));
        bool mayMarkRow = (start == 0 || text[start - 1] != _delimiter) && cell is [(byte)'M' or (byte)'m', _, _] or [(byte)'T' or (byte)'t', _, _, _, _];
        if (mayMarkRow || cell is [(byte)'"' or (byte)'(' or (byte)'[', ..])
            return -1;
        switch (step.Action)
        {
            case Action.Text:
                return _texts[step.Index] is { } before && cell.SequenceEqual(before) ? end : -1;
            case Action.Number:
                return NumberText.TryParse(cell, _mark, out columns[step.Index][row]) ? end : -1;
            case Action.Time:
                bool isStamp = Stamp.TryParse(cell, _mark, out var stamp) && stamp.Kind == StampKind.Number;
                columns[step.Index][row] = stamp.Since(_origin);
                return isStamp ? end : -1;
            default:
                return end;
        }
    }

    private readonly record struct Step(Action Action, int Index);
}
