namespace GazeAnalysis;

/// <summary>
/// The columns of an EyeLink's samples. A reader makes room, writes rows from <see cref="Count"/> on, and commits them.
/// </summary>
/// <param name="path">The file, for an error.</param>
/// <param name="progress">The share of the file that has been read, from which the columns are sized.</param>
internal sealed class EyeLinkSamples(string path, Func<double> progress)
{
    private readonly List<EyeValues> _eyes = [];
    private int _lastFound;

    public int Count { get; private set; }

    /// <summary>With spare rows at its end, as each eye's columns have.</summary>
    public double[] TimeMs { get; private set; } = [];

    public void MakeRoom(int rows)
    {
        if ((long)Count + rows <= TimeMs.Length)
            return;
        int capacity = Math.Max(Count + rows, ColumnGrowth.NextCapacity(Count, progress(), path));
        double[] Larger(double[] column) => Claimed(ColumnGrowth.Larger(column.AsSpan(0, Count), capacity));
        TimeMs = Larger(TimeMs);
        for (int i = 0; i < _eyes.Count; i++)
            _eyes[i] = new(_eyes[i].Eye, Larger(_eyes[i].X), Larger(_eyes[i].Y), Larger(_eyes[i].Pupil));
    }

    /// <summary>An eye's columns, until room is next made. An eye that is new has been lost so far.</summary>
    public EyeValues Of(Eye eye)
    {
        foreach (var known in _eyes)
        {
            if (known.Eye == eye)
                return known;
        }
        double[] Column() => Claimed(ColumnMemory.Allocate(TimeMs.Length));
        _eyes.Add(new(eye, Column(), Column(), Column()));
        _eyes[^1].Blank(0, Count);
        return _eyes[^1];
    }

    /// <summary>Takes in the rows that were written. In them, every other eye is lost.</summary>
    public void Commit(int rows, Eye[] written)
    {
        foreach (var eye in _eyes)
        {
            if (Array.IndexOf(written, eye.Eye) < 0)
                eye.Blank(Count, Count + rows);
        }
        Count += rows;
    }

    /// <summary>The number of samples before a time, if they are in order.</summary>
    public int CountBefore(double timeMs) =>
        _lastFound = Sorted.CountBelow(TimeMs.AsSpan(0, Count), timeMs, guess: _lastFound);

    /// <summary>Marks an eye as lost from one time to another, both included.</summary>
    public void Blank(Eye eye, double fromMs, double toMs) =>
        _eyes.Find(known => known.Eye == eye)?.Blank(CountBefore(fromMs), CountBefore(toMs + 1));

    public void MoveTo(RecordingDraft draft)
    {
        draft.Count = Count;
        draft.Time = TimeMs.AsMemory(0, Count);
        foreach (var eye in _eyes)
        {
            string side = EyeColumns.SideOf(eye.Eye);
            draft.Numbers[side + "x"] = eye.X.AsMemory(0, Count);
            draft.Numbers[side + "y"] = eye.Y.AsMemory(0, Count);
            draft.Numbers[side + "pupil"] = eye.Pupil.AsMemory(0, Count);
        }
    }

    private double[] Claimed(double[] column)
    {
        ColumnMemory.ClaimPages(column, (int)(ColumnGrowth.SurelyUsedShare * column.Length), () => Count);
        return column;
    }

    /// <summary>The left, the right or an unnamed (combined) eye, in pixels. A lost position is NaN.</summary>
    internal sealed record EyeValues(Eye Eye, double[] X, double[] Y, double[] Pupil)
    {
        public void Blank(int start, int end)
        {
            X.AsSpan(start..end).Fill(double.NaN);
            Y.AsSpan(start..end).Fill(double.NaN);
            Pupil.AsSpan(start..end).Fill(double.NaN);
        }
    }
}
