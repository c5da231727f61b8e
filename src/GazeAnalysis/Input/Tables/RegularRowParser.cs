using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// A shortcut for the rows that make up nearly all of a long table: a cell for every column, plain numbers, and the
/// same labels as the row before. It reads them a column at a time and leaves any other row to <see cref="RowParser"/>,
/// whose results it equals bit for bit.
/// </summary>
internal sealed class RegularRowParser
{
    private const int FirstBatchBytes = 128;

    // A batch stays in the nearest cache, unless it would then hold too few rows.
    private const int BatchBytesPerColumn = 1024;
    private const int NarrowBatchBytes = 8 << 10;
    private const int WideBatchBytes = 32 << 10;

    private readonly RowLayout _everyColumn;
    private readonly RowLayout _usedColumns;
    private readonly int _maxBatchBytes;
    private readonly int[] _edges;
    private readonly byte[]?[] _texts;
    private readonly TableFormat _format;
    private readonly byte _delimiter;
    private readonly DecimalMark _mark;
    private readonly byte _markByte;
    private readonly Stamp _origin;

    /// <summary>The number of edges that are listed for each row of the present batch.</summary>
    private int _rowEdges;

    private bool _hasReturn;

    private RegularRowParser(TablePlan plan, RowLayout layout, byte[]?[] texts)
    {
        _everyColumn = layout;
        _usedColumns = layout.WithoutUnused();
        _maxBatchBytes = Math.Clamp(BatchBytesPerColumn * layout.Edges, NarrowBatchBytes, WideBatchBytes);
        _edges = GC.AllocateUninitializedArray<int>(1 + _maxBatchBytes + CellEdges.Spare);
        _texts = texts;
        _format = plan.Format;
        _delimiter = plan.Head.Delimiter;
        _mark = plan.Mark;
        _origin = plan.TimeOrigin;
        _markByte = _mark == DecimalMark.Comma ? (byte)',' : (byte)'.';
    }

    /// <summary>Null if the table needs the general parser throughout.</summary>
    public static RegularRowParser? For(TablePlan plan, byte[]?[] texts) =>
        RowLayout.OfEveryColumn(plan) is { } layout ? new(plan, layout, texts) : null;

    /// <summary>
    /// Reads rows from a position up to the end or the first row that is irregular, and returns where it stopped.
    /// </summary>
    /// <param name="chunk">The text.</param>
    /// <param name="start">The start of a line.</param>
    /// <param name="end">The start of a later line.</param>
    /// <param name="columns">Values may be written beyond the rows that are read, one for each line.</param>
    /// <param name="row">The next free row.</param>
    public int Parse(Chunk chunk, int start, int end, double[][] columns, ref int row)
    {
        byte[] text = chunk.Buffer;
        var layout = chunk.HasNoGroups ? _usedColumns : _everyColumn;
        _rowEdges = layout.Edges;
        // The batch grows, so that little work is wasted where irregular rows are common.
        for (int batchBytes = FirstBatchBytes; start < end; batchBytes = Math.Min(2 * batchBytes, _maxBatchBytes))
        {
            int batchEnd = start + text.AsSpan(start..Math.Min(end, start + batchBytes)).LastIndexOf((byte)'\n') + 1;
            _edges[0] = start - 1;
            var (edges, lines) = layout.Strides is { } strides
                ? CellEdges.FindSome(text, start, batchEnd, _delimiter, strides, _edges.AsSpan(1))
                : CellEdges.FindAll(text, start, batchEnd, _delimiter, _edges.AsSpan(1));
            int rows = CountWholeRows(text, Math.Min(lines, edges / _rowEdges), lines);
            foreach (var step in layout.Steps)
            {
                rows = step.Use switch
                {
                    CellUse.None => CountPlain(text, step, rows),
                    CellUse.Text or CellUse.RowType => CountExpected(text, step, rows),
                    _ => ParseNumbers(text, step, columns[step.Index].AsSpan(row, rows)),
                };
            }
            row += rows;
            start = _edges[rows * _rowEdges] + 1;
            if (rows < lines || (lines == 0 && batchBytes == _maxBatchBytes))
                break;
        }
        return start;
    }

    /// <summary>
    /// The number of rows, from the first, that have a cell for each column and the same kind of line end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountWholeRows(byte[] text, int most, int lines)
    {
        int[] edges = _edges;
        int rows = 0;
        int width = _rowEdges;
        bool hasReturn = _hasReturn = most > 0 && text[edges[width] - 1] == '\r';
        for (; rows < most; rows++)
        {
            int end = edges[(rows + 1) * width];
            bool endsLine = text[end] == '\n' && (!hasReturn || text[end - 1] == '\r');
            if (!endsLine)
                break;
        }
        // Two short lines can pass for one row, unless there are as many rows as lines.
        while (rows != lines && text.AsSpan((edges[0] + 1)..(edges[rows * width] + 1)).Count((byte)'\n') != rows)
            rows /= 2;
        return rows;
    }

