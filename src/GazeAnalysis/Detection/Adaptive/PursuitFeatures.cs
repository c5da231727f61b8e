using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Cuts the intervals between saccades into pieces, and describes each to the pursuit network: the drift around it, that of
/// its interval, and that of the intervals nearby. Slow pursuit and the drift of a fixation differ mainly in their company.
/// </summary>
internal sealed class PursuitFeatures
{
    public const int Count = 40;

    /// <summary>No feature looks further than this many intervals.</summary>
    public const int Context = 24;

    private const double PieceMs = 100;
    private const int MinPieceSamples = 4;

    /// <summary>Intervals further apart than this are not neighbours: a blink or a loss lies between them.</summary>
    private const double NeighbourMs = 170;

    private readonly List<LineFit> _pieces = [];
    private readonly List<Interval> _intervals = [];
    private readonly List<Company> _before = [];
    private double _stepMs;
    private int _first;

    private static ReadOnlySpan<int> Companies => [2, 7, Context];

    /// <summary>Prepares to describe the intervals of one block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(GazeSignal gaze, List<SampleRange> intervals, SampleRange block)
    {
        (_stepMs, _first) = (gaze.StepMs, Math.Max(0, block.Start - Context));
        int length = gaze.SamplesIn(PieceMs, MinPieceSamples);
        _pieces.Clear();
        _intervals.Clear();
        _before.Clear();
        _before.Add(default);
        for (int i = _first; i < Math.Min(intervals.Count, block.End + Context); i++)
        {
            var samples = intervals[i];
            var pieces = new SampleRange(_pieces.Count, _pieces.Count + Math.Max(1, (samples.Length + length / 2) / length));
            LineFit whole = default;
            double noiseDeg = 0;
            for (int p = 0; p < pieces.Length; p++)
            {
                var fit = LineFit.Of(gaze, Piece(samples, p, pieces.Length));
                _pieces.Add(fit);
                whole = whole.Join(fit);
                noiseDeg += fit.ResidualDeg / pieces.Length;
            }
            var interval = new Interval(samples, pieces, whole, Velocity(whole), samples.Length * _stepMs / 1000, noiseDeg);
            _intervals.Add(interval);
            _before.Add(_before[^1].With(interval));
        }
    }

    public static SampleRange Piece(SampleRange interval, int piece, int pieces) =>
        new(interval.Start + (int)((long)interval.Length * piece / pieces), interval.Start + (int)((long)interval.Length * (piece + 1) / pieces));

    public int PiecesIn(int interval) => _intervals[interval - _first].Pieces.Length;

    /// <summary>The SD on each axis within the pieces in and near an interval.</summary>
    public double NoiseDeg(int interval) => CompanyOf(interval - _first, Companies[1]).NoiseDeg;

    /// <summary>How far the gaze strays in an interval, as the length of a straight, even movement with the same spread.</summary>
    public double ExtentDeg(int interval) => _intervals[interval - _first].Fit is var fit ? Math.Sqrt(12 * fit.Squares / Math.Max(1, fit.Count)) : 0;

    /// <summary>Writes a case for each piece of an interval, from a given column on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int interval, FeatureTable table, int column)
    {
        int index = interval - _first;
        var own = _intervals[index];
        Span<float> features = stackalloc float[Count + Vector<float>.Count];
        int shared = WriteInterval(index, features);
        for (int p = own.Pieces.Start; p < own.Pieces.End; p++)
        {
            LineFit back = Joined(own, p - 2, p), ahead = Joined(own, p + 1, p + 3), here = _pieces[p];
            LineFit near = Joined(own, p - 1, p + 2), wide = back.Join(here).Join(ahead), widest = Joined(own, p - 5, p - 2).Join(wide).Join(Joined(own, p + 3, p + 6));
            int n = shared;
            features[n++] = Compress.Signed(Velocity(here).Length);
            features[n++] = Compress.Signed(Velocity(near).Length);
            features[n++] = Compress.Signed(Velocity(wide).Length);
            features[n++] = Compress.Signed(Velocity(widest).Length);
            features[n++] = Compress.Signed(Velocity(back.Join(here)).Length);
            features[n++] = Compress.Signed(Velocity(here.Join(ahead)).Length);
            features[n++] = Agreement(Velocity(near), own.Velocity);
            features[n++] = Compress.Signed(10 * wide.ResidualDeg);
            features[n++] = Compress.Signed(Math.Min(p - own.Pieces.Start, 8) * 0.5);
            features[n] = Compress.Signed(Math.Min(own.Pieces.End - 1 - p, 8) * 0.5);
            table.SetCase(column++, features[..Count]);
        }
    }

