using System.Runtime.CompilerServices;
using static GazeAnalysis.PursuitFeature;

namespace GazeAnalysis;

/// <summary>
/// Describes the pieces of a <see cref="DriftPath"/> to the pursuit networks: how far and how evenly the gaze drifts,
/// and whether it keeps its course across the saccades on either side, as it does behind a target.
/// </summary>
internal static class PursuitFeatures
{
    public const int Count = (int)VerticalSpeed + 1;

    /// <summary>Intervals further apart than this are not neighbours: a blink or a loss lies between them.</summary>
    private const double NeighbourMs = 170;

    /// <summary>Directions count for little at speeds below the root of this, in °/s.</summary>
    private const double SlowSquared = 0.25;

    /// <summary>Fills the table with a case for each piece of some intervals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(DriftPath path, SampleRange intervals, FeatureTable table)
    {
        int first = path.IntervalAt(intervals.Start).Pieces.Start;
        table.Reshape(Count, path.IntervalAt(intervals.End - 1).Pieces.End - first);
        Span<float> features = stackalloc float[Count];
        for (int i = intervals.Start; i < intervals.End; i++)
        {
            ref readonly var interval = ref path.IntervalAt(i);
            DescribeInterval(path, i, features);
            DescribeNeighbour(path, i, i - 1, features[(int)JumpBefore..]);
            DescribeNeighbour(path, i, i + 1, features[(int)JumpAfter..]);
            for (int piece = interval.Pieces.Start; piece < interval.Pieces.End; piece++)
            {
                DescribePiece(path, interval, piece, features);
                table.SetCase(piece - first, features);
            }
        }
        Compress.InPlace(table.Cells);
    }

