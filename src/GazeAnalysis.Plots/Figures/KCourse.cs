namespace GazeAnalysis.Plots;

/// <summary>K in each time bin, gathered over trials.</summary>
internal sealed class KCourse(double binMs)
{
    private readonly SortedDictionary<double, (int Trials, double Sum, double Squares)> _bins = [];

    public double BinMs => binMs;

    public int Trials { get; private set; }

    /// <summary>The number of trials in the emptiest bin.</summary>
    public int FewestTrials => _bins.Values.Min(bin => bin.Trials);

    /// <summary>The standard error is NaN for one trial.</summary>
    public IEnumerable<(double FromMs, double Mean, double Error)> Bins => _bins.Select(pair =>
    {
        var (n, sum, squares) = pair.Value;
        return (pair.Key, sum / n, n < 2 ? double.NaN : Math.Sqrt(Math.Max(0, squares - sum * sum / n) / (n - 1) / n));
    });

    public void Add(IEnumerable<(double FromMs, int Pairs, double K)> trial)
    {
        bool hasAny = false;
        foreach (var (fromMs, _, k) in trial.Where(bin => double.IsFinite(bin.K)))
        {
            var (n, sum, squares) = _bins.GetValueOrDefault(fromMs);
            (_bins[fromMs], hasAny) = ((n + 1, sum + k, squares + k * k), true);
        }
        Trials += hasAny ? 1 : 0;
    }
}
