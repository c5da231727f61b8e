using System.Runtime.InteropServices;

namespace GazeAnalysis;

/// <summary>An output table's name and columns, as the manual lists them.</summary>
internal abstract class Table(string fileName)
{
    public string FileName => fileName;

    public abstract IEnumerable<string> ColumnNames { get; }

    public void WriteHeader(CellWriter writer)
    {
        foreach (string name in ColumnNames)
            writer.Text(name);
        writer.EndRow();
    }
}

/// <summary>An output table, declared column by column so that a name and its value stand together.</summary>
internal sealed class Table<TRow>(string fileName) : Table(fileName)
{
    private readonly List<Column> _columns = [];

    public override IEnumerable<string> ColumnNames => _columns.Select(column => column.Name);

    public Table<TRow> Text(string name, Func<TRow, string> value) => Add(new(name) { Text = value });

    public Table<TRow> Integer(string name, Func<TRow, long> value) => Add(new(name) { Integer = value });

    /// <summary>NaN is written as an empty cell.</summary>
    public Table<TRow> Number(string name, int decimals, Func<TRow, double> value) =>
        Add(new(name) { Number = value, Decimals = decimals });

    public void WriteCells(CellWriter writer, TRow row) => WriteCells(writer, row, ..);

    public void WriteCells(CellWriter writer, TRow row, Range columns)
    {
        foreach (var column in CollectionsMarshal.AsSpan(_columns)[columns])
        {
            if (column.Number is { } number)
                writer.Number(number(row), column.Decimals);
            else if (column.Integer is { } integer)
                writer.Integer(integer(row));
            else
                writer.Text(column.Text!(row));
        }
    }

    public void WriteRow(CellWriter writer, TRow row)
    {
        WriteCells(writer, row);
        writer.EndRow();
    }

    /// <summary>Writes many rows in order, formatting blocks of them on all cores.</summary>
    public void WriteRows(CellWriter writer, int count, Func<int, TRow> row) =>
        writer.Rows(count, (blockWriter, i) => WriteRow(blockWriter, row(i)));

    public void Write(Stream stream, IEnumerable<TRow> rows)
    {
        using var writer = new TableWriter(stream);
        WriteHeader(writer);
        foreach (var row in rows)
            WriteRow(writer, row);
    }

    public List<TableRow> Rows(IEnumerable<TRow> rows) => TableRow.Collect(ColumnNames, writer =>
        {
            foreach (var row in rows)
                WriteRow(writer, row);
        });

    private Table<TRow> Add(Column column)
    {
        _columns.Add(column);
        return this;
    }

    /// <summary>It has one of the three functions.</summary>
    private sealed record Column(string Name)
    {
        public Func<TRow, string>? Text { get; init; }

        public Func<TRow, long>? Integer { get; init; }

        public Func<TRow, double>? Number { get; init; }

        public int Decimals { get; init; }
    }
}
