using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Statistics;

namespace GazeAnalysis.Benchmarks;

/// <summary>Our median beside MathNet's, on a million noisy values in arrays of one length.</summary>
public class SelectionBenchmarks
{
    private readonly double[] _values = new double[1_000_000];

    [Params(100, 5000)]
    public int Length { get; set; }

    [GlobalSetup]
    public void MakeValues()
    {
        var random = new Random(1);
        for (int i = 0; i < _values.Length; i++)
            _values[i] = random.NextDouble();
    }

    [Benchmark(Baseline = true)]
    public double WithMathNet() => _values.Chunk(Length).Sum(ArrayStatistics.MedianInplace);

    [Benchmark]
    public double Ours() => _values.Chunk(Length).Sum(Columnwise.MedianInPlace);
}
