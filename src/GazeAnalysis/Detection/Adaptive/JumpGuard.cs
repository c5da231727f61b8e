using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace GazeAnalysis;

/// <summary>
/// Makes a saccade of every fast, lasting jump far above the noise that the networks left between their saccades.
/// It has no weights, so it holds for movements unlike any that they were fitted to: large, slowed, curved or smoothed.
/// </summary>
internal sealed class JumpGuard
{
    /// <summary>The intervals that one thread searches at a time.</summary>
    private const int BlockIntervals = 512;

    private const double MinAmplitudeDeg = 1.5;

    // The rest of a saccade that was found in part may be smaller, if it is too fast for the pursuit that may follow.
    private const double MinRemainderDeg = 0.7;
    private const double RemainderDegS = 70;

    private const double MinAmplitudeInNoise = 6;
    private const double MinPeakDegS = 28;
    private const double MinPeakInNoise = 5;

    /// <summary>A jump peaks at no less than this share of the main sequence's speed. Pursuit stays below it.</summary>
    private const double SlowestShare = 1 / 6.0;

    /// <summary>Gaze that is held through a turn of the head can be faster than pursuit.</summary>
    private const double SlowestShareOnHead = 1 / 4.0;

    /// <summary>Movement that fills the time between two saccades is pursuit unless it is faster than this.</summary>
    private const double FastestPursuitDegS = 60;

    /// <summary>A jump lasts while its speed, above the usual one, is more than this share of the peak's.</summary>
    private const double EdgeShare = 0.25;

    /// <summary>Beyond that it takes in the foot of the slope, down to this speed above the usual one.</summary>
    private const double FootDegS = 10;

    /// <summary>A jump lasts if the gaze, over this time on either side, keeps this share of it.</summary>
    private const double RestMs = 80;

    private const double LastingShare = 0.6;

    // Speed is taken between means that are widened, within these limits, until its noise is down to the last.
    private const double MinWidthMs = 8;
    private const double MaxWidthMs = 80;
    private const double WantedNoiseDegS = 4;

    /// <summary>Signals are kept from trial to trial, unless they grew longer than this.</summary>
    private const int MostKeptSamples = 1 << 16;

    private static readonly ConcurrentStack<WorkingSignal> Idle = new();

    private readonly TrackedGaze _gaze;
    private readonly WorkingSignal _signal;

    private JumpGuard(TrackedGaze gaze, WorkingSignal signal)
    {
        _gaze = gaze;
        _signal = signal;
    }

    /// <summary>The saccades together with the jumps between them. A jump that continues a saccade joins it.</summary>
    public static List<FoundSaccade> Complete(TrackedGaze gaze, List<FoundSaccade> saccades)
    {
        var intervals = gaze.Between(saccades);
        var jumps = Cores.Collect<FoundSaccade>(intervals.Count, BlockIntervals, (block, found) =>
        {
            var signal = Idle.TryPop(out var used) ? used : new();
            var guard = new JumpGuard(gaze, signal);
            foreach (var interval in intervals[block.Start..block.End])
            {
                if (MayHoldJump(gaze.Signal, interval))
                    guard.Search(interval, found);
            }
            if (signal.Sums.Length <= MostKeptSamples)
                Idle.Push(signal);
        });
        return jumps.Count == 0 ? saccades : Join(gaze.Signal, saccades, jumps);
    }

    /// <summary>A quick look at a few samples, which clears nearly every fixation.</summary>
    private static bool MayHoldJump(GazeSignal gaze, SampleRange interval)
    {
        const double SpanMs = 40;
        const double QuietDeg = 0.65;
        ReadOnlySpan<double> x = gaze.XDeg;
        ReadOnlySpan<double> y = gaze.YDeg;
        int span = gaze.SamplesIn(SpanMs);
        int last = interval.End - 1;
        for (int from = interval.Start; from < last; from += (span + 1) / 2)
        {
            int to = Math.Min(last, from + span);
            bool isQuiet = new Displacement(x[to] - x[from], y[to] - y[from]).Squared < QuietDeg * QuietDeg;
            if (!isQuiet)
                return true;
        }
        return false;
    }

