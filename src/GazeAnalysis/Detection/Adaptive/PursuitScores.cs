using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>What some networks make of every piece of the intervals between a signal's saccades.</summary>
internal sealed class PursuitScores
{
    private const int BlockIntervals = 1024;
    private const int BatchPieces = 96;

    /// <summary>In log-odds: the cost of a change between fixation and pursuit within an interval.</summary>
    private const float SwitchCost = 3;

    /// <summary>Buffers are kept from trial to trial, unless they grew for more pieces than this.</summary>
    private const int MostKeptPieces = 16 * BlockIntervals;

    private static readonly ConcurrentStack<Buffers> Idle = new();

    private readonly List<SampleRange> _intervals;

    /// <summary>The number of pieces before each interval.</summary>
    private readonly int[] _piecesBefore;

    public PursuitScores(GazeSignal gaze, List<SampleRange> intervals, params Perceptron[] networks)
    {
        _intervals = intervals;
        _piecesBefore = new int[intervals.Count + 1];
        for (int i = 0; i < intervals.Count; i++)
            _piecesBefore[i + 1] = _piecesBefore[i] + DriftPath.PiecesIn(gaze, intervals[i]);
        Odds = Array.ConvertAll(networks, _ => new float[_piecesBefore[^1]]);
        Seconds = new float[_piecesBefore[^1]];
        NoiseDeg = new float[intervals.Count];
        ExtentDeg = new float[intervals.Count];

        Cores.ForBlocks(intervals.Count, BlockIntervals, block =>
        {
            var room = Idle.TryPop(out var used) ? used : new(new(), new(), new(), new());
            room.Path.Load(gaze, intervals, block);
            Score(room, block, networks);
            if (room.Path.PieceCount <= MostKeptPieces)
                Idle.Push(room);
        });
    }

    /// <summary>For each network, every piece's log-odds of pursuit.</summary>
    public float[][] Odds { get; }

    /// <summary>Each piece's duration.</summary>
    public float[] Seconds { get; }

    /// <summary>The SD on each axis in and around each interval.</summary>
    public float[] NoiseDeg { get; }

    /// <summary>How far the gaze strays in each interval, noise apart.</summary>
    public float[] ExtentDeg { get; }

    public Range PiecesOf(int interval) => _piecesBefore[interval].._piecesBefore[interval + 1];

    /// <summary>
    /// The likeliest stretches of pursuit in order, each within one interval. Overwrites the log-odds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<SampleRange> Pursuits(float[] oddsOfPieces)
    {
        var pursuits = new List<SampleRange>();
        for (int i = 0; i < _intervals.Count; i++)
        {
            var odds = oddsOfPieces.AsSpan(PiecesOf(i));
            Decode(odds, SwitchCost);
            for (int p = 0; p < odds.Length; p++)
            {
                if (!(odds[p] > 0))
                    continue;
                var piece = DriftPath.SamplesOf(_intervals[i], p, odds.Length);
                if (p > 0 && odds[p - 1] > 0)
                    pursuits[^1] = pursuits[^1] with { End = piece.End };
                else
                    pursuits.Add(piece);
            }
        }
        return pursuits;
    }

    /// <summary>
    /// Viterbi's path: turns log-odds of pursuit into values that are positive on the pieces of pursuit.
    /// </summary>
    internal static void Decode(Span<float> odds, float switchCost)
    {
        for (int i = 1; i < odds.Length; i++)
            odds[i] += Math.Clamp(odds[i - 1], -switchCost, switchCost);
        for (int i = odds.Length - 2; i >= 0; i--)
            odds[i] += odds[i + 1] > 0 ? switchCost : -switchCost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Buffers room, SampleRange block, Perceptron[] networks)
    {
        var (path, features, copy, scratch) = room;
        for (int first = block.Start; first < block.End; )
        {
            int last = first + 1;
            while (last < block.End && _piecesBefore[last + 1] - _piecesBefore[first] <= BatchPieces)
                last++;
            PursuitFeatures.Write(path, new(first, last), features);
            // A network overwrites its input, so all but the last get a copy.
            for (int n = 0; n < networks.Length - 1; n++)
            {
                copy.CopyFrom(features);
                networks[n].WriteOdds(copy, scratch, Odds[n].AsSpan(_piecesBefore[first]));
            }
            networks[^1].WriteOdds(features, scratch, Odds[^1].AsSpan(_piecesBefore[first]));
            first = last;
        }
        for (int i = block.Start; i < block.End; i++)
        {
            ref readonly var interval = ref path.IntervalAt(i);
            NoiseDeg[i] = (float)path.NoiseDeg(i);
            ExtentDeg[i] = (float)PursuitFeatures.ExtentDeg(path, interval);
            Seconds.AsSpan(PiecesOf(i)).Fill((float)(interval.Seconds / interval.Pieces.Length));
        }
    }

    private sealed record Buffers(DriftPath Path, FeatureTable Features, FeatureTable Copy, FeatureTable Scratch);
}
