using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// Velocity as Σ j·x[i+j] / Σ j·t[i+j] over a centred window. On an even clock that is the Savitzky–Golay
/// derivative of degree 2; on an uneven one it is still exact for steady motion. The window shrinks at a run's edges.
/// </summary>
public static class GazeVelocity
{
    /// <summary>The window behind every reported speed: short enough to keep a saccade's peak.</summary>
    internal const double ReportedWindowMs = 10;

    /// <summary>Samples on each side of the centre for a window of about this duration.</summary>
    internal static int HalfWidth(GazeSignal gaze, double windowMs) => Math.Max(1, gaze.SamplesIn(windowMs) / 2);

    /// <summary>
    /// Every sample's angular speed over about 10 ms, as <c>samples.csv</c> has it; NaN outside the tracked runs.
    /// </summary>
    public static double[] SpeedDegS(this GazeSignal gaze)
    {
        var speed = ColumnMemory.Allocate(gaze.Length);
        SpeedDegS(gaze, new(0, gaze.Length), speed);
        return speed;
    }

    /// <summary>The same for some of the samples; the output's first element is the first of them.</summary>
    internal static void SpeedDegS(GazeSignal gaze, SampleRange samples, Span<double> speedDegS)
    {
        gaze = gaze.Flat;
        var runs = gaze.TrackedRuns;
        speedDegS.Fill(double.NaN);
        int first = Sorted.CountBelow(runs.Count, i => runs[i].End <= samples.Start);
        for (int i = first; i < runs.Count && runs[i].Start < samples.End; i++)
        {
            var part = new SampleRange(Math.Max(runs[i].Start, samples.Start), Math.Min(runs[i].End, samples.End));
            var output = speedDegS.Slice(part.Start - samples.Start, part.Length);
            Speed(gaze, runs[i], part, HalfWidth(gaze, ReportedWindowMs), output);
        }
    }

    /// <summary>
    /// The sample with the highest reported speed in a part of a tracked run; −1 and NaN for a run of one sample.
    /// </summary>
    internal static (int Sample, double SpeedDegS) Peak(GazeSignal gaze, SampleRange run, SampleRange part)
    {
        const int OnStack = 512;
        double[]? rented = part.Length > OnStack ? ArrayPool<double>.Shared.Rent(part.Length) : null;
        var speed = rented is null ? stackalloc double[part.Length] : rented.AsSpan(0, part.Length);
        Speed(gaze, run, part, HalfWidth(gaze, ReportedWindowMs), speed);
        int index = Columnwise.IndexOfMax(speed);
        var peak = index >= 0 ? (part.Start + index, speed[index]) : (-1, double.NaN);
        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
        return peak;
    }

    /// <summary>
    /// Angular speed over a part of a tracked run; the output's first element is the part's first sample.
    /// </summary>
    internal static void Speed(
        GazeSignal gaze,
        SampleRange run,
        SampleRange part,
        int halfWidth,
        Span<double> speedDegS
    )
    {
        // Slicing checks the bounds once, for all the unchecked loads below.
        ReadOnlySpan<double> t = gaze.TimeMs[run.Start..run.End];
        ReadOnlySpan<double> x = gaze.XDeg[run.Start..run.End],
            y = gaze.YDeg[run.Start..run.End];
        int from = part.Start - run.Start,
            to = from + x.Slice(from, part.Length).Length;
        int wholeFrom = Math.Max(from, halfWidth),
            wholeTo = Math.Min(to, x.Length - halfWidth);
        double radPerDeg = gaze.Columns.IsUnrolled ? 0 : 1 / Angles.DegPerRad;
        if (wholeTo - wholeFrom < 4)
            wholeFrom = wholeTo = to;
        for (int i = from; i < wholeFrom; i++)
            speedDegS[i - from] = AtEdge(t, x, y, i, halfWidth, radPerDeg);
        if (wholeTo > wholeFrom)
            WithWholeWindows(t, x, y, wholeFrom, halfWidth, radPerDeg, speedDegS[(wholeFrom - from)..(wholeTo - from)]);
        for (int i = wholeTo; i < to; i++)
            speedDegS[i - from] = AtEdge(t, x, y, i, halfWidth, radPerDeg);
    }

    /// <summary>The speeds of four samples or more, from one on. Their windows must lie within the columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WithWholeWindows(
        ReadOnlySpan<double> t,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        nint first,
        nint halfWidth,
        double radPerDeg,
        Span<double> speedDegS
    )
    {
        ref double output = ref MemoryMarshal.GetReference(speedDegS);
        nint last = speedDegS.Length - 4;
        for (nint next = 0; next < speedDegS.Length; next += 4)
        {
            // The last four may overlap those before them.
            nint place = Math.Min(next, last);
            nint i = first + place;
            var dt = Four(t, i + 1) - Four(t, i - 1);
            var dx = Four(x, i + 1) - Four(x, i - 1);
            var dy = Four(y, i + 1) - Four(y, i - 1);
            var weight = Vector256<double>.One;
            for (nint j = 2; j <= halfWidth; j++)
            {
                weight += Vector256<double>.One;
                dt += weight * (Four(t, i + j) - Four(t, i - j));
                dx += weight * (Four(x, i + j) - Four(x, i - j));
                dy += weight * (Four(y, i + j) - Four(y, i - j));
            }
            Magnitude(dt, dx, dy, Four(y, i) * radPerDeg).StoreUnsafe(ref output, (nuint)place);
        }
    }

    private static double AtEdge(
        ReadOnlySpan<double> t,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        int i,
        int halfWidth,
        double radPerDeg
    )
    {
        double dt = 0;
        double dx = 0,
            dy = 0;
        for (int j = 1; j <= Math.Clamp(Math.Min(i, x.Length - 1 - i), 1, halfWidth); j++)
        {
            int before = Math.Max(0, i - j),
                after = Math.Min(x.Length - 1, i + j);
            dt += j * (t[after] - t[before]);
            dx += j * (x[after] - x[before]);
            dy += j * (y[after] - y[before]);
        }
        return Magnitude(
                Vector256.Create(dt),
                Vector256.Create(dx),
                Vector256.Create(dy),
                Vector256.Create(y[i] * radPerDeg)
            )
            .ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Four(ReadOnlySpan<double> column, nint i) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetReference(column), (nuint)i);

    // A degree of azimuth is only cos(elevation) degrees of arc. The series is within 1e-6 up to 60° of elevation.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Magnitude(
        Vector256<double> dtMs,
        Vector256<double> dx,
        Vector256<double> dy,
        Vector256<double> elevationRad
    )
    {
        Vector256<double> e2 = elevationRad * elevationRad;
        Vector256<double> e4 = e2 * e2;
        var higherTerms = Vector256.Create(1 / 24.0) - e2 * (1 / 720.0) + e4 * (1 / 40320.0);
        var cosine = Vector256<double>.One - e2 * 0.5 + e4 * higherTerms;
        var across = dx * cosine;
        return Vector256.Sqrt(across * across + dy * dy) * (Vector256.Create(1000.0) / dtMs);
    }
}
