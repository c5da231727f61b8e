using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Finds loss that a tracker hid by repeating its last position. Measured gaze is noisy and so cannot repeat for long.
/// Coarsely rounded or noise-free signals can, and they are left alone.
/// </summary>
internal static class HeldValues
{
    private const int MinRepeats = 3;

    /// <summary>So that whole trials stuck at one position do not make the rest look free of noise.</summary>
    private const int MaxCountedRepeats = 200;

    /// <summary>
    /// Rounded data repeat for longest when the eye is stillest, which chance alone does not predict.
    /// </summary>
    private const double MinRoundedMs = 100;

    /// <summary>A signal whose samples repeat more often than this by chance is rounded.</summary>
    private const double RoundedChance = 0.02;

    /// <summary>A run of repeats that is less likely than this is no chance.</summary>
    private const double Negligible = 1e-7;

    /// <returns>The number of samples marked as lost.</returns>
    public static int Mark(RawEye eye, ReadOnlySpan<double> timeMs)
    {
        Span<double> x = eye.X.Span,
            y = eye.Y.Span;
        var runs = Cores.Collect<SampleRange>(x.Length, Cores.BlockSamples, (block, found) =>
            AddRepeats(eye.X.Span, eye.Y.Span, block, found)
        );
        if (runs.Count == 0)
            return 0;
        var steps = Steps.Of(x, y);
        if (steps.ChanceOfRepeat is not { } chance)
            return 0;

        double minRepeats = Math.Log(Negligible) / Math.Log(chance);
        double minMs = chance > RoundedChance ? MinRoundedMs : 0;
        int marked = 0;
        foreach (var run in runs)
        {
            if (run.Length < minRepeats || timeMs[run.End - 1] - timeMs[run.Start - 1] < minMs || Varies(eye.Z, run))
                continue;
            int start = WasMeasured(x, y, run.Start - 1, steps) ? run.Start : run.Start - 1;
            foreach (var column in (ReadOnlySpan<Memory<double>>)[eye.X, eye.Y, eye.Z, eye.Pupil])
            {
                if (!column.IsEmpty)
                    column.Span[start..run.End].Fill(double.NaN);
            }
            marked += run.End - start;
        }
        return marked;
    }

    /// <summary>Adds the runs of repeats that start in a block, each to its end.</summary>
    private static void AddRepeats(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        SampleRange block,
        List<SampleRange> runs
    )
    {
        int i = Math.Max(1, block.Start);
        bool continuesRun = i > 1 && Repeats(x, y, i - 1);
        while (continuesRun && i < block.End && Repeats(x, y, i))
            i++;
        while ((i = NextRepeat(x[..block.End], y, i)) < block.End)
        {
            int start = i;
            while (i < x.Length && Repeats(x, y, i))
                i++;
            if (i - start >= MinRepeats)
                runs.Add(new(start, i));
        }
    }

    private static bool Repeats(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int i) =>
        x[i] == x[i - 1] && y[i] == y[i - 1];

    private static bool Varies(Memory<double> z, SampleRange run) =>
        !z.IsEmpty && z.Span[run.Start..run.End].ContainsAnyExcept(z.Span[run.Start - 1]);

    /// <summary>
    /// The first of the equal samples is a marker too if gaze leapt to it, or if nothing leads up to it.
    /// </summary>
    private static bool WasMeasured(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int at, Steps steps)
    {
        const int Judged = 5;
        const double Leap = 5;
        double largestStep = 0;
        for (int i = Math.Max(1, at - Judged); i < at; i++)
            largestStep = double.MaxNumber(largestStep, steps.Size(x[i] - x[i - 1], y[i] - y[i - 1]));
        return at > 0 && steps.Size(x[at] - x[at - 1], y[at] - y[at - 1]) <= Leap * largestStep;
    }

    /// <summary>
    /// The first sample from i on whose position is that of the one before it; the length if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int NextRepeat(ReadOnlySpan<double> x, ReadOnlySpan<double> y, int i)
    {
        while (i < x.Length)
        {
            while (
                i + Vector<double>.Count <= x.Length
                && !Vector.EqualsAny(new Vector<double>(x[i..]), new Vector<double>(x[(i - 1)..]))
            )
                i += Vector<double>.Count;
            for (int end = Math.Min(i + Vector<double>.Count, x.Length); i < end; i++)
            {
                if (Repeats(x, y, i))
                    return i;
            }
        }
        return i;
    }