    /// <returns>The number of rows before the first whose cell is irregular.</returns>
    private int ParseNumbers(byte[] text, ColumnStep step, Span<double> values)
    {
        int trim = _hasReturn && step.Edge == _rowEdges - 1 ? 1 : 0;
        int row = 0;
        while (row < values.Length)
        {
            var cells = new CellColumn(text, _edges.AsSpan(row * _rowEdges + step.Edge), _rowEdges, trim);
            if (step.Use == CellUse.Time && _origin.Kind == StampKind.Number)
                row += VectorNumberParser.Parse(cells, _markByte, _origin, values[row..]);
            else if (step.Field is { Reader: null })
                row += VectorNumberParser.Parse(cells, _markByte, values[row..]);
            if (row == values.Length || !TryGetCell(text, step, row, out var cell))
                break;
            if (!TryParse(cell, step, out double value))
                break;
            // Empty cells and words come in runs.
            int end = EndOfRepeats(text, step, row, values.Length);
            values[row..end].Fill(value);
            row = end;
        }
        return row;
    }

    private bool TryParse(ReadOnlySpan<byte> cell, ColumnStep step, out double value)
    {
        if (step.Field is { } field)
            return field.TryRead(cell, _mark, out value) && !(step.ShowsSample && cell.IsEmpty);
        bool isTime = Stamp.TryParse(cell, _mark, out var stamp) && stamp.Kind == _origin.Kind;
        value = stamp.Since(_origin);
        return isTime;
    }

    /// <summary>The number of rows before the first whose unused cell needs a closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountPlain(byte[] text, ColumnStep step, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            bool startsLikeNumber = text[_edges[row * _rowEdges + step.Edge] + 1] is >= (byte)'+' and <= (byte)'9';
            if (!startsLikeNumber && !TryGetCell(text, step, row, out _))
                return row;
        }
        return rows;
    }

    /// <summary>The number of rows before the first that is no sample, or whose text differs from the last's.</summary>
    private int CountExpected(byte[] text, ColumnStep step, int rows)
    {
        bool IsExpected(ReadOnlySpan<byte> cell) =>
            step.Use == CellUse.RowType
                ? _format.IsSampleType(cell) && !RowParser.MarksOtherRow(cell)
                : _texts[step.Index] is { } before && cell.SequenceEqual(before);
        int row = 0;
        while (row < rows && TryGetCell(text, step, row, out var cell) && IsExpected(cell))
            row = EndOfRepeats(text, step, row, rows);
        return row;
    }

    /// <summary>The first row after this one whose cell has other bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndOfRepeats(byte[] text, ColumnStep step, int row, int rows)
    {
        int[] edges = _edges;
        int width = _rowEdges;
        int edge = row * width + step.Edge;
        ReadOnlySpan<byte> first = text.AsSpan((edges[edge] + 1)..edges[edge + 1]);
        var firstBytes = Vector256.Create(text, edges[edge] + 1);
        var isInCell = Vector256.LessThan(
            Vector256<byte>.Indices,
            Vector256.Create(byte.CreateSaturating(first.Length))
        );
        for (row++, edge += width; row < rows; row++, edge += width)
        {
            int start = edges[edge] + 1;
            if (edges[edge + 1] - start != first.Length)
                break;
            bool isSame =
                first.Length <= Vector256<byte>.Count
                    ? ((Vector256.Create(text, start) ^ firstBytes) & isInCell) == Vector256<byte>.Zero
                    : first.SequenceEqual(text.AsSpan(start, first.Length));
            if (!isSame)
                break;
        }
        return row;
    }

    /// <summary>False where the cell may hold the delimiter, or may mark the row as a message or a total.</summary>
    private bool TryGetCell(byte[] text, ColumnStep step, int row, out ReadOnlySpan<byte> cell)
    {
        int edge = row * _rowEdges + step.Edge;
        cell = Cells.Trim(text.AsSpan((_edges[edge] + 1).._edges[edge + 1]));
        if (cell is [(byte)'"', .. var inside, (byte)'"'] && !inside.Contains((byte)'"'))
            cell = Cells.Trim(inside);
        else if (cell is [(byte)'"' or (byte)'(' or (byte)'[', ..])
            return false;
        return step.Edge > 0 || !RowParser.MarksOtherRow(cell);
    }
}
