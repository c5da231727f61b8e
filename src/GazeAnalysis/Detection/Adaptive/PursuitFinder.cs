using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>Finds smooth pursuit in the intervals between saccades.</summary>
internal sealed class PursuitFinder
{
    public const int Fixation = 0, Pursuit = 1;
    public const double MinRateHz = 45;
    public const double MaxNoiseDeg = 0.3;

    private const int BlockIntervals = 1024;
    private const int BatchPieces = 96;

    /// <summary>Gaze that stays within this is still, whatever its company.</summary>
    private const double MinExtentDeg = 0.2;

    private readonly PursuitFeatures _source = new();
    private readonly FeatureTable _features = new();
    private readonly FeatureTable _scratch = new();

    /// <summary>The stretches of pursuit in order, each within one interval, and whether any interval was too noisy to judge.</summary>
    public static (List<SampleRange> Pursuits, bool TooNoisy) Find(GazeSignal gaze, List<SampleRange> intervals, Perceptron network)
    {
        var found = new (List<SampleRange> Pursuits, bool TooNoisy)[(intervals.Count + BlockIntervals - 1) / BlockIntervals];
        var idle = new ConcurrentStack<PursuitFinder>();
        Cores.ForBlocks(intervals.Count, BlockIntervals, block =>
        {
            var finder = idle.TryPop(out var used) ? used : new();
            finder._source.Load(gaze, intervals, block);
            found[block.Start / BlockIntervals] = finder.Search(intervals, block, network);
            idle.Push(finder);
        });
        (List<SampleRange> Pursuits, bool TooNoisy) all = ([], false);
        foreach (var (pursuits, tooNoisy) in found)
        {
            all.Pursuits.AddRange(pursuits);
            all.TooNoisy |= tooNoisy;
        }
        return all;
    }

    /// <summary>Viterbi's path: turns the pieces' log-odds of pursuit into values that are positive on the pieces of pursuit.</summary>
    internal static void Decode(Span<float> odds)
    {
        float switchCost = 3f;
        for (int i = 1; i < odds.Length; i++)
            odds[i] += Math.Clamp(odds[i - 1], -switchCost, switchCost);
        for (int i = odds.Length - 2; i >= 0; i--)
            odds[i] += odds[i + 1] > 0 ? switchCost : -switchCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<SampleRange> Pursuits, bool TooNoisy) Search(List<SampleRange> intervals, SampleRange block, Perceptron network)
    {
        var pursuits = new List<SampleRange>();
        bool tooNoisy = false;
        for (int first = block.Start, last; first < block.End; first = last)
        {
            int pieces = 0;
            for (last = first; last < block.End && pieces < BatchPieces; last++)
                pieces += _source.PiecesIn(last);
            _features.Reshape(PursuitFeatures.Count, pieces);
            for (int i = first, column = 0; i < last; column += _source.PiecesIn(i++))
                _source.Write(i, _features, column);
            var scores = network.Score(_features, _scratch);
            Span<float> odds = scores.Row(Pursuit);
            float bias = 0f;
            for (int p = 0; p < pieces; p++)
                odds[p] -= scores[Fixation, p] - bias;
            for (int i = first, column = 0; i < last; column += _source.PiecesIn(i++))
            {
                if (_source.NoiseDeg(i) > MaxNoiseDeg)
                    tooNoisy = true;
                else if (_source.ExtentDeg(i) >= MinExtentDeg)
                    Collect(intervals[i], odds.Slice(column, _source.PiecesIn(i)), pursuits);
            }
        }
        return (pursuits, tooNoisy);
    }

    private static void Collect(SampleRange interval, Span<float> odds, List<SampleRange> pursuits)
    {
        Decode(odds);
        for (int p = 0; p < odds.Length; p++)
        {
            if (!(odds[p] > 0))
                continue;
            var piece = PursuitFeatures.Piece(interval, p, odds.Length);
            if (p > 0 && odds[p - 1] > 0)
                pursuits[^1] = pursuits[^1] with { End = piece.End };
            else
                pursuits.Add(piece);
        }
    }
}
