namespace GazeAnalysis;

/// <summary>What <see cref="RegularRowParser"/> does with a column's cells.</summary>
internal enum CellUse
{
    None,
    RowType,
    Text,
    Number,
    Time,
}

/// <param name="Use">What the cells are.</param>
/// <param name="Index">The place among the plan's texts, or among the columns of numbers.</param>
/// <param name="Field">The field, for a column of numbers.</param>
internal readonly record struct ColumnStep(CellUse Use, int Index = 0, Field? Field = null)
{
    /// <summary>A row in which this cell is empty may be an event, and not a sample.</summary>
    public bool ShowsSample { get; init; }

    /// <summary>The place, among a row's listed edges, of the one before the cell.</summary>
    public int Edge { get; init; }
}

/// <summary>Which edges of a regular row are listed, and what is done with the cells between them.</summary>
/// <param name="Steps">The columns to look at, in order.</param>
/// <param name="Edges">The number of edges that are listed for each row. The last is its end.</param>
/// <param name="Strides">For <see cref="CellEdges.FindSome"/>; null where every edge is listed.</param>
internal sealed record RowLayout(ColumnStep[] Steps, int Edges, int[]? Strides)
{
    /// <summary>Up to this share of the edges, picking some out is quicker than listing all.</summary>
    private const double MostPickedShare = 1 / 3.0;

    /// <summary>A step for each column; null if the table needs the general parser throughout.</summary>
    public static RowLayout? OfEveryColumn(TablePlan plan)
    {
        var steps = new ColumnStep[plan.Head.Columns.Count];
        bool isCommaAmbiguous = plan.Head.Delimiter == ',' && plan.Mark == DecimalMark.Comma;
        bool hasPlainCells = plan.Head.Delimiter != ' ' && !isCommaAmbiguous;
        bool hasTime = plan.TimeColumn >= 0;
        bool hasVectors = plan.Numbers.Concat(plan.Texts).Any(field => field.Component >= 0);
        bool isSimple = steps.Length > 1 && hasPlainCells && hasTime && !hasVectors && plan.RowKinds is null;
        if (!isSimple)
            return null;
        foreach (var (column, step) in UsedColumns(plan))
        {
            if (steps[column].Use != CellUse.None)
                return null;
            steps[column] = step;
        }
        bool tellsEvents = plan.RowTypeColumn >= 0 || Array.Exists(steps, step => step.ShowsSample);
        if (plan.Format.HasEventRows && !tellsEvents)
            return null;
        return new([.. steps.Select((step, column) => step with { Edge = column })], steps.Length, Strides: null);
    }

    /// <summary>
    /// The layout for text in which no unused cell can hide a delimiter. The first cell may still mark a message.
    /// </summary>
    public RowLayout WithoutUnused()
    {
        var used = Array.FindAll(Steps, step => step.Use != CellUse.None || step.Edge == 0);
        int[] picked = [.. used.SelectMany(step => new[] { step.Edge, step.Edge + 1 }).Append(Edges).Distinct()];
        if (picked.Length > MostPickedShare * Edges)
            return this with { Steps = used };
        return new(
            Array.ConvertAll(used, step => step with { Edge = Array.IndexOf(picked, step.Edge) }),
            picked.Length - 1,
            [.. picked.Zip(picked[1..], (edge, next) => next - edge)]
        );
    }

    private static IEnumerable<(int Column, ColumnStep Step)> UsedColumns(TablePlan plan)
    {
        yield return (plan.TimeColumn, new(CellUse.Time, plan.Numbers.Length));
        if (plan.RowTypeColumn >= 0)
            yield return (plan.RowTypeColumn, new(CellUse.RowType));
        bool mayBeEvent = plan.RowTypeColumn < 0 && plan.Format.HasEventRows;
        // A lost sample has no gaze, but it has a validity.
        var witness = Array.Find(plan.Numbers, field => field.IsValidity)
            ?? Array.Find(plan.Numbers, field => field.IsGaze);
        foreach (var (index, field) in plan.Numbers.Index())
            yield return (
                field.Column,
                new(CellUse.Number, index, field) { ShowsSample = mayBeEvent && field == witness }
            );
        foreach (var (index, field) in plan.Texts.Index())
            yield return (field.Column, new(CellUse.Text, index));
    }
}
