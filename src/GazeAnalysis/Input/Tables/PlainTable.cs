namespace GazeAnalysis;

/// <summary>Any table whose columns have the usual names, or are mapped by the user.</summary>
internal class PlainTable : TableFormat
{
    public const string FormatName = "table";

    /// <summary>A first stamp of 0 that lies this many steps before the next one was never measured.</summary>
    private const double PlaceholderSteps = 10_000;

    public override string Name => FormatName;

    public override bool Recognises(IReadOnlyList<ColumnName> header)
    {
        var roles = PlainNames.Candidates(header).ConvertAll(candidate => candidate.Role);
        bool hasClock = roles.Contains(Roles.Time) || header.Any(PlainNames.MayBeClock);
        bool IsWholeGaze(string role) =>
            Roles.KindOf(role) switch
            {
                null => false,
                RawKind.Voltage => true,
                _ when Roles.Components(role) is not null => hasClock,
                { } kind => Array.TrueForAll(Roles.Coordinates(kind, Roles.SideOf(role)), roles.Contains),
            };
        if (roles.Exists(IsWholeGaze))
            return true;
        bool hasMeasure = roles.Exists(Roles.IsMeasure) || header.Any(name => HitNames.FlaggedBy(name) is not null);
        return hasClock && hasMeasure && !GazeChoice.MayNameGaze(header);
    }

    public override List<(string Role, int Column)> Candidates(TableHead head, InputSettings settings)
    {
        var found = PlainNames.Candidates(head.Columns);
        found.RemoveAll(candidate => Roles.IsFlag(candidate.Role) && !MayHoldFlags(head, candidate.Column));
        found.RemoveAll(candidate =>
            Roles.WithoutSide(candidate.Role) == "confidence" && HoldsNoNumber(head, candidate.Column)
        );
        bool Lacks(string role) => !found.Exists(candidate => candidate.Role == role);
        if (Lacks(Roles.Time) && settings.RateHz is null)
            found.AddRange(ClockChoice.ByContent(head).Select(column => (Roles.Time, column)));
        // Beside a trial column, an ID that holds over the rows is the participant's.
        int id = head.Find("id");
        if (id >= 0 && Lacks(Roles.Participant) && !Lacks(Roles.Trial) && head.HoldsOneText(id))
            found.Add((Roles.Participant, id));
        found.AddRange(HitColumns.Flags(head));
        return found;
    }

    public override IEnumerable<Field> Watched(TableHead head, List<Field> fields, InputSettings settings)
    {
        List<Field> read = [.. SplitStamps.Watch(head, fields), .. EventTypeColumn.Watch(head, fields)];
        List<Field> taken = [.. fields, .. read];
        return
        [
            .. read,
            .. UnusedLossColumns.Watch(head, taken, settings),
            .. UnnamedTrialColumns.Watch(head, taken, settings),
        ];
    }

    public override CellReader? ReaderFor(string role) => role == Roles.Eye ? EyeRows.SideIn : null;

    public override void Interpret(RecordingDraft draft, TableContent table)
    {
        var head = table.Head;
        // Words say which samples are good, where numbers leave it to be inferred.
        if (table.Plan.Numbers.Any(field => field.IsValidity && HoldsWords(head, field.Column)))
            draft.IsValidCode = code => code == 1;
        TableWarnings.Tell(draft, table);
        SplitStamps.Join(draft);
        DropPlaceholderRows(draft);
        DropMessageRows(draft);
        UnnamedTrialColumns.Use(draft);
        EventTypeColumn.Use(draft, table.Settings);
        EyeRows.ToColumns(draft);
        PupilColumns.Interpret(draft, table.Settings);
        draft.Refine = UnusedLossColumns.Warn;
    }

    private static bool IsFlag(ReadOnlySpan<byte> cell) => NumberText.TryParseFlag(cell, DecimalMark.Either, out _);

    private static bool MayHoldFlags(TableHead head, int column) =>
        2 * Enumerable.Range(0, head.RowCount).Count(row => IsFlag(head.Row(row)[column])) >= head.RowCount;

    private static bool HoldsNoNumber(TableHead head, int column) =>
        head.Texts(column).Where(cell => !LabelText.IsNoValue(cell)).ToList() is [_, ..] cells
        && cells.TrueForAll(cell => double.IsNaN(NumberText.Parse(cell)));

    private static bool HoldsWords(TableHead head, int column) =>
        Enumerable
            .Range(0, head.RowCount)
            .Any(row => CellWords.IsYes(head.Row(row)[column]) || CellWords.IsNo(head.Row(row)[column]));

    private static Func<int, bool> LacksGaze(RecordingDraft draft, Func<double, bool> isNoGaze)
    {
        Memory<double>[] gaze = [.. draft.Numbers.Where(column => Roles.IsGaze(column.Key)).Select(c => c.Value)];
        return row => row >= 0 && row < draft.Count && Array.TrueForAll(gaze, column => isNoGaze(column.Span[row]));
    }

    /// <summary>A logger that starts before its tracker writes zeros for the stamp and the gaze alike.</summary>
    private static void DropPlaceholderRows(RecordingDraft draft)
    {
        double zero = default(Stamp).Since(draft.TimeOrigin);
        if (draft.TimeOrigin.Kind != StampKind.Number)
            return;
        var early = Columnwise.IndicesAtMost(draft.Time[..Math.Max(0, draft.Time.Length - 1)], zero);
        if (early.Count == 0)
            return;
        double far = PlaceholderSteps * TimeUnits.TypicalStep(draft.Time.Span);
        var lacksGaze = LacksGaze(draft, value => double.IsNaN(value) || value is 0 or -1);
        var placeholders = new HashSet<int>();
        var time = draft.Time.Span;
        foreach (int row in Enumerable.Reverse(early))
        {
            if (time[row] == zero && (time[row + 1] - zero > far || placeholders.Contains(row + 1)) && lacksGaze(row))
                placeholders.Add(row);
        }
        if (placeholders.Count == 0)
            return;
        draft.KeepWhere(row => !placeholders.Contains(row), "stray_stamps_dropped");
        draft.Log.Note($"Rows with no gaze and a time of 0, far from the others, were dropped ({placeholders.Count}).");
    }

    /// <summary>A lone row with a message and no gaze, between tracked samples, is not a lost sample.</summary>
    private static void DropMessageRows(RecordingDraft draft)
    {
        if (draft.Messages.Count == 0 || draft.Time.IsEmpty)
            return;
        var isEmpty = LacksGaze(draft, double.IsNaN);
        var rows = draft.Messages.Select(message => message.Row).Where(isEmpty).ToHashSet();
        bool IsLost(int row) => isEmpty(row) && !rows.Contains(row);
        var lone = rows.Where(row => !IsLost(row - 1) && !IsLost(row + 1)).ToHashSet();
        if (lone.Count > 0)
            draft.KeepWhere(row => !lone.Contains(row), "other_rows_skipped");
    }
}
