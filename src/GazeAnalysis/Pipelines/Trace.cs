namespace GazeAnalysis;

/// <summary>A signal thinned for drawing. NaN breaks the line, at lost samples and at absent rows alike.</summary>
internal sealed record Trace(double[] TimeMs, double[] XDeg, double[] YDeg, double[] SpeedDegS, bool IsThinned)
{
    /// <summary>A bucket keeps at most the extremes of x and y, the peak speed and one break.</summary>
    private const int PointsPerBucket = 6;

    public static Trace Of(GazeSignal gaze, int maxPoints) =>
        Thin(gaze.TimeMs, gaze.XDeg, gaze.YDeg, GazeVelocity.SpeedDegS(gaze), maxPoints, gaze.Columns.Clock.MaxStepMs);

    /// <summary>This trace with about so many points at most.</summary>
    public Trace Thin(int maxPoints) => TimeMs.Length <= maxPoints ? this : Thin(TimeMs, XDeg, YDeg, SpeedDegS, maxPoints, double.PositiveInfinity);

    private static Trace Thin(ReadOnlySpan<double> t, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> speed, int maxPoints, double maxStepMs)
    {
        int bucket = t.Length <= maxPoints ? 1 : (int)Math.Ceiling((double)t.Length / Math.Max(1, maxPoints / PointsPerBucket));
        List<double> keptT = [], keptX = [], keptY = [], keptSpeed = [];
        Span<int> picks = stackalloc int[PointsPerBucket];
        for (int start = 0; start < t.Length; start += bucket)
        {
            picks.Fill(-1);
            for (int i = start; i < Math.Min(t.Length, start + bucket); i++)
            {
                if (double.IsNaN(x[i]) || (i > 0 && t[i] - t[i - 1] > maxStepMs))
                    picks[0] = picks[0] < 0 ? i : picks[0];
                if (double.IsNaN(x[i]))
                    continue;
                picks[1] = picks[1] < 0 || x[i] < x[picks[1]] ? i : picks[1];
                picks[2] = picks[2] < 0 || x[i] > x[picks[2]] ? i : picks[2];
                picks[3] = picks[3] < 0 || y[i] < y[picks[3]] ? i : picks[3];
                picks[4] = picks[4] < 0 || y[i] > y[picks[4]] ? i : picks[4];
                picks[5] = picks[5] < 0 || speed[i] > speed[picks[5]] || double.IsNaN(speed[picks[5]]) ? i : picks[5];
            }
            picks.Sort();
            for (int p = 0; p < picks.Length; p++)
            {
                int i = picks[p];
                if (i < 0 || (p > 0 && i == picks[p - 1]))
                    continue;
                if (i > 0 && t[i] - t[i - 1] > maxStepMs)
                    Keep((t[i - 1] + t[i]) / 2, double.NaN, double.NaN, double.NaN);
                Keep(t[i], x[i], y[i], speed[i]);
            }
        }
        return new([.. keptT], [.. keptX], [.. keptY], [.. keptSpeed], bucket > 1);

        void Keep(double timeMs, double xDeg, double yDeg, double speedDegS)
        {
            keptT.Add(timeMs);
            keptX.Add(xDeg);
            keptY.Add(yDeg);
            keptSpeed.Add(speedDegS);
        }
    }
}
