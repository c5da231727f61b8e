using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// The slow movement of the gaze with its saccades taken out: the intervals between them, cut into pieces of about
/// 100 ms with a line through each, and kept as running sums so that the drift over any span costs the same.
/// </summary>
internal sealed class DriftPath
{
    /// <summary>The intervals on either side of a block that are read with it.</summary>
    private const int Context = 48;

    private const double PieceMs = 100;
    private const int MinPieceSamples = 4;

    /// <summary>The noise of a piece is a mean over about this time around it.</summary>
    private const float NoiseSeconds = 6;

    private Piece[] _pieces = [];
    private Interval[] _intervals = [];
    private Drift[] _sums = [];
    private float[] _seconds = [];
    private float[] _rootNoise = [];
    private SampleRange _loaded;

    public double StepMs { get; private set; }

    public int PieceCount { get; private set; }

    public static int PiecesIn(GazeSignal gaze, SampleRange interval)
    {
        int length = gaze.SamplesIn(PieceMs, MinPieceSamples);
        return Math.Max(1, (interval.Length + length / 2) / length);
    }

    public static SampleRange SamplesOf(SampleRange interval, int piece, int pieces) =>
        new(
            interval.Start + (int)((long)interval.Length * piece / pieces),
            interval.Start + (int)((long)interval.Length * (piece + 1) / pieces)
        );

    /// <summary>Reads one block of the intervals, and some on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(GazeSignal gaze, List<SampleRange> intervals, SampleRange block)
    {
        StepMs = Math.Max(gaze.StepMs, 1e-6);
        _loaded = new(Math.Max(0, block.Start - Context), Math.Min(intervals.Count, block.End + Context));
        int pieces = 0;
        for (int i = _loaded.Start; i < _loaded.End; i++)
            pieces += PiecesIn(gaze, intervals[i]);
        Reserve(pieces);
        PieceCount = 0;
        for (int i = _loaded.Start; i < _loaded.End; i++)
            _intervals[i - _loaded.Start] = Add(gaze, intervals[i]);
        NearbyMean.InPlace(_rootNoise.AsSpan(0, pieces), _seconds, NoiseSeconds);
    }

    public bool Holds(int interval) => interval >= _loaded.Start && interval < _loaded.End;

    public ref readonly Interval IntervalAt(int interval) => ref _intervals[interval - _loaded.Start];

    public ref readonly Piece PieceAt(int piece) => ref _pieces[piece];

    /// <summary>The SD on each axis within the pieces in and around an interval.</summary>
    public double NoiseDeg(int interval)
    {
        double root = _rootNoise[IntervalAt(interval).Pieces.Start];
        return root * root;
    }

    /// <summary>The drift over those pieces of a range that were loaded, across any saccades between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drift Over(int start, int end) => _sums[Math.Min(end, PieceCount)] - _sums[Math.Max(start, 0)];

    /// <summary>The drift over those pieces of a range that lie in one interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Drift Within(in Interval interval, int start, int end) =>
        _sums[Math.Min(end, interval.Pieces.End)] - _sums[Math.Max(start, interval.Pieces.Start)];

    private void Reserve(int pieces)
    {
        if (_intervals.Length < _loaded.Length)
            _intervals = new Interval[_loaded.Length];
        if (_sums.Length > pieces)
            return;
        int length = pieces + pieces / 4 + 1;
        _pieces = new Piece[length];
        _sums = new Drift[length];
        _seconds = new float[length];
        _rootNoise = new float[length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval Add(GazeSignal gaze, SampleRange samples)
    {
        var pieces = new SampleRange(PieceCount, PieceCount + PiecesIn(gaze, samples));
        PieceCount = pieces.End;
        LineFit whole = default;
        for (int p = pieces.Start; p < pieces.End; p++)
        {
            var range = SamplesOf(samples, p - pieces.Start, pieces.Length);
            var fit = LineFit.Of(gaze, range);
            whole = whole.Join(fit);
            _rootNoise[p] = MathF.Sqrt((float)fit.ResidualDeg);
            // A piece that is all lost stays where the gaze was.
            var slope = fit.Slope;
            var mean = fit.Count > 0 ? fit.Mean : whole.Mean;
            _pieces[p] = new(mean + slope * (range.Start - fit.Time), mean, mean + slope * (range.End - fit.Time));
        }

        double seconds = samples.Length * StepMs / 1000;
        double pieceS = seconds / pieces.Length;
        var from = _pieces[pieces.Start].From;
        var heading = whole.Slope * (1 / (whole.Slope.Length + 1e-12));
        for (int p = pieces.Start; p < pieces.End; p++)
        {
            // Pieces meet halfway between their means, which are far less noisy than the ends of their lines.
            var to = p + 1 < pieces.End ? (_pieces[p].Mean + _pieces[p + 1].Mean) * 0.5 : _pieces[p].To;
            double bendDeg = (_pieces[p].Travel - whole.Slope * (pieceS * 1000 / StepMs)).Length;
            var change = _pieces[p].Travel - _pieces[p > pieces.Start ? p - 1 : Math.Min(p + 1, pieces.End - 1)].Travel;
            double surgeDeg = Math.Abs(heading.Dot(change));
            double swayDeg = Math.Abs(heading.Cross(change));
            _sums[p + 1] = _sums[p] + new Drift(to - from, (to - from).Length, bendDeg, surgeDeg, swayDeg, pieceS);
            _seconds[p] = (float)Math.Max(1e-3, pieceS);
            from = to;
        }
        return new(samples, pieces, whole, whole.Slope * (1000 / StepMs), seconds);
    }

    /// <summary>The ends and the middle of the line through a piece.</summary>
    internal readonly record struct Piece(Displacement From, Displacement Mean, Displacement To)
    {
        public Displacement Travel => To - From;
    }

    /// <summary>The gaze between two saccades, with its line and that line's velocity in °/s.</summary>
    internal readonly record struct Interval(
        SampleRange Samples,
        SampleRange Pieces,
        LineFit Fit,
        Displacement Velocity,
        double Seconds
    );
}

/// <summary>Sums over some pieces of a <see cref="DriftPath"/>.</summary>
/// <param name="Net">Where the drift takes the gaze.</param>
/// <param name="PathDeg">The length of its path.</param>
/// <param name="BendDeg">How far the pieces' own lines depart from those of their intervals.</param>
/// <param name="SurgeDeg">How much their lines differ from the one before, along the course of their interval.</param>
/// <param name="SwayDeg">The same across that course.</param>
/// <param name="Seconds">Their duration.</param>
internal readonly record struct Drift(
    Displacement Net,
    double PathDeg,
    double BendDeg,
    double SurgeDeg,
    double SwayDeg,
    double Seconds
)
{
    /// <summary>In °/s; zero over no time.</summary>
    public Displacement Velocity
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Net * (1 / (Seconds + 1e-9));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Drift operator +(Drift a, Drift b) =>
        new(
            a.Net + b.Net,
            a.PathDeg + b.PathDeg,
            a.BendDeg + b.BendDeg,
            a.SurgeDeg + b.SurgeDeg,
            a.SwayDeg + b.SwayDeg,
            a.Seconds + b.Seconds
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Drift operator -(Drift a, Drift b) =>
        new(
            a.Net - b.Net,
            a.PathDeg - b.PathDeg,
            a.BendDeg - b.BendDeg,
            a.SurgeDeg - b.SurgeDeg,
            a.SwayDeg - b.SwayDeg,
            a.Seconds - b.Seconds
        );
}
