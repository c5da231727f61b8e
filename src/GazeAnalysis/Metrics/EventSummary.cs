namespace GazeAnalysis;

/// <summary>Counts and means of one kind of event. A mean of nothing is NaN.</summary>
public sealed record EventSummary
{
    private EventSummary()
    {
    }

    /// <summary>The number of events.</summary>
    public int Count { get; private init; }

    /// <summary>The sum of their durations.</summary>
    public double TotalMs { get; private init; }

    /// <summary>Their mean duration.</summary>
    public double MeanMs => TotalMs / Count;

    /// <summary>The sum of their amplitudes; for saccades, the scanpath's length.</summary>
    public double TotalAmplitudeDeg { get; private init; }

    /// <summary>Their mean amplitude.</summary>
    public double MeanAmplitudeDeg => TotalAmplitudeDeg / Count;

    /// <summary>Their mean peak velocity.</summary>
    public double MeanPeakVelocityDegS { get; private init; }

    /// <summary>Summarises the events of one kind.</summary>
    public static EventSummary Of(EventList events, EventType type)
    {
        int count = 0;
        double totalMs = 0, amplitudeDeg = 0, peakDegS = 0;
        for (int i = 0; i < events.Count; i++)
        {
            if (events[i] is var e && e.Type == type)
                (count, totalMs, amplitudeDeg, peakDegS) = (count + 1, totalMs + e.DurationMs, amplitudeDeg + e.AmplitudeDeg, peakDegS + e.PeakVelocityDegS);
        }
        return new() { Count = count, TotalMs = totalMs, TotalAmplitudeDeg = amplitudeDeg, MeanPeakVelocityDegS = peakDegS / count };
    }
}
