using System.Buffers;

namespace GazeAnalysis;

/// <summary>The velocity threshold, or I-VT (Anliker 1976; Salvucci and Goldberg 2000): faster samples are saccade, the rest fixation.</summary>
public sealed record VelocityDetector : Detector
{
    /// <summary>The speed above which the eye is in a saccade. 130 suits 30 Hz virtual-reality data.</summary>
    public double ThresholdDegS { get; init => field = Require.InRange(value, 0.1, 2000); } = 30;

    /// <summary>How speed is estimated.</summary>
    public VelocityFilter Filter { get; init; }

    /// <summary>The Savitzky–Golay window.</summary>
    public double WindowMs { get; init => field = Require.InRange(value, 1, 1000); } = 14;

    /// <summary>A shorter burst of speed is noise within a fixation.</summary>
    public double MinSaccadeMs { get; init => field = Require.InRange(value, 0, 300); } = 10;

    /// <inheritdoc/>
    protected override void Segment(GazeSignal gaze, Segmentation segmentation)
    {
        bool[] fast = Fast(gaze);
        foreach (var run in gaze.TrackedRuns)
            segmentation.AddSaccades(gaze, run, SampleMarks.Stretches(fast, run).AtLeast(gaze, MinSaccadeMs));
    }

    internal bool[] Fast(GazeSignal gaze) => SampleMarks.Of(gaze, (run, part, fast) =>
    {
        double[] speedDegS = ArrayPool<double>.Shared.Rent(part.Length);
        Filter.Speed(gaze, run, part, WindowMs, speedDegS);
        double thresholdDegS = ThresholdDegS;
        for (int i = 0; i < fast.Length; i++)
            fast[i] = speedDegS[i] > thresholdDegS;
        ArrayPool<double>.Shared.Return(speedDegS);
    });
}
