namespace GazeAnalysis;

/// <summary>Relates the events of two eyes (Engbert and Kliegl 2003).</summary>
public static class BinocularEvents
{
    /// <summary>
    /// Sets <see cref="GazeEvent.Binocular"/> on each event that overlaps one of its kind in the other eye.
    /// Saccades and microsaccades are one kind here, since the eyes can fall on either side of the limit.
    /// </summary>
    public static (EventList Left, EventList Right) Mark(EventList left, EventList right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return (Against(left, right), Against(right, left));
    }

    private static EventList Against(EventList events, EventList other)
    {
        int first = 0;
        return events.Map(e =>
        {
            while (first < other.Count && other[first].OffsetMs <= e.OnsetMs)
                first++;
            bool shared = false;
            for (int i = first; i < other.Count && other[i].OnsetMs < e.OffsetMs; i++)
                shared |= Kind(other[i].Type) == Kind(e.Type);
            return e with { Binocular = shared };
        });
    }

    private static EventType Kind(EventType type) => type == EventType.Microsaccade ? EventType.Saccade : type;
}
