namespace GazeAnalysis;

/// <summary>Gives the number that stands for a cell's text.</summary>
internal delegate double CellReader(ReadOnlySpan<byte> cell);

/// <summary>Where a role's values are.</summary>
/// <param name="Role">One of <see cref="Roles"/>.</param>
/// <param name="Column">Counted from 0.</param>
/// <param name="Component">The place within a vector that fills the cell; −1 for the whole cell.</param>
internal sealed record Field(string Role, int Column, int Component = -1)
{
    public bool IsFlag { get; } = Roles.IsFlag(Role);

    public bool IsGaze { get; } = Roles.IsGaze(Role);

    public bool IsValidity { get; } = Roles.WithoutSide(Role) == "valid";

    public bool IsMessage { get; } = Roles.IsMessage(Role);

    /// <summary>Its text reaches the results as a name.</summary>
    public bool IsLabel { get; } = Roles.TrialLabels.Contains(Role) || Roles.IsVariable(Role) || Roles.IsHit(Role);

    public CellReader? Reader { get; init; }

    /// <summary>The number that a cell or its component stands for. Anything else gives false and NaN.</summary>
    public bool TryRead(ReadOnlySpan<byte> cell, DecimalMark mark, out double value)
    {
        if (Reader is not null)
        {
            value = Reader(cell);
            return true;
        }
        if (Component >= 0)
            mark = DecimalMark.Either;
        return IsFlag ? NumberText.TryParseFlag(cell, mark, out value) : NumberText.TryParse(cell, mark, out value);
    }
}

/// <summary>All that is needed to parse any chunk of a table on its own.</summary>
internal sealed class TablePlan
{
    public TablePlan(TableHead head, TableFormat format, List<Field> fields, InputSettings settings)
    {
        Head = head;
        Format = format;
        RowKinds = format.RowKinds(head);
        TimeColumn = fields.Find(field => field.Role == Roles.Time)?.Column ?? -1;
        RowTypeColumn = fields.Find(field => field.Role == Roles.RowType)?.Column ?? -1;
        Texts = [.. fields.FindAll(field => Roles.IsText(field.Role))];
        Numbers =
        [
            .. fields.FindAll(field => !Roles.IsText(field.Role) && field.Role is not (Roles.Time or Roles.RowType)),
        ];
        Mark = settings.DecimalComma switch
        {
            null => head.MarkOf([
                TimeColumn,
                .. Array.ConvertAll(Numbers, field => field.Component < 0 ? field.Column : -1),
            ]),
            true => DecimalMark.Comma,
            false => DecimalMark.Point,
        };

        TimeOrigin = Origin();
    }

    public TableHead Head { get; }

    public TableFormat Format { get; }

    /// <inheritdoc cref="TableFormat.RowKinds"/>
    public Func<Cells, RowKind>? RowKinds { get; }

    /// <summary>−1 if there is none. So is <see cref="RowTypeColumn"/>.</summary>
    public int TimeColumn { get; }

    public int RowTypeColumn { get; }

    public Field[] Numbers { get; }

    public Field[] Texts { get; }

    public DecimalMark Mark { get; }

    public Stamp TimeOrigin { get; }

    /// <summary>A stamp of the usual kind from the midst of the first samples, since any one may be a stray.</summary>
    private Stamp Origin()
    {
        const int Wanted = 5;
        var stamps = new List<Stamp>();
        for (int i = 0; i < Head.RowCount && stamps.Count < Wanted; i++)
        {
            if (Stamp.TryParse(Head.Row(i)[TimeColumn], Mark, out var stamp))
                stamps.Insert(0, stamp);
        }
        return stamps.Count == 0 ? default : stamps.MaxBy(stamp => stamps.Count(other => other.Kind == stamp.Kind));
    }
}