    private static List<FoundSaccade> Join(GazeSignal gaze, List<FoundSaccade> saccades, List<FoundSaccade> jumps)
    {
        var joined = new List<FoundSaccade>(saccades.Count + jumps.Count);
        bool endsInJump = false;
        for (int s = 0, j = 0; s < saccades.Count || j < jumps.Count; )
        {
            bool isJump = s == saccades.Count || (j < jumps.Count && jumps[j].Start < saccades[s].Start);
            var next = isJump ? jumps[j++] : saccades[s++];
            bool meetsJump = joined.Count > 0 && (endsInJump || isJump);
            if (meetsJump && joined[^1].Settled >= next.Start && !TurnsBack(joined[^1], next))
                joined[^1] = next with { Start = joined[^1].Start };
            else
                joined.Add(next);
            endsInJump = isJump;
        }
        return joined;

        bool TurnsBack(FoundSaccade first, FoundSaccade second) => Travel(first).Dot(Travel(second)) < 0;

        Displacement Travel(FoundSaccade saccade)
        {
            int end = Math.Min(saccade.End, gaze.Length - 1);
            return new(gaze.XDeg[end] - gaze.XDeg[saccade.Start], gaze.YDeg[end] - gaze.YDeg[saccade.Start]);
        }
    }

    private void Search(SampleRange interval, List<FoundSaccade> jumps)
    {
        _signal.Load(_gaze, _gaze.StretchAt(interval.Start), interval, reachMs: MaxWidthMs);
        var (first, last) = _signal.Searched;
        int cell = NoiseLevel.CellLength(_signal.StepMs);
        int free = first;
        for (int cellStart = first; cellStart < last; cellStart += cell)
        {
            var scale = ScaleAt(cellStart);
            int end = Math.Min(cellStart + cell, last - scale.Width + 1);
            for (int i = Math.Max(cellStart, free + scale.Width); (i = NextFastStep(i, end, scale)) < end; i++)
            {
                var (movement, peak) = MovementFrom(i, free, scale);
                if (IsJump(movement, peak, scale))
                {
                    int start = _signal.SourceIndex(movement.Start);
                    int stop = Math.Min(interval.End, _signal.SourceIndex(movement.End));
                    float stepDeg = (float)StepDeg(peak, scale);
                    jumps.Add(new(start, stop, stop, _signal.SourceIndex(peak), stepDeg, ShowsOscillation: true));
                    free = movement.End;
                }
                i = Math.Max(i, Math.Max(movement.End, free + scale.Width - 1));
            }
        }
    }

    /// <summary>The first sample from one on whose step could be a jump's peak; the end or later if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextFastStep(int sample, int end, in Scale scale)
    {
        // A little under the limit, so that rounding cannot make the quick test stricter than the exact one.
        double limit = 0.999 * scale.LeastPeakDeg * scale.Width;
        while (sample < end)
        {
            var (x, y) = _signal.StepSums(sample, scale.Width);
            if (Vector.LessThanAll(x * x + y * y, Vector.Create(limit * limit)))
                sample += Vector<double>.Count;
            else if (StepDeg(sample, scale) <= scale.LeastPeakDeg)
                sample++;
            else
                break;
        }
        return sample;
    }

    private Scale ScaleAt(int cellStart)
    {
        var noise = NoiseLevel.Around(_signal, cellStart);
        double stepS = _signal.StepMs / 1000;
        double sampleNoiseDeg = Math.Max(
            noise.FineDeg,
            noise.CoarseDeg * Math.Sqrt(_signal.Samples(NoiseLevel.CoarseMs))
        );
        double StepNoiseDeg(int samples) => sampleNoiseDeg * Math.Sqrt(2.0 / samples);

        int widest = Math.Clamp(_signal.Searched.Length / 2, 1, _signal.Samples(MaxWidthMs));
        int width = Math.Min(widest, _signal.Samples(MinWidthMs));
        while (width < widest && StepNoiseDeg(width) > WantedNoiseDegS * width * stepS)
            width++;

        double usualDeg = NoiseLevel.UsualStepDeg(_signal, cellStart, width);
        double aboveNoiseDeg = usualDeg + Math.Max(usualDeg, MinPeakInNoise * StepNoiseDeg(width));
        return new(
            width,
            Seconds: width * stepS,
            usualDeg,
            LeastPeakDeg: Math.Max(aboveNoiseDeg, MinPeakDegS * Math.Min(width * stepS, MaxWidthMs / 2000)),
            FootDeg: usualDeg + Math.Max(FootDegS * width * stepS, 2 * StepNoiseDeg(width)),
            NoiseMarginDeg: MinAmplitudeInNoise * noise.CoarseDeg
        );
    }

