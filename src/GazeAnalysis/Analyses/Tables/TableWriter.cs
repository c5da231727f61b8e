using System.Globalization;
using CsvHelper;

namespace GazeAnalysis;

/// <summary>Writes tidy CSV as UTF-8 with LF line ends, the same in every locale. It leaves the stream open.</summary>
internal sealed class TableWriter(Stream stream) : CellWriter, IDisposable
{
    /// <summary>Less than this share of a block is not worth one.</summary>
    private const double LeastBlockShare = 1 / 16.0;

    private const int BlocksPerCore = 4;

    private static readonly CsvWriterOptions Options = new() { NewLine = "\n" };

    private readonly CsvWriter _csv = CsvWriter.Create(stream, Options, leaveOpen: true);
    private MemoryStream?[]? _blocks;
    private (object? Owner, byte[] Text) _rowStart = (null, []);

    private bool IsBlock => stream is MemoryStream;

    /// <summary>A cell that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public override void Text(string text) => _csv.WriteField(IsFormula(text) ? "'" + text : text);

    public override void Integer(long value) => _csv.WriteField(value);

    public override void Number(double value, int decimals)
    {
        if (double.IsNaN(value))
            _csv.WriteField(ReadOnlySpan<byte>.Empty);
        else
            _csv.WriteField(new FixedPoint(value, decimals));
    }

    public override void EndRow() => _csv.EndRecord();

    public override void StartRow<TRow>(object owner, TRow row, Action<CellWriter, TRow> writeCells)
    {
        // Only a block in memory can be flushed for every row.
        if (!IsBlock)
        {
            writeCells(this, row);
            return;
        }
        if (owner != _rowStart.Owner)
            _rowStart = (owner, Formatted(row, writeCells));
        _csv.Flush();
        stream.Write(_rowStart.Text, 0, _rowStart.Text.Length);
    }

    public override void Items(int count, int blockItems, Action<CellWriter, int> writeItem)
    {
        if (IsBlock || count < LeastBlockShare * blockItems)
        {
            base.Items(count, blockItems, writeItem);
            return;
        }
        var blocks = _blocks ??= new MemoryStream?[BlocksPerCore * Cores.Limit];
        int roundItems = blocks.Length * blockItems;
        for (long first = 0; first < count; first += roundItems)
        {
            int start = (int)first;
            Cores.ForBlocks(Math.Min(count - start, roundItems), blockItems, block => Format(start, block));
            foreach (var text in blocks.OfType<MemoryStream>().Where(text => text.Length > 0))
            {
                text.Position = 0;
                CopyRows(text);
                text.SetLength(0);
            }
        }

        void Format(int start, SampleRange block)
        {
            var text = blocks[block.Start / blockItems] ??= new();
            using var blockWriter = new TableWriter(text);
            for (int i = block.Start; i < block.End; i++)
                writeItem(blockWriter, start + i);
        }
    }

    /// <summary>Appends whole rows that another writer made.</summary>
    public void CopyRows(Stream rows)
    {
        _csv.Flush();
        rows.CopyTo(stream);
    }

    public void Dispose() => _csv.Dispose();

    /// <summary>The first cells of a row, with the comma that the next one needs.</summary>
    private static byte[] Formatted<TRow>(TRow row, Action<CellWriter, TRow> writeCells)
    {
        var text = new MemoryStream();
        using (var writer = new TableWriter(text))
        {
            writeCells(writer, row);
            writer.EndRow();
        }
        byte[] bytes = text.ToArray();
        bytes[^1] = (byte)',';
        return bytes;
    }

    // CsvHelper's own guard would also take a label such as -12.5 for a formula, and miss one after a space.
    private static bool IsFormula(string text)
    {
        if (text.Length == 0 || char.IsAsciiLetterOrDigit(text[0]))
            return false;
        bool startsLikeOne = text[0] is '\t' or '\r' || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        return startsLikeOne && !IsNumber(text);
    }

    private static bool IsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number);
}
