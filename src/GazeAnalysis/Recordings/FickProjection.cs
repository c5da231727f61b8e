using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// Turns whole columns of positions into Fick angles, as <see cref="GazeSpace.ToDegrees"/> does one at a time.
/// </summary>
internal static class FickProjection
{
    /// <summary>tan(15°): up to 30° from the centre, the series below is good to 1e-13°.</summary>
    private const double MaxHalfTangent = 0.268;

    /// <summary>A batch takes two short loops, which a processor overlaps better than one long one.</summary>
    private const int BatchSamples = 256;

    public static void ToDegreesInPlace(GazeSpace space, Memory<double> x, Memory<double> y) =>
        Cores.ForBlocks(x.Length, Cores.BlockSamples, block =>
            Convert(space, x.Span[block.Start..block.End], y.Span[block.Start..block.End])
        );

    private static void Convert(GazeSpace space, Span<double> x, Span<double> y)
    {
        int whole = space.IsAngular ? 0 : x.Length & ~3;
        Span<Vector256<double>> tangents = stackalloc Vector256<double>[BatchSamples / 2];
        for (int start = 0; start < whole; start += BatchSamples)
        {
            int end = Math.Min(whole, start + BatchSamples);
            WriteHalfTangents(space, x[start..end], y[start..end], tangents);
            WriteAngles(space, tangents, x[start..end], y[start..end]);
        }
        ConvertEach(space, x[whole..], y[whole..]);
    }

    private static void ConvertEach(GazeSpace space, Span<double> x, Span<double> y)
    {
        for (int i = 0; i < x.Length; i++)
            (x[i], y[i]) = space.ToDegrees(x[i], y[i]);
    }

    /// <summary>
    /// The tangents of the half angles, which are small enough for a short series: four azimuths, then four elevations.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteHalfTangents(
        GazeSpace space,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        Span<Vector256<double>> tangents
    )
    {
        var map = space.ToMm;
        var distanceMm = Vector256.Create(space.Screen!.DistanceMm);
        for (int i = 0, next = 0; i < x.Length; i += 4)
        {
            var xMm = (Vector256.Create(x[i..]) - Vector256.Create(map.ZeroX)) * map.ScaleX;
            var yMm = (Vector256.Create(y[i..]) - Vector256.Create(map.ZeroY)) * map.ScaleY;
            var levelSquared = xMm * xMm + distanceMm * distanceMm;
            var level = Vector256.Sqrt(levelSquared);
            tangents[next++] = xMm / (level + distanceMm);
            tangents[next++] = yMm / (Vector256.Sqrt(levelSquared + yMm * yMm) + level);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteAngles(GazeSpace space, Span<Vector256<double>> tangents, Span<double> x, Span<double> y)
    {
        var limit = Vector256.Create(MaxHalfTangent);
        for (int i = 0, next = 0; i < x.Length; i += 4)
        {
            var azimuth = tangents[next++];
            var elevation = tangents[next++];
            var isFar =
                Vector256.GreaterThan(Vector256.Abs(azimuth), limit)
                | Vector256.GreaterThan(Vector256.Abs(elevation), limit);
            if (isFar.ExtractMostSignificantBits() != 0)
            {
                ConvertEach(space, x.Slice(i, 4), y.Slice(i, 4));
                continue;
            }
            (Atan(azimuth) * (2 * Angles.DegPerRad)).CopyTo(x[i..]);
            (Atan(elevation) * (2 * Angles.DegPerRad)).CopyTo(y[i..]);
        }
    }

    /// <summary>The Taylor series to z²³, in independent parts so that the processor can overlap them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Atan(Vector256<double> z)
    {
        Vector256<double> z2 = z * z;
        Vector256<double> z4 = z2 * z2;
        Vector256<double> z8 = z4 * z4;
        var low = Pair(z2, 1, 1 / 3.0) + z4 * Pair(z2, 1 / 5.0, 1 / 7.0);
        var middle = Pair(z2, 1 / 9.0, 1 / 11.0) + z4 * Pair(z2, 1 / 13.0, 1 / 15.0);
        var high = Pair(z2, 1 / 17.0, 1 / 19.0) + z4 * Pair(z2, 1 / 21.0, 1 / 23.0);
        return z * (low + z8 * (middle + z8 * high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Pair(Vector256<double> z2, double first, double second) =>
        Vector256.Create(first) - z2 * second;
}
