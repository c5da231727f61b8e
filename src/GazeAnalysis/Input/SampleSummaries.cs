namespace GazeAnalysis;

/// <summary>Works out a <see cref="SampleSummary"/>.</summary>
internal static class SampleSummaries
{
    /// <summary>A longer step is a pause in the recording.</summary>
    private const double PauseMs = 1000;

    public static SampleSummary Of(RawRecording recording) =>
        recording.AsWritten
        ?? new(ValidShareOf(recording.Eyes), recording.DeclaredRateHz ?? SampleClock.Of(recording.TimeMs.Span).RateHz);

    public static SampleSummary Of(RecordingDraft draft, IReadOnlyList<RawEye> eyes) =>
        new(ValidShareOf(eyes), draft.DeclaredRateHz ?? MeanRateHz(draft));

    private static double ValidShareOf(IReadOnlyList<RawEye> eyes)
    {
        var first = eyes[0].X.Span;
        var second = eyes[eyes.Count / 2].X.Span;
        var third = eyes[^1].X.Span;
        int valid = first.Length;
        foreach (var (start, end) in SampleRanges.Gaps(first, new(0, first.Length)))
        {
            for (int i = start; i < end; i++)
                valid -= double.IsNaN(second[i]) && double.IsNaN(third[i]) ? 1 : 0;
        }
        return (double)valid / first.Length;
    }

    private static double MeanRateHz(RecordingDraft draft)
    {
        var time = draft.Time.Span;
        double totalMs = 0;
        int steps = 0;
        foreach (var block in draft.Blocks())
        {
            for (int i = block.Start + 1; i < block.End; i++)
            {
                double stepMs = time[i] - time[i - 1];
                if (stepMs <= PauseMs)
                {
                    totalMs += stepMs;
                    steps++;
                }
            }
        }
        return 1000.0 * steps / totalMs;
    }
}
