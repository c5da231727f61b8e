using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>Turns whole columns of positions into Fick angles, as <see cref="GazeSpace.ToDegrees"/> does one at a time.</summary>
internal static class FickProjection
{
    /// <summary>tan(22.5°): up to here the series below is good to 1e-12°.</summary>
    private const double MaxHalfTangent = 0.4142;

    public static void ToDegreesInPlace(GazeSpace space, Memory<double> x, Memory<double> y) =>
        Cores.ForBlocks(x.Length, 1 << 18, block => Convert(space, x.Span[block.Start..block.End], y.Span[block.Start..block.End]));

    private static void Convert(GazeSpace space, Span<double> x, Span<double> y)
    {
        int whole = space.Units == Units.Deg ? 0 : x.Length & ~3;
        if (whole > 0)
            ConvertFours(space, x[..whole], y[..whole]);
        for (int i = whole; i < x.Length; i++)
            (x[i], y[i]) = space.ToDegrees(x[i], y[i]);
    }

    private static void ConvertFours(GazeSpace space, Span<double> x, Span<double> y)
    {
        var map = space.ToMm;
        var distanceMm = Vector256.Create(space.Screen!.DistanceMm);
        for (int i = 0; i < x.Length; i += 4)
        {
            var xMm = (Vector256.Create<double>(x[i..]) - Vector256.Create(map.ZeroX)) * map.ScaleX;
            var yMm = (Vector256.Create<double>(y[i..]) - Vector256.Create(map.ZeroY)) * map.ScaleY;
            var levelSquared = xMm * xMm + distanceMm * distanceMm;
            var level = Vector256.Sqrt(levelSquared);
            // Tangents of the half angles, which are small enough for a short series.
            var azimuth = xMm / (level + distanceMm);
            var elevation = yMm / (Vector256.Sqrt(levelSquared + yMm * yMm) + level);
            var limit = Vector256.Create(MaxHalfTangent);
            if (Vector256.GreaterThanAny(Vector256.Abs(azimuth), limit) || Vector256.GreaterThanAny(Vector256.Abs(elevation), limit))
            {
                for (int j = i; j < i + 4; j++)
                    (x[j], y[j]) = space.ToDegrees(x[j], y[j]);
                continue;
            }
            (Atan(azimuth) * (2 * Angles.DegPerRad)).CopyTo(x[i..]);
            (Atan(elevation) * (2 * Angles.DegPerRad)).CopyTo(y[i..]);
        }
    }

    /// <summary>The Taylor series to z³¹, in four independent parts so that the processor can overlap them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Atan(Vector256<double> z)
    {
        Vector256<double> z2 = z * z, z4 = z2 * z2, z8 = z4 * z4;
        return z * (Terms(z2, z4, 1) + z8 * Terms(z2, z4, 9) + z8 * z8 * (Terms(z2, z4, 17) + z8 * Terms(z2, z4, 25)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Terms(Vector256<double> z2, Vector256<double> z4, double n) =>
        Vector256.Create(1 / n) - z2 * (1 / (n + 2)) + z4 * (Vector256.Create(1 / (n + 4)) - z2 * (1 / (n + 6)));
}
