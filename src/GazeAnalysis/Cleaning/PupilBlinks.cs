using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Finds the blinks through which the tracker kept reporting gaze. The lid shows in them as a pupil that shrinks
/// faster and further than an iris can make it, or is missing, and that is steady and of one size on either side.
/// </summary>
internal static class PupilBlinks
{
    /// <summary>Within this time a lid hides much of the pupil, while the light reflex takes under a fifth.</summary>
    private const double FallMs = 100;

    /// <summary>A pupil of less than this share of its open size is partly hidden.</summary>
    private const double OpenShare = 0.8;

    /// <summary>The pupil is probed at this step, which no blink can slip through.</summary>
    private const double ProbeMs = 20;

    /// <summary>The lid still moves while the pupil grows by this share from one probe to the next.</summary>
    private const double LidGrowth = 0.015;

    /// <summary>The lid is followed for this long at most, beyond the time in which it hides the pupil.</summary>
    private const double LidReachMs = 200;

    /// <summary>The eye is open for at least this long on either side.</summary>
    private const double OpenMs = 60;

    /// <summary>
    /// A pupil that is missing beside more of the gaze is sampled more slowly, or is not a plain size.
    /// </summary>
    private const double MostMissingShare = 0.25;

    /// <summary>The tracked runs that one thread probes at a time.</summary>
    private const int BlockRuns = 64;

    /// <summary>The signal with these blinks beside those that it has.</summary>
    public static GazeSignal Mark(GazeSignal gaze, CleaningSettings settings)
    {
        if (gaze.Pupil.IsEmpty || !settings.Blinks || !settings.PupilBlinks)
            return gaze;
        var runs = gaze.TrackedRuns;
        int step = gaze.SamplesIn(ProbeMs);
        var dips = Cores.Collect<(int Sample, double OpenSize)>(runs.Count, BlockRuns, (block, found) =>
        {
            for (int run = block.Start; run < block.End; run++)
                AddDips(gaze, runs[run], step, found);
        });
        var blinks = new List<SampleRange>();
        int missing = 0;
        foreach (var (sample, openSize) in dips)
        {
            missing += gaze.Pupil[sample] > 0 ? 0 : 1;
            bool isKnown = blinks.Count > 0 && sample < blinks[^1].End;
            bool isHidden = !(gaze.Pupil[sample] >= BlinkFinder.LidPupilShare * openSize);
            if (isHidden && !isKnown && BlinkAt(gaze, sample, openSize, settings) is { } blink)
                blinks.Add(blink);
        }
        if (blinks.Count == 0 || missing > MostMissingShare * runs.Sum(run => (run.Length + step - 1) / step))
            return gaze;
        return gaze.WithBlinks(SampleRanges.Union(blinks.Concat(gaze.Columns.Blinks)));
    }

    /// <summary>Adds the probes at which the pupil is missing, or far smaller than a little before or after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddDips(GazeSignal gaze, SampleRange run, int step, List<(int Sample, double OpenSize)> dips)
    {
        var pupil = gaze.Pupil;
        int reach = step * Math.Max(1, gaze.SamplesIn(FallMs) / step);
        for (int i = run.Start; i < run.End; i += step)
        {
            double earlier = pupil[Math.Max(0, i - reach)];
            double later = pupil[Math.Min(pupil.Length - 1, i + reach)];
            double openSize = double.MaxNumber(earlier, later);
            bool isOpen = pupil[i] > 0 && pupil[i] >= BlinkFinder.LidPupilShare * openSize;
            if (!isOpen)
                dips.Add((i, openSize));
        }
    }

    private static SampleRange? BlinkAt(GazeSignal gaze, int sample, double openSize, CleaningSettings settings)
    {
        if (double.IsNaN(openSize))
            return null;
        var hidden = Hidden(gaze.Pupil, sample, OpenShare * openSize, gaze.SamplesIn(settings.MaxBlinkMs));
        double hiddenMs = gaze.DurationMs(hidden) + Columnwise.TimeToleranceMs;
        if (hiddenMs < settings.MinBlinkMs || hiddenMs > settings.MaxBlinkMs || hidden.Length < 2)
            return null;
        var blink = new SampleRange(LidEnd(gaze, hidden.Start - 1, -1) + 1, LidEnd(gaze, hidden.End, 1));
        if (gaze.Columns.Blinks.CountIn(blink) > 0 || gaze.PausesBefore(blink.Start, blink.End).Any())
            return null;

        // A missing pupil says less than a shrunken one, so it counts only amid unbroken gaze.
        bool showsLid = !double.IsNaN(gaze.Pupil[sample]);
        bool isCutOff = blink.Start == 0 || blink.End == gaze.Length;
        if (!showsLid && (isCutOff || gaze.TrackedRuns.CountIn(blink) < blink.Length))
            return null;
        int open = gaze.SamplesIn(OpenMs, atLeast: 2);
        var before = gaze.Pupil[Math.Max(0, blink.Start - open)..blink.Start];
        var after = gaze.Pupil[blink.End..Math.Min(gaze.Length, blink.End + open)];
        double steadySize = SteadySize([.. before, .. after], open);
        // The size that the search began with may have been a spike of noise.
        bool isDeep = !showsLid || gaze.Pupil[sample] < BlinkFinder.LidPupilShare * steadySize;
        return isDeep && !double.IsNaN(steadySize) ? blink : null;
    }

    /// <summary>The samples around one that are missing or under a size, as far as a blink could reach.</summary>
    private static SampleRange Hidden(ReadOnlySpan<double> pupil, int sample, double size, int reach)
    {
        int start = sample;
        int end = sample + 1;
        while (start > 0 && sample - start <= reach && !(pupil[start - 1] >= size))
            start--;
        while (end < pupil.Length && end - sample <= reach && !(pupil[end] >= size))
            end++;
        return new(start, end);
    }

    /// <summary>
    /// The first sample, going one way, at which the pupil has stopped growing; it may be past the edge.
    /// </summary>
    private static int LidEnd(GazeSignal gaze, int from, int direction)
    {
        var pupil = gaze.Pupil;
        int ahead = direction * gaze.SamplesIn(ProbeMs);
        int at = from;
        for (int left = gaze.SamplesIn(LidReachMs); left > 0 && at >= 0 && at < pupil.Length; left--)
        {
            if (!(pupil[Math.Clamp(at + ahead, 0, pupil.Length - 1)] > (1 + LidGrowth) * pupil[at]))
                break;
            at += direction;
        }
        return at;
    }

    /// <summary>The mean of sizes that are enough, mostly there and alike; else NaN.</summary>
    private static double SteadySize(double[] sizes, int leastCount)
    {
        double[] present = Array.FindAll(sizes, size => !double.IsNaN(size));
        bool isMostlyThere = present.Length >= leastCount && present.Length >= OpenShare * sizes.Length;
        return isMostlyThere && present.Min() >= OpenShare * present.Max() ? present.Average() : double.NaN;
    }
}
