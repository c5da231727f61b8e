using System.Runtime.ExceptionServices;

namespace GazeAnalysis;

/// <summary>Works through the inputs, a few at a time.</summary>
internal static class BatchRunner
{
    private const long ShortFileBytes = 4 << 20;

    /// <summary>Each file's outcome, in the files' order.</summary>
    /// <param name="files">The inputs.</param>
    /// <param name="options">The cores, and who is told of progress.</param>
    /// <param name="work">Gets a file and the way to its hash, which is computed beside it.</param>
    /// <exception cref="SettingException">None of the files is a recording.</exception>
    public static InputOutcome[] Run(
        IReadOnlyList<InputFile> files,
        StudyOptions options,
        Func<InputFile, Func<string>, InputOutcome> work
    )
    {
        var outcomes = new InputOutcome[files.Count];
        var shares = new RisingProgress(options.ShareDone, files.Count);
        int taken = 0;
        int done = 0;
        Exception? stop = null;
        options.Progress?.Report((0, files.Count));
        Cores.For(Math.Min(options.Jobs, files.Count), _ => TakeFiles());
        if (stop is not null)
            ExceptionDispatchInfo.Throw(stop);
        if (options.Shard is null && Array.TrueForAll(outcomes, outcome => outcome.Status == InputStatus.Skipped))
        {
            var first = outcomes[0];
            throw new SettingException("INPUT", $"holds no recording. {first.Name}: {first.Messages[0].Text}");
        }
        return outcomes;

        // Files are handed out one by one, since they can differ in size a thousandfold.
        void TakeFiles()
        {
            try
            {
                while (stop is null)
                {
                    int i = Interlocked.Increment(ref taken) - 1;
                    if (i >= files.Count)
                        return;
                    using var telling = Work.Telling(shares.Of(i));
                    // While short files keep every core busy, threads within one would only wait.
                    bool sharesCores = files.Count >= options.Jobs && IsShort(files[i]);
                    using var cores = Work.OnCores(sharesCores ? 1 : Cores.Limit);
                    Work.Report(0);
                    outcomes[i] = Run(files[i], work, hasSpareCore: files.Count < options.Jobs);
                    Work.Report(1);
                    options.Progress?.Report((Interlocked.Increment(ref done), files.Count));
                }
            }
            catch (Exception e) when (e is OutputException or OperationCanceledException)
            {
                stop = e;
            }
        }
    }

    private static bool IsShort(InputFile file) =>
        new FileInfo(file.Path) is { Exists: true, Length: < ShortFileBytes, LinkTarget: null };

    private static InputOutcome Run(InputFile file, Func<InputFile, Func<string>, InputOutcome> work, bool hasSpareCore)
    {
        var hash = new Lazy<string>(() => Hashes.OfFile(file.Path));
        if (hasSpareCore)
            Task.Run(() => hash.Value);
        return InputOutcome.Attempt(file, () => work(file, () => hash.Value)) with { Sha256 = hash.Value };
    }
}
