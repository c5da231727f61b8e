using System.Globalization;
using System.Text;

namespace GazeAnalysis.Cli;

/// <summary>
/// Takes a made-up recording through the default analysis on a spare core, while the command line and the settings
/// are read. A tool that is not native has then loaded and compiled most of what the real run needs.
/// </summary>
internal static class WarmUp
{
    private const int StepMs = 2;
    private const int FixationSamples = 100;
    private const int Fixations = 16;
    private const int BlinkFixation = 8;

    public static void StartFor(string[] args)
    {
        int jobsAt = Array.IndexOf(args, "--jobs");
        bool wantsOneCore = jobsAt >= 0 && args.AsSpan(jobsAt) is [_, "1", ..];
        if (args is ["run", ..] && Environment.ProcessorCount > 1 && !wantsOneCore)
            Task.Run(Analyse);
    }

    /// <returns>The rows of <c>trials.csv</c>.</returns>
    public static List<TableRow> Analyse()
    {
        var screen = new ScreenSettings
        {
            WidthPx = 1920,
            HeightPx = 1080,
            WidthMm = 528,
            HeightMm = 297,
            DistanceMm = 650,
        };
        var settings = new PipelineSettings { Screen = screen, Report = false };
        using var text = new MemoryStream(Encoding.ASCII.GetBytes(Samples()));
        var result = Study.AnalyseRecordings(
            [Recording.Read(text, "warm-up.csv", settings)],
            settings,
            new() { Jobs = 1 }
        );
        return [.. result.Rows("trials.csv")];
    }

    /// <summary>Noisy fixations along a line, of which one is a blink.</summary>
    private static string Samples()
    {
        var random = new Random(1);
        var text = new StringBuilder("time_ms,x,y,pupil\n");
        for (int i = 0; i < Fixations * FixationSamples; i++)
        {
            int fixation = i / FixationSamples;
            int x = 200 + 80 * fixation + random.Next(4);
            int y = 540 + random.Next(4);
            string gaze =
                fixation == BlinkFixation ? ",," : string.Create(CultureInfo.InvariantCulture, $"{x},{y},3.5");
            text.Append(CultureInfo.InvariantCulture, $"{i * StepMs},{gaze}\n");
        }
        return text.ToString();
    }
}
