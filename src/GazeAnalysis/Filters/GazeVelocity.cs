using System.Buffers;
using System.Numerics;

namespace GazeAnalysis;

/// <summary>
/// Velocity as Σ j·x[i+j] / Σ j·t[i+j] over a centred window. On an even clock that is the Savitzky–Golay
/// derivative of degree 2; on an uneven one it is still exact for steady motion. The window shrinks at a run's edges.
/// </summary>
internal static class GazeVelocity
{
    /// <summary>The window behind every reported speed: short enough to keep a saccade's peak.</summary>
    public const double ReportedWindowMs = 10;

    /// <summary>Samples on each side of the centre for a window of about this duration.</summary>
    public static int HalfWidth(GazeSignal gaze, double windowMs) => Math.Max(1, gaze.SamplesIn(windowMs) / 2);

    /// <summary>The reported speed of every sample; NaN outside the tracked runs.</summary>
    public static double[] SpeedDegS(GazeSignal gaze)
    {
        gaze = gaze.Flat;
        var speed = new double[gaze.Length];
        Array.Fill(speed, double.NaN);
        foreach (var run in gaze.TrackedRuns)
            Speed(gaze, run, run, HalfWidth(gaze, ReportedWindowMs), speed.AsSpan(run.Start, run.Length));
        return speed;
    }

    /// <summary>Angular speed over a part of a tracked run; the output's first element is the part's first sample.</summary>
    public static void Speed(GazeSignal gaze, SampleRange run, SampleRange part, int halfWidth, Span<double> speedDegS)
    {
        const int Block = 2048;
        double[] vy = ArrayPool<double>.Shared.Rent(Block);
        for (int start = part.Start; start < part.End; start += Block)
        {
            var block = new SampleRange(start, Math.Min(part.End, start + Block));
            var vx = speedDegS.Slice(start - part.Start, block.Length);
            Components(gaze, run, block, halfWidth, vx, vy);
            Magnitude(vx, vy, gaze.YDeg[block.Start..block.End], gaze.Columns.IsUnrolled ? 0 : 1 / Angles.DegPerRad);
        }
        ArrayPool<double>.Shared.Return(vy);
    }

    /// <summary>Rates of azimuth and elevation over a part of a tracked run; NaN for a run of one sample.</summary>
    public static void Components(GazeSignal gaze, SampleRange run, SampleRange part, int halfWidth, Span<double> vxDegS, Span<double> vyDegS)
    {
        ReadOnlySpan<double> t = gaze.TimeMs, x = gaze.XDeg, y = gaze.YDeg;
        int width = Vector<double>.Count, lastWhole = Math.Min(part.End, run.End - halfWidth) - width;
        for (int i = part.Start; i < part.End;)
        {
            if (i >= run.Start + halfWidth && i <= lastWhole)
            {
                Vector<double> dt = default, dx = default, dy = default;
                for (int j = 1; j <= halfWidth; j++)
                {
                    var weight = new Vector<double>(j);
                    dt += weight * (new Vector<double>(t[(i + j)..]) - new Vector<double>(t[(i - j)..]));
                    dx += weight * (new Vector<double>(x[(i + j)..]) - new Vector<double>(x[(i - j)..]));
                    dy += weight * (new Vector<double>(y[(i + j)..]) - new Vector<double>(y[(i - j)..]));
                }
                var perS = new Vector<double>(1000) / dt;
                (dx * perS).CopyTo(vxDegS[(i - part.Start)..]);
                (dy * perS).CopyTo(vyDegS[(i - part.Start)..]);
                i += width;
            }
            else
            {
                double dt = 0, dx = 0, dy = 0;
                int reach = Math.Clamp(Math.Min(i - run.Start, run.End - 1 - i), 1, halfWidth);
                for (int j = 1; j <= reach; j++)
                {
                    int before = Math.Max(run.Start, i - j), after = Math.Min(run.End - 1, i + j);
                    dt += j * (t[after] - t[before]);
                    dx += j * (x[after] - x[before]);
                    dy += j * (y[after] - y[before]);
                }
                vxDegS[i - part.Start] = dx * (1000 / dt);
                vyDegS[i - part.Start] = dy * (1000 / dt);
                i++;
            }
        }
    }

    // A degree of azimuth is only cos(elevation) degrees of arc. The series is within 1e-6 up to 60° of elevation.
    private static void Magnitude(Span<double> vx, ReadOnlySpan<double> vy, ReadOnlySpan<double> yDeg, double radPerDeg)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= vx.Length; i += Vector<double>.Count)
        {
            var e = new Vector<double>(yDeg[i..]) * radPerDeg;
            e *= e;
            var cos = Vector<double>.One + e * (new Vector<double>(-1 / 2.0) + e * (new Vector<double>(1 / 24.0) + e * (new Vector<double>(-1 / 720.0) + e * (1 / 40320.0))));
            Vector<double> across = new Vector<double>(vx[i..]) * cos, up = new(vy[i..]);
            Vector.SquareRoot(across * across + up * up).CopyTo(vx[i..]);
        }
        for (; i < vx.Length; i++)
        {
            double e = yDeg[i] * radPerDeg;
            e *= e;
            double across = vx[i] * (1 + e * (-1 / 2.0 + e * (1 / 24.0 + e * (-1 / 720.0 + e * (1 / 40320.0)))));
            vx[i] = Math.Sqrt(across * across + vy[i] * vy[i]);
        }
    }
}