    /// <summary>The cosine between two vectors, shrunk where either is short.</summary>
    private static float Agreement(Displacement a, Displacement b) => (float)(a.Dot(b) / Math.Sqrt((a.Squared + 0.25) * (b.Squared + 0.25)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteInterval(int index, Span<float> features)
    {
        var own = _intervals[index];
        int n = 0;
        features[n++] = Compress.Signed(own.Velocity.Length);
        features[n++] = Compress.Signed(Math.Min(own.Velocity.Length * own.Seconds, 10) * 2);
        features[n++] = Compress.Signed(Math.Min(own.Seconds, 3) * 3);
        features[n++] = Compress.Signed(Math.Min(own.Fit.ResidualDeg, 1) * 10);
        features[n++] = Compress.Ratio(own.NoiseDeg + 0.01);
        features[n++] = Compress.Ratio(Math.Clamp(_stepMs, 2, 50));
        for (int side = -1; side <= 1; side += 2, n += 6)
        {
            features.Slice(n, 6).Clear();
            if (index + side < 0 || index + side >= _intervals.Count)
                continue;
            var other = _intervals[index + side];
            var (earlier, later) = side < 0 ? (other, own) : (own, other);
            if ((later.Samples.Start - earlier.Samples.End) * _stepMs > NeighbourMs || own.Fit.Count == 0 || other.Fit.Count == 0)
                continue;
            var jump = Edge(later, later.Samples.Start) - Edge(earlier, earlier.Samples.End);
            double trust = Math.Min(1, other.Seconds / 0.2);
            features[n] = 1;
            features[n + 1] = Compress.Signed(other.Velocity.Length * trust);
            features[n + 2] = Compress.Signed(Math.Min(other.Seconds, 3) * 3);
            features[n + 3] = Agreement(own.Velocity, other.Velocity * trust);
            features[n + 4] = Compress.Signed(jump.Length);
            features[n + 5] = Agreement(own.Velocity, jump);
        }
        foreach (int reach in Companies)
        {
            var company = CompanyOf(index, reach);
            features[n++] = (float)(company.Speed / company.Weight);
            features[n++] = (float)(company.Travel / company.Weight);
            features[n++] = (float)(company.Duration / company.Weight);
            features[n++] = (float)(company.Straightness / company.Weight);
        }
        return n;
    }

    private static Displacement Edge(in Interval interval, int sample) => interval.Fit.Mean + interval.Fit.Slope * (sample - interval.Fit.Time);

    private Displacement Velocity(in LineFit fit) => fit.Slope * (1000 / _stepMs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LineFit Joined(in Interval interval, int start, int end)
    {
        LineFit fit = default;
        for (int p = Math.Max(start, interval.Pieces.Start); p < Math.Min(end, interval.Pieces.End); p++)
            fit = fit.Join(_pieces[p]);
        return fit;
    }

    private Company CompanyOf(int index, int reach) => _before[Math.Min(_intervals.Count, index + reach + 1)].Less(_before[Math.Max(0, index - reach)]);

    private readonly record struct Interval(SampleRange Samples, SampleRange Pieces, LineFit Fit, Displacement Velocity, double Seconds, double NoiseDeg);

    /// <summary>Sums over intervals, each weighted by its duration up to a second.</summary>
    private readonly record struct Company(double Weight, double Speed, double Travel, double Duration, double Straightness, double RootNoise)
    {
        public double NoiseDeg => RootNoise * RootNoise / (Weight * Weight);

        public Company With(in Interval interval)
        {
            double weight = Math.Clamp(interval.Seconds, 0.001, 1), speed = interval.Velocity.Length, travelDeg = speed * interval.Seconds;
            return new(
                Weight + weight,
                Speed + weight * Compress.Signed(speed),
                Travel + weight * Compress.Signed(2 * Math.Min(travelDeg, 10)),
                Duration + weight * Compress.Signed(3 * Math.Min(interval.Seconds, 3)),
                Straightness + weight * travelDeg / (travelDeg + 8 * interval.Fit.ResidualDeg + 0.1),
                RootNoise + weight * Math.Sqrt(interval.NoiseDeg));
        }

        public Company Less(in Company other) => new(
            Weight - other.Weight, Speed - other.Speed, Travel - other.Travel, Duration - other.Duration, Straightness - other.Straightness, RootNoise - other.RootNoise);
    }
}
