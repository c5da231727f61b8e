namespace GazeAnalysis;

/// <summary>Notices a log that was written faster than its tracker samples, so that each position stands in a few rows.</summary>
internal static class Oversampling
{
    private const int JudgedRows = 20_000;

    /// <summary>A position that stands for longer is loss, or a fixation without noise.</summary>
    private const double MaxHoldMs = 70;

    /// <summary>The mean number of rows for each measured position; null unless there are plainly more than one.</summary>
    public static double? RowsPerSample(RawEye eye, ReadOnlySpan<double> timeMs)
    {
        ReadOnlySpan<double> x = eye.X.Span, y = eye.Y.Span;
        var moves = new List<double>();
        int rows = 0;
        for (int start = 0, i = 1; i < x.Length && rows < JudgedRows; i++)
        {
            double move = Math.Max(Math.Abs(x[i] - x[i - 1]), Math.Abs(y[i] - y[i - 1]));
            if (move == 0)
                continue;
            if (move > 0 && timeMs[i - 1] - timeMs[start] <= MaxHoldMs)
            {
                moves.Add(move);
                rows += i - start;
            }
            start = i;
        }
        // Positions repeat by chance only where the usual move is a few units of their rounding.
        return moves.Count >= 50 && rows > 1.2 * moves.Count && Columnwise.MedianInPlace([.. moves]) > 3.5 * moves.Min() ? (double)rows / moves.Count : null;
    }
}