    /// <summary>How a signal moves. Each axis is its own measure, since their units may differ in size.</summary>
    private sealed class Steps
    {
        private const int MinMoves = 20;

        // Noise that is above the rounding has fewer moves of one unit, and fewer repeats, than these shares.
        private const double MaxLeastMoveShare = 0.6;
        private const double MaxRepeatChance = 0.2;

        // Noisy gaze moves in this share of its steps at least, and turns back in this share of its moves.
        private const double MinMoveShare = 0.2;
        private const double MinReversalShare = 0.15;

        private double _leastX = double.PositiveInfinity;
        private double _leastY = double.PositiveInfinity;
        private double _sumX;
        private double _sumY;
        private int _all;
        private int _moves;
        private int _leastMoves;
        private int _reversals;
        private int _briefRuns;
        private int _longRuns;
        private int _longRunsEndingInLeast;

        /// <summary>
        /// How often a sample repeats by chance; null if the signal has too little noise to judge by.
        /// </summary>
        public double? ChanceOfRepeat
        {
            get
            {
                double chance = (double)_briefRuns / _moves;
                // Where most moves are one unit of the rounding, the noise can hide below it for a whole fixation.
                // Such gaze also leaves most of its long runs by one unit, whereas gaze that was lost has moved on.
                bool creeps = _longRuns >= MinMoves && _longRunsEndingInLeast > 0.5 * _longRuns;
                bool isAboveRounding = _leastMoves < MaxLeastMoveShare * _moves && chance < MaxRepeatChance && !creeps;
                bool isNoisy = _moves >= MinMoveShare * _all && _reversals >= MinReversalShare * _moves;
                return _moves >= MinMoves && isAboveRounding && isNoisy ? chance : null;
            }
        }

        public static Steps Of(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        {
            var steps = new Steps();
            int repeats = 0;
            double lastX = 0;
            double lastY = 0;
            for (int i = 1; i < x.Length; i++)
            {
                double stepX = x[i] - x[i - 1];
                double stepY = y[i] - y[i - 1];
                if (stepX == 0 && stepY == 0)
                {
                    repeats++;
                }
                else if (!double.IsNaN(stepX))
                {
                    steps.AddMove(Math.Abs(stepX), Math.Abs(stepY), endsLongRun: repeats >= MinRepeats);
                    steps._briefRuns += repeats is > 0 and < MinRepeats ? 1 : 0;
                    steps._reversals += stepX * lastX < 0 || stepY * lastY < 0 ? 1 : 0;
                    repeats = 0;
                }
                steps._all += double.IsNaN(stepX) || repeats > MaxCountedRepeats ? 0 : 1;
                (lastX, lastY) = (stepX, stepY);
            }
            return steps;
        }

        /// <summary>A step's size, in a measure that no unit affects.</summary>
        public double Size(double stepX, double stepY) =>
            double.Hypot(_sumX > 0 ? stepX / _sumX : 0, _sumY > 0 ? stepY / _sumY : 0);

        private void AddMove(double sizeX, double sizeY, bool endsLongRun)
        {
            _moves++;
            _sumX += sizeX;
            _sumY += sizeY;
            // A finer unit of rounding shows that the moves counted so far were none of the least.
            bool refinesX = Refines(ref _leastX, sizeX);
            bool refinesY = Refines(ref _leastY, sizeY);
            if (refinesX || refinesY)
                _leastMoves = _longRunsEndingInLeast = 0;
            bool isLeast = sizeX < 1.5 * _leastX && sizeY < 1.5 * _leastY;
            _leastMoves += isLeast ? 1 : 0;
            _longRuns += endsLongRun ? 1 : 0;
            _longRunsEndingInLeast += endsLongRun && isLeast ? 1 : 0;
        }

        private static bool Refines(ref double least, double size)
        {
            if (size == 0 || size >= 0.75 * least)
                return false;
            least = size;
            return true;
        }
    }
}