    /// <summary>
    /// The length of a straight, even movement whose pieces would be spread as widely as an interval's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ExtentDeg(DriftPath path, in DriftPath.Interval interval)
    {
        int pieces = interval.Pieces.Length;
        double squares = 0;
        for (int piece = interval.Pieces.Start; piece < interval.Pieces.End; piece++)
            squares += (path.PieceAt(piece).Mean - interval.Fit.Mean).Squared;
        var withinPiece = interval.Velocity * (interval.Seconds / pieces);
        return Math.Sqrt(12 * squares / pieces + withinPiece.Squared);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeInterval(DriftPath path, int index, Span<float> features)
    {
        const double BestNoiseDeg = 0.08;
        const double FineStepMs = 5;
        ref readonly var interval = ref path.IntervalAt(index);
        var (start, end) = interval.Pieces;
        double speedDegS = interval.Velocity.Length;
        // The drift that follows a saccade dies away, so the halves share little of it.
        var early = path.Over(start, (start + end) / 2).Velocity;
        var late = path.Over((start + end) / 2, end).Velocity;
        double steadyDegS = end - start == 1 ? speedDegS / 2 : Math.Sqrt(Math.Max(0, early.Dot(late)));
        double excessNoiseDeg = Math.Max(0, path.NoiseDeg(index) - BestNoiseDeg);

        features[(int)Extent] = (float)(3 * Math.Min(ExtentDeg(path, interval), 20));
        features[(int)SteadyTravel] = (float)(2 * Math.Min(steadyDegS * interval.Seconds, 10));
        features[(int)Duration] = (float)(3 * Math.Min(interval.Seconds, 3));
        features[(int)IntervalSpeed] = (float)speedDegS;
        features[(int)Unevenness] = (float)(path.Over(start, end).BendDeg / (interval.Seconds * (speedDegS + 1)));
        features[(int)Coarseness] = (float)(Math.Clamp(path.StepMs - FineStepMs, 0, 12) / 4);
        features[(int)Noise] = (float)(30 * excessNoiseDeg * Math.Sqrt(Math.Min(path.StepMs, 25) / 25));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribeNeighbour(DriftPath path, int index, int neighbour, Span<float> features)
    {
        // The lid's drift after a blink, like that after a large saccade, is no sign of pursuit.
        double jumpDeg = neighbour < index ? 6 : 3;
        Displacement jump = default;
        Displacement velocity = default;
        if (path.Holds(neighbour))
        {
            ref readonly var earlier = ref path.IntervalAt(Math.Min(index, neighbour));
            ref readonly var later = ref path.IntervalAt(Math.Max(index, neighbour));
            double apartMs = (later.Samples.Start - earlier.Samples.End) * path.StepMs;
            if (apartMs <= NeighbourMs + Columnwise.TimeToleranceMs && earlier.Fit.Count > 0 && later.Fit.Count > 0)
            {
                jump = path.PieceAt(later.Pieces.Start).From - path.PieceAt(earlier.Pieces.End - 1).To;
                jumpDeg = jump.Length;
                ref readonly var other = ref path.IntervalAt(neighbour);
                velocity = other.Velocity * Math.Min(1, other.Seconds / 0.2);
            }
        }
        var own = path.IntervalAt(index).Velocity;
        features[0] = (float)Math.Min(jumpDeg, 25);
        features[1] = (float)velocity.Length;
        features[2] = (float)Cosine(own, velocity);
        features[3] = (float)Cosine(own, jump);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DescribePiece(DriftPath path, in DriftPath.Interval interval, int piece, Span<float> features)
    {
        var own = path.Over(piece, piece + 1);
        var three = path.Within(interval, piece - 1, piece + 2).Velocity;
        var nine = path.Within(interval, piece - 4, piece + 5);
        var course = nine.Velocity;
        features[(int)Speed] = Length(own.Velocity);
        features[(int)SpeedOf3] = Length(three);
        features[(int)SpeedOf5] = Length(path.Within(interval, piece - 2, piece + 3).Velocity);
        features[(int)SpeedOf9] = Length(course);
        features[(int)TravelOf9] = 3 * Length(nine.Net);
        features[(int)WanderOf9] = (float)(nine.PathDeg / nine.Seconds) - Length(course);
        features[(int)VerticalSpeed] = (float)Math.Abs(course.Y);

        double leastForward = own.Net.Dot(course);
        if (piece > interval.Pieces.Start)
            leastForward = double.MinNative(leastForward, path.Over(piece - 1, piece).Net.Dot(course));
        if (piece + 1 < interval.Pieces.End)
            leastForward = double.MinNative(leastForward, path.Over(piece + 1, piece + 2).Net.Dot(course));
        features[(int)LeastForward] = (float)(leastForward / (own.Seconds * (Length(course) + 0.1)));

        var widest = path.Over(piece - 20, piece + 21);
        features[(int)CourseOf7] = Length(path.Over(piece - 3, piece + 4).Velocity);
        features[(int)CourseOf17] = Length(path.Over(piece - 8, piece + 9).Velocity);
        features[(int)CourseOf41] = Length(widest.Velocity);
        features[(int)PathOf41] = (float)(widest.PathDeg / widest.Seconds);
        features[(int)SurgeOf9] = Surge(nine);
        features[(int)SurgeOf41] = Surge(widest);
        features[(int)SwayOf41] = (float)(widest.SwayDeg / widest.Seconds);

        var before = path.Over(piece - 5, piece).Velocity;
        var after = path.Over(piece + 1, piece + 6).Velocity;
        float shared = (float)before.Dot(after);
        var heading = three * (1 / (Length(three) + 0.3));
        features[(int)SharedCourse] = shared / MathF.Sqrt(MathF.Abs(shared) + 0.1f);
        features[(int)ForwardBefore] = (float)heading.Dot(before);
        features[(int)ForwardAfter] = (float)heading.Dot(after);
        features[(int)Elapsed] = (float)(5 * own.Seconds * Math.Min(piece - interval.Pieces.Start + 0.5, 8));
        features[(int)Remaining] = (float)(5 * own.Seconds * Math.Min(interval.Pieces.End - piece - 0.5, 8));
    }

    private static float Surge(in Drift drift) =>
        (float)(3 * (drift.SurgeDeg - drift.SwayDeg) / (drift.SurgeDeg + drift.SwayDeg + 0.3 * drift.Seconds));

    private static float Length(Displacement vector) => MathF.Sqrt((float)vector.Squared);

    private static double Cosine(Displacement a, Displacement b) =>
        a.Dot(b) / Math.Sqrt((a.Squared + SlowSquared) * (b.Squared + SlowSquared));
}
