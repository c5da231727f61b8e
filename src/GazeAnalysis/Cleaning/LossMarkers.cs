using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>Turns the values that trackers write in place of a position into NaN, in all of an eye's columns.</summary>
/// <param name="lossValues">The values that mean loss where x and y both have one; null for the usual ones.</param>
/// <param name="isZeroGaze">The origin is the centre, so (0, 0) and (−1, −1) are places that people look at.</param>
internal sealed class LossMarkers(IReadOnlyList<double>? lossValues, bool isZeroGaze)
{
    private readonly LossValues _values = new(lossValues, isZeroGaze);

    /// <returns>The number of samples that were not NaN already.</returns>
    public int Apply(RawEye eye)
    {
        int marked = 0;
        Cores.ForBlocks(eye.X.Length, Cores.BlockSamples, block =>
        {
            Span<double> Part(Memory<double> column) => column.IsEmpty ? [] : column.Span[block.Start..block.End];
            Interlocked.Add(ref marked, Apply(Part(eye.X), Part(eye.Y), Part(eye.Z), Part(eye.Pupil)));
        });
        return marked;
    }

    /// <summary>Whether a whole vector of samples is plainly gaze, which nearly all are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreOrdinary(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> pupil, int i)
    {
        Vector<double> xs = new(x[i..]),
            ys = new(y[i..]);
        var isGaze = Vector.AndNot(
            Vector.LessThan(Vector.Abs(xs) + Vector.Abs(ys), new Vector<double>(LossValues.Huge)),
            Vector.Equals(xs, ys)
        );
        if (pupil.IsEmpty)
            return Vector.AllWhereAllBitsSet(isGaze);
        var sizes = new Vector<double>(pupil[i..]);
        var isSize =
            Vector.GreaterThan(sizes, Vector<double>.Zero)
            & Vector.LessThan(sizes, new Vector<double>(_values.LeastPositiveMarker));
        return Vector.AllWhereAllBitsSet(isGaze & isSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Apply(Span<double> x, Span<double> y, Span<double> z, Span<double> pupil)
    {
        int marked = 0;
        for (int start = 0; start < x.Length; start += Vector<double>.Count)
        {
            int end = start + Vector<double>.Count;
            if (end <= x.Length && z.IsEmpty && AreOrdinary(x, y, pupil, start))
                continue;
            for (int i = start; i < Math.Min(end, x.Length); i++)
            {
                bool isLost = z.IsEmpty ? _values.IsLost(x[i], y[i]) : _values.IsLost(x[i], y[i], z[i]);
                if (!pupil.IsEmpty && (isLost || _values.IsLostPupil(pupil[i])))
                    pupil[i] = double.NaN;
                if (!isLost)
                    continue;
                marked += double.IsNaN(x[i]) ? 0 : 1;
                x[i] = y[i] = double.NaN;
                if (!z.IsEmpty)
                    z[i] = double.NaN;
            }
        }
        return marked;
    }
}
