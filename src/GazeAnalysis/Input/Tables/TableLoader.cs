namespace GazeAnalysis;

/// <summary>
/// Fills a table's columns on all cores in one pass. Threads take turns to read a chunk and reserve a row for each of
/// its lines, then parse side by side. The columns are sized from the first chunk, so they are seldom copied.
/// </summary>
internal sealed class TableLoader
{
    /// <summary>Spare rows cost no memory until they are written.</summary>
    private const double Headroom = 1.2;

    private readonly TextFile _file;
    private readonly TablePlan _plan;
    private readonly bool _takesShortcut;
    private readonly Lock _turn = new();
    private readonly List<ParsedChunk> _parsed = [];
    private readonly double[][] _columns;
    private int _capacity;
    private int _reserved;
    private bool _hasFailed;

    /// <summary>A chunk that was read but not yet given rows.</summary>
    private Chunk? _waiting;

    private TableLoader(TextFile file, TablePlan plan, bool takesShortcut)
    {
        _file = file;
        _plan = plan;
        _takesShortcut = takesShortcut;
        _waiting = plan.Head.Body;
        _columns = new double[plan.Numbers.Length + (plan.TimeColumn < 0 ? 0 : 1)][];
    }

    /// <returns>The faults, by <see cref="RowFault"/>, and the rows that the format wants as records.</returns>
    public static (FaultTally?[] Faults, List<RowRecord> Records) Load(
        TextFile file,
        TablePlan plan,
        RecordingDraft draft,
        bool takesShortcut = true
    )
    {
        var loader = new TableLoader(file, plan, takesShortcut);
        while (loader._waiting is { } chunk)
        {
            loader.MakeRoom(chunk);
            Cores.For(chunk.IsLast ? 1 : Math.Min(Cores.Limit, 8), _ => loader.Work());
        }
        var faults = loader.Collect(draft);
        var records = loader._parsed.SelectMany(
            parsed => parsed.Records,
            (parsed, record) => record with { Row = parsed.FirstRow + record.Row }
        );
        return (faults, [.. records]);
    }

    private void MakeRoom(Chunk chunk)
    {
        // Closing the holes left by rows that were not samples keeps a file of blank lines from taking any memory.
        CloseHoles();
        long needed = (long)_reserved + chunk.Lines;
        if (needed > ReadLimits.Rows)
            throw ReadLimits.TooManyRows(_file.Path);
        double expected = chunk.IsLast ? needed : Headroom * needed / Math.Max(_file.Progress, 1e-4);
        // A packed file's start says less about its length, and must not be able to claim all the memory.
        if (_file.IsPacked && !chunk.IsLast)
            expected = Math.Min(expected + 2.0 * chunk.Lines, 8.0 * needed);
        int capacity = (int)Math.Min(ReadLimits.Rows, expected);
        if (capacity <= _capacity && _columns[0] is not null)
            return;
        _capacity = capacity;
        for (int i = 0; i < _columns.Length; i++)
        {
            double[] larger = ColumnMemory.Allocate(capacity);
            _columns[i].AsSpan(0, _reserved).CopyTo(larger);
            _columns[i] = larger;
        }
    }

    private void Work()
    {
        var parser = new RowParser(_plan, _takesShortcut);
        byte[] buffer = [];
        while (Take(ref buffer, out var chunk) is { } parsed)
            parser.Parse(chunk, _columns, parsed);
    }

    /// <summary>Null at the end of the file, or when the columns are full.</summary>
    private ParsedChunk? Take(ref byte[] buffer, out Chunk chunk)
    {
        lock (_turn)
        {
            chunk = _waiting ?? default;
            if (_hasFailed)
                return null;
            // Stays set if reading throws, so that no other thread reads on and reports a different fault.
            _hasFailed = true;
            bool hasChunk = _waiting is not null || _file.TryRead(ref buffer, out chunk);
            _hasFailed = false;
            _waiting = hasChunk && chunk.Lines > _capacity - _reserved ? chunk : null;
            if (!hasChunk || _waiting is not null)
                return null;
            _parsed.Add(new(_reserved));
            _reserved += chunk.Lines;
            return _parsed[^1];
        }
    }

    private void CloseHoles()
    {
        _reserved = 0;
        foreach (var parsed in _parsed)
        {
            for (int i = 0; i < _columns.Length && parsed.FirstRow != _reserved; i++)
                _columns[i].AsSpan(parsed.FirstRow, parsed.Rows).CopyTo(_columns[i].AsSpan(_reserved));
            parsed.FirstRow = _reserved;
            _reserved += parsed.Rows;
        }
    }

    private FaultTally?[] Collect(RecordingDraft draft)
    {
        CloseHoles();
        draft.Count = _reserved;
        for (int i = 0; i < _plan.Numbers.Length; i++)
            draft.Numbers[_plan.Numbers[i].Role] = _columns[i].AsMemory(0, _reserved);
        if (_plan.TimeColumn >= 0)
        {
            draft.Time = _columns[^1].AsMemory(0, _reserved);
            draft.TimeOrigin = _plan.TimeOrigin;
        }

        var faults = _parsed[0].Faults;
        foreach (var parsed in _parsed)
        {
            draft.Log.Count("other_rows_skipped", parsed.OtherRows);
            foreach (var (role, run) in parsed.Labels)
                draft.Label(role, parsed.FirstRow + run.Row, run.Text);
            foreach (var message in parsed.Messages)
                draft.Messages.Add(message with { Row = parsed.FirstRow + message.Row });
            for (int i = 0; i < faults.Length && parsed != _parsed[0]; i++)
            {
                if (parsed.Faults[i] is not { } tally)
                    continue;
                var total = faults[i] ??= tally with { Count = 0 };
                total.Count += tally.Count;
            }
        }
        return faults;
    }
}
