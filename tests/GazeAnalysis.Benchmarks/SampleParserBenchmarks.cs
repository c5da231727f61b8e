using BenchmarkDotNet.Attributes;
using CsvHelper;

namespace GazeAnalysis.Benchmarks;

/// <summary>
/// Our parser of samples beside CsvHelper: the same million rows, from a file to four columns of numbers,
/// on one thread. Ours is worth keeping only while it is at least 1.5 times as fast.
/// </summary>
[MemoryDiagnoser]
public class SampleParserBenchmarks
{
    private const int Samples = 1_000_000;
    private const int UsedColumns = 4;

    private string _path = "";

    [Params(0, 10, 40)]
    public int UnusedColumns { get; set; }

    [GlobalSetup]
    public void WriteFile()
    {
        var random = new Random(1);
        string unused = string.Concat(Enumerable.Repeat(",0.12345", UnusedColumns));
        _path = Path.GetTempFileName();
        using var writer = new StreamWriter(_path);
        writer.WriteLine("time_ms,x,y,pupil" + string.Concat(Enumerable.Repeat(",other", UnusedColumns)));
        for (int i = 0; i < Samples; i++)
        {
            double x = 1920 * random.NextDouble();
            double y = 1080 * random.NextDouble();
            double pupil = 3 + random.NextDouble();
            writer.WriteLine(FormattableString.Invariant($"{2 * i},{x:0.00},{y:0.00},{pupil:0.000}{unused}"));
        }
    }

    [GlobalCleanup]
    public void DeleteFile() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public int WithCsvHelper()
    {
        double[][] columns = [.. Enumerable.Range(0, UsedColumns).Select(_ => new double[Samples])];
        using var reader = CsvReader.FromFile(_path, new() { HasHeader = true });
        int rows = 0;
        for (; reader.Read(); rows++)
        {
            for (int column = 0; column < UsedColumns; column++)
                columns[column][rows] = reader.Parse<double>(column);
        }
        return rows;
    }

    [Benchmark]
    public int Ours() => Read(takesShortcut: true);

    /// <summary>The way of messages, damaged rows, cells with vectors, and tables parted by spaces.</summary>
    [Benchmark]
    public int OursRowByRow() => Read(takesShortcut: false);

    private int Read(bool takesShortcut)
    {
        using var limit = Work.OnCores(1);
        using var file = TextFile.Open(_path);
        var format = new PlainTable();
        var head = TableHead.Find(file, null, format.Recognises)!;
        return TableReader.Read(file, head, format, new(), takesShortcut).Count;
    }
}
