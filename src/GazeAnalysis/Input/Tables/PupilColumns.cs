namespace GazeAnalysis;

/// <summary>Tells, in a table of unknown origin, what a pupil size of 0 or −1 means.</summary>
internal static class PupilColumns
{
    /// <summary>Fewer samples than this share are odd ones, and no sign of how the table is meant.</summary>
    private const double LeastShare = 0.01;

    public static void Interpret(RecordingDraft draft, InputSettings settings)
    {
        if (settings.LossValues is not null)
            return;
        foreach (string side in Roles.Sides.Where(side => draft.Numbers.ContainsKey(side + "pupil")))
        {
            var rowsWithoutSize = Columnwise.IndicesAtMost(draft.Numbers[side + "pupil"], 0);
            if (IsSigned(draft[side + "pupil"], rowsWithoutSize))
                KeepMarkersAsSizes(draft[side + "pupil"]);
            else if (!draft.Numbers.Keys.Any(Roles.MarksLoss) && !settings.Columns.Keys.Any(Roles.MarksLoss))
                WarnOfGazeWithoutPupil(draft, side, rowsWithoutSize);
        }
    }

    /// <summary>Changes from a baseline, and z-scores, pass through 0 and −1 like any other value.</summary>
    private static bool IsSigned(ReadOnlySpan<double> pupil, List<int> rowsWithoutSize)
    {
        const int LeastValues = 3;
        var negative = new HashSet<double>();
        int count = 0;
        int markers = 0;
        foreach (int row in rowsWithoutSize)
        {
            double size = pupil[row];
            markers += size == -1 ? 1 : 0;
            if (size is not < 0 or -1)
                continue;
            count++;
            if (negative.Count < LeastValues)
                negative.Add(size);
        }
        return negative.Count == LeastValues && count > LeastShare * pupil.Length && count > markers;
    }

    /// <summary>The least change that there is keeps them from being taken for loss later.</summary>
    private static void KeepMarkersAsSizes(Span<double> pupil)
    {
        foreach (ref double size in pupil)
            size = size is 0 or -1 ? Math.BitIncrement(size) : size;
    }

    private static void WarnOfGazeWithoutPupil(RecordingDraft draft, string side, List<int> rowsWithoutSize)
    {
        var pupil = draft[side + "pupil"];
        var x = draft[side + "x"];
        var y = draft[side + "y"];
        int count = 0;
        foreach (int i in x.IsEmpty ? [] : rowsWithoutSize.Where(row => row > 0))
        {
            bool isGazeMeasured = !double.IsNaN(x[i]) && x[i] != y[i] && x[i] != x[i - 1];
            count += isGazeMeasured && pupil[i] is 0 or -1 ? 1 : 0;
        }
        if (count <= LeastShare * draft.Count || !(Columnwise.LargestSize(pupil) > 1))
            return;
        string name = draft.ColumnNames[side + "pupil"];
        draft.Log.Warn(
            $"""
            In {count} samples, column {name} has no pupil although there is gaze, which was kept. If they are lost,
            give --column "{side}valid={name}" --column "{side}pupil={name}". If not, give --column valid=.
            """
        );
    }
}