    /// <summary>The fast movement that is under way at a sample, and the place of its greatest step.</summary>
    private (SampleRange Movement, int Peak) MovementFrom(int sample, int free, in Scale scale)
    {
        // Steps nearer to the interval's ends than these would take in the saccades beside it.
        int lowest = free + scale.Width;
        int highest = _signal.Searched.End - scale.Width;
        int peak = sample;
        int last = sample;
        double edgeDeg = scale.EdgeDeg(StepDeg(peak, scale));
        while (last < highest && Continues(last, last + 1, edgeDeg, scale))
        {
            last++;
            if (StepDeg(last, scale) <= StepDeg(peak, scale))
                continue;
            peak = last;
            edgeDeg = scale.EdgeDeg(StepDeg(peak, scale));
        }
        int first = peak;
        while (first > lowest && Continues(first, first - 1, edgeDeg, scale))
            first--;

        int blur = (scale.Width - 1) / 2;
        int start = first == lowest ? free : Math.Min(peak - 1, first - 1 + blur);
        int end = last == highest ? _signal.Searched.End : Math.Max(peak, last - blur);
        return (new(start, end), peak);
    }

    private bool Continues(int from, int to, double edgeDeg, in Scale scale)
    {
        double stepDeg = StepDeg(to, scale);
        bool isOnFoot = stepDeg > scale.FootDeg && stepDeg < StepDeg(from, scale);
        return stepDeg > edgeDeg || isOnFoot;
    }

    private bool IsJump(SampleRange movement, int peak, in Scale scale)
    {
        var interval = _signal.Searched;
        int rest = Math.Max(3, _signal.Samples(RestMs));
        int arrival = Math.Min(movement.End, interval.End - 1);
        var before = new SampleRange(Math.Max(interval.Start, movement.Start + 1 - rest), movement.Start + 1);
        var after = new SampleRange(arrival, Math.Min(interval.End, arrival + rest));
        double peakDeg = StepDeg(peak, scale);
        var chord = _signal.At(arrival) - _signal.At(movement.Start);
        double travelDeg = Math.Max(peakDeg, chord.Length);
        var direction = (chord.Length > peakDeg ? chord : _signal.Step(peak, scale.Width)) * (1 / travelDeg);
        double lastingDeg = MedianAlong(direction, after) - MedianAlong(direction, before);
        if (lastingDeg < LastingShare * travelDeg)
            return false;

        // At the end of a stretch, nothing shows that the gaze stays.
        int toEdge = Math.Min(movement.Start + 1 - _signal.Recorded.Start, _signal.Recorded.End - arrival);
        if (toEdge < Math.Max(2, scale.Width))
            return false;

        bool touchesStart = movement.Start == interval.Start;
        bool touchesEnd = movement.End == interval.End;
        bool isRemainder = (touchesStart || touchesEnd) && peakDeg / scale.Seconds > RemainderDegS;
        double neededDeg = (isRemainder ? MinRemainderDeg : MinAmplitudeDeg) + scale.NoiseMarginDeg;
        double share = _gaze.Viewing == Viewing.HeadMounted ? SlowestShareOnHead : SlowestShare;
        double neededDegS = share * MainSequence.PeakVelocityDegS(lastingDeg);
        if (touchesStart && touchesEnd)
            neededDegS = Math.Max(neededDegS, FastestPursuitDegS);
        return Math.Min(lastingDeg, travelDeg) > neededDeg && peakDeg / scale.Seconds > neededDegS;
    }

    /// <summary>A mean would let an artefact beside a jump hide it.</summary>
    private double MedianAlong(Displacement direction, SampleRange samples)
    {
        var positionsDeg = new double[samples.Length];
        for (int i = 0; i < positionsDeg.Length; i++)
            positionsDeg[i] = direction.Dot(_signal.At(samples.Start + i));
        return Columnwise.MedianInPlace(positionsDeg);
    }

    private double StepDeg(int sample, in Scale scale) => _signal.Step(sample, scale.Width).Length;

    /// <summary>How steps are measured and judged in one cell of the noise estimate.</summary>
    /// <param name="Width">The samples averaged on either side of a step.</param>
    /// <param name="Seconds">Their duration.</param>
    /// <param name="UsualDeg">The usual step, which holds any pursuit as well as the noise.</param>
    /// <param name="LeastPeakDeg">The least step at a jump's peak.</param>
    /// <param name="FootDeg">The least step within a jump.</param>
    /// <param name="NoiseMarginDeg">What the noise adds to the least amplitude.</param>
    private readonly record struct Scale(
        int Width,
        double Seconds,
        double UsualDeg,
        double LeastPeakDeg,
        double FootDeg,
        double NoiseMarginDeg
    )
    {
        public double EdgeDeg(double peakDeg) => Math.Max(FootDeg, UsualDeg + EdgeShare * (peakDeg - UsualDeg));
    }
}
