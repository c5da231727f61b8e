using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GazeAnalysis;

/// <summary>
/// What the saccade network sees of a candidate: the gaze's course around it in units of the noise, and that noise.
/// </summary>
internal static class CandidateFeatures
{
    public const int Count = 72;

    /// <summary>The networks have seen no slower clock, so one that is slower is shown as this.</summary>
    public const double LongestStepMs = 50;

    // The weights were fitted with the constants below, so a change to any of them needs new ones.
    private const double SlowDegPerMs = 0.005;
    private const double LeastUnitDeg = 0.1;
    private const double LeastUsualDeg = 0.01;

    /// <summary>Means that are nearer than this show the noise of single samples.</summary>
    private const double FineApartMs = 8;

    /// <summary>So many windows, from the outermost inwards, are compared with their mirror images.</summary>
    private const int MirroredWindows = 7;

    /// <summary>The widest means on either side of a step.</summary>
    private const double WideMs = 60;

    // Roughness is measured within this time of the peak, and over this time beyond it on either side.
    private const double NearMs = 30;
    private const double BeyondMs = 70;

    /// <summary>An end of the gaze that is further off than this makes no difference.</summary>
    private const double FarEdgeMs = 150;

    /// <summary>The last features, which are sizes that describe the signal.</summary>
    private const int SizeCount = 8;

    /// <summary>The edges of the windows in which position is averaged: narrow at the peak, wide far from it.</summary>
    private static ReadOnlySpan<double> EdgesMs =>
        [-170, -110, -72, -48, -32, -21, -13, -7, -3, 0, 3, 7, 13, 21, 32, 48, 72, 110, 170];

    /// <summary>Turns degrees into units of the least distance that stands out from the noise.</summary>
    public static double PerUnit(NoiseLevel noise) => 1 / (LeastUnitDeg + 2 * noise.CoarseDeg);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(WorkingSignal signal, in SaccadeCandidate candidate, Span<float> features)
    {
        var (peak, width, direction, stepDeg, usualDeg, noise) = candidate;
        double stepMs = signal.StepMs;
        double perMs = 1 / stepMs;
        int windows = EdgesMs.Length - 1;
        int n = 0;
        Span<Displacement> means = stackalloc Displacement[windows];
        for (int i = 0; i < windows; i++)
            means[i] = signal.Mean(
                peak + (EdgesMs[i] + EdgesMs[i + 1]) / 2 * perMs,
                double.MaxNative(1, (EdgesMs[i + 1] - EdgesMs[i]) * perMs)
            );

        for (int i = 1; i < windows; i++)
        {
            double apartMs = (EdgesMs[i + 1] - EdgesMs[i - 1]) / 2;
            double noiseDeg =
                (apartMs < FineApartMs ? noise.FineDeg : noise.CoarseDeg) * double.MinNative(1, apartMs * perMs);
            var step = (means[i] - means[i - 1]) * (1 / (SlowDegPerMs * apartMs + 2 * noiseDeg));
            features[n++] = (float)direction.Dot(step);
            features[n++] = (float)Math.Abs(direction.Cross(step));
        }

        // A saccade leaves the gaze somewhere new; a spike or an oscillation does not.
        double perUnit = PerUnit(noise);
        for (int i = 0; i < MirroredWindows; i++)
        {
            var across = (means[windows - 1 - i] - means[i]) * perUnit;
            features[n++] = (float)direction.Dot(across);
            features[n++] = (float)Math.Abs(direction.Cross(across));
        }
        int wide = signal.Samples(WideMs);
        features[n++] = (float)(direction.Dot(signal.Step(peak, wide)) * perUnit);
        features[n++] = (float)(stepDeg * perUnit);
        int near = signal.Samples(NearMs);
        int far = near + Math.Max(3, signal.Samples(BeyondMs));
        (features[n++], features[n++]) = Roughness(signal, peak - far, peak - near, direction, noise);
        (features[n++], features[n++]) = Roughness(signal, peak - near, peak + near, direction, noise);
        (features[n++], features[n++]) = Roughness(signal, peak + near, peak + far, direction, noise);
        int coarse = signal.Samples(NoiseLevel.CoarseMs);
        (features[n++], features[n++]) = Wander(signal, peak - near, -coarse, direction, noise);
        (features[n++], features[n++]) = Wander(signal, peak + near, coarse, direction, noise);
        features[n++] = (float)(stepDeg / (usualDeg + LeastUsualDeg));
        // Pursuit carries on through a catch-up saccade, so the step is also given less the drift on either side.
        Displacement driftBefore = means[3] - means[1],
            driftAfter = means[windows - 2] - means[windows - 4];
        Displacement jump = means[windows - 5] - means[4];
        features[n++] = (float)(direction.Dot(jump - driftBefore) * perUnit);
        features[n++] = (float)(direction.Dot(jump - driftAfter) * perUnit);
        features[n++] = (float)((driftAfter - driftBefore).Length * perUnit);
        for (int i = 0; i < n; i += Vector<float>.Count)
            Compress.Signed(new Vector<float>(features[i..])).CopyTo(features[i..]);

        features[n++] = (float)stepDeg;
        features[n++] = (float)(usualDeg + LeastUsualDeg);
        features[n++] = (float)noise.FineDeg;
        features[n++] = (float)noise.CoarseDeg;
        features[n++] = (float)double.MinNative(stepMs, LongestStepMs);
        features[n++] = (float)double.MinNative(width * stepMs, WideMs);
        features[n++] = (float)double.MinNative((peak - signal.Recorded.Start) * stepMs, FarEdgeMs);
        features[n] = (float)double.MinNative((signal.Recorded.End - peak) * stepMs, FarEdgeMs);
        var sizes = features[(Count - SizeCount)..];
        Compress.Ratio(Vector256.Create<float>(sizes)).CopyTo(sizes);
    }

    /// <summary>
    /// The mean second difference in a window, which shows noise that comes in bursts or favours one direction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Along, float Across) Roughness(
        WorkingSignal signal,
        int start,
        int end,
        Displacement direction,
        NoiseLevel noise
    )
    {
        const int MostProbes = 24;
        var sums = signal.Sums;
        Displacement sizes = default;
        int count = 0;
        for (int i = start, stride = 1 + (end - start) / MostProbes; i < end; i += stride, count++)
            sizes += direction.SizesOf(sums[i + 2] - sums[i - 1] - (sums[i + 1] - sums[i]) * 3);
        double scale = 1 / (count * 2 * noise.FineDeg);
        return ((float)(sizes.X * scale), (float)(sizes.Y * scale));
    }

    /// <summary>
    /// The same for slow noise: the mean step between successive windows, going away from the candidate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Along, float Across) Wander(
        WorkingSignal signal,
        int from,
        int stride,
        Displacement direction,
        NoiseLevel noise
    )
    {
        const int Steps = 6;
        Displacement sizes = default;
        for (int i = 1; i <= Steps; i++)
            sizes += direction.SizesOf(signal.Step(from + i * stride, Math.Abs(stride)));
        double scale = 1 / (Steps * noise.CoarseDeg);
        return ((float)(sizes.X * scale), (float)(sizes.Y * scale));
    }
}
