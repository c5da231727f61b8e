using System.Text;
using System.Text.Json;

namespace GazeAnalysis;

/// <summary>jsPsych's data with the WebGazer extension: a record for each trial, with its samples as JSON.</summary>
internal static class JsPsych
{
    public const string Name = "jspsych-webgazer";

    private const string GazeColumn = "webgazer_data";

    /// <summary>A longer text is a page or a list of data, and neither a name nor a variable.</summary>
    private const int MaxValueLength = 200;

    public static bool Recognises(TextFile file)
    {
        var text = file.Head.Text;
        if (IsJson(file))
            return text.IndexOf("\"trial_type\""u8) >= 0
                && (text.IndexOf("\"webgazer_data\""u8) >= 0 || text.IndexOf("\"webgazer-"u8) >= 0);
        return MentionsWebGazer(text) && !OtherTables.IsDocument(file) && FindHead(file, null) is not null;
    }

    /// <summary>Most tables have no z after their header, which is far quicker to see than three words are.</summary>
    private static bool MentionsWebGazer(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, text.LastIndexOfAny("zZ"u8) + "zer".Length)];
        return text.IndexOf("webgazer"u8) >= 0 || text.IndexOf("WEBGAZER"u8) >= 0 || text.IndexOf("Webgazer"u8) >= 0;
    }

    public static RecordingDraft Read(TextFile file, InputSettings settings)
    {
        var (names, records) = IsJson(file)
            ? JsPsychRecords.FromJson(file)
            : JsPsychRecords.FromTable(file, FindHead(file, settings.Delimiter));
        int gaze = ColumnName.Find(names, GazeColumn);
        int width = ColumnName.Find(names, "width");
        int height = ColumnName.Find(names, "height");
        int responseTime = ColumnName.Find(names, "rt");
        if (gaze < 0)
            throw new GazeFileException(
                file.Path,
                null,
                $"No trial has {GazeColumn}.",
                "Add the WebGazer extension to the trials, and save all of jsPsych's data as CSV or JSON."
            );
        var draft = new RecordingDraft(file.Path, Name) { TimeUnit = TimeUnit.Ms, IsTimeUnitCertain = true };
        var columns = new GrowingColumns(file, "x", "y");
        var labels = LabelColumnsOf(names, settings);
        var variables = VariableColumnsOf(names, labels, settings);
        ScreenSettings viewport = new();
        foreach (var (cell, place) in records)
        {
            if (FileGeometry.Pixels(cell(width)) is { } widthPx && FileGeometry.Pixels(cell(height)) is { } heightPx)
                viewport = new() { WidthPx = widthPx, HeightPx = heightPx };
            int firstRow = columns.Count;
            string samples = cell(gaze);
            bool hasSamples = samples != "\"" && !NumberText.IsMissing(Encoding.UTF8.GetBytes(samples));
            if (hasSamples && !TryAddSamples(samples, columns))
            {
                draft.Log.Count("damaged_trials", 1);
                if (draft.Log.Repairs["damaged_trials"] == 1)
                    draft.Log.Warn(
                        $"""
                        {place()}: the {GazeColumn} cell is damaged or cut off, so the trial lacks samples. Spreadsheets
                        cut long cells; use the original file.
                        """
                    );
            }
            if (columns.Count == firstRow)
                continue;
            draft.Geometry = draft.Geometry.Over(viewport);
            draft.ChangeGeometry(firstRow, viewport);
            draft.StartBlock(firstRow);
            // A sample's t counts from its trial's start, and a trial lasts at least until its response.
            draft.OwnClocks.Add(new(firstRow, 0, NumberText.Parse(cell(responseTime))));
            foreach (var (role, column) in labels)
                draft.Label(role, firstRow, role == Roles.Stimulus ? StimulusIn(cell(column)) : cell(column));
            foreach (var (name, column, isKept) in variables)
                draft.Variable(name, firstRow, isKept || IsPlainValue(cell(column)) ? cell(column) : "");
        }
        columns.MoveTo(draft);
        DropFolders(draft);
        foreach (var (role, column) in labels.Append(new("gaze", gaze)))
            draft.ColumnNames[role] = names[column].Text;
        return draft;
    }

    private static bool IsJson(TextFile file) => Cells.Trim(file.Head.Text) is [(byte)'[' or (byte)'{', ..];

    private static TableHead? FindHead(TextFile file, string? delimiter) =>
        TableHead.Find(file, delimiter, names => names.Count > 1 && ColumnName.Find(names, GazeColumn) >= 0);

    private static Dictionary<string, int> LabelColumnsOf(IReadOnlyList<ColumnName> names, InputSettings settings)
    {
        var labels = new Dictionary<string, int>();
        foreach (var (role, name) in settings.Columns)
            labels[role] = ColumnChoice.Find(names, name);
        labels.TryAdd(Roles.Trial, ColumnName.Find(names, "trial_index"));
        foreach (var (role, column) in PlainNames.Candidates(names))
            labels.TryAdd(role, column);
        labels.TryAdd(Roles.Participant, ColumnName.Find(names, "PROLIFIC_PID", "run_id"));
        return labels.Where(label => label.Value >= 0 && Roles.TrialLabels.Contains(label.Key)).ToDictionary();
    }

    /// <summary>Every field of a trial that is neither its gaze nor a label, and those that the user keeps.</summary>
    private static List<(string Name, int Column, bool IsKept)> VariableColumnsOf(
        IReadOnlyList<ColumnName> names,
        Dictionary<string, int> labels,
        InputSettings settings
    )
    {
        var kept = settings.KeptColumns.Select(name =>
            (Name: name, Column: ColumnChoice.Find(names, name), IsKept: true)
        );
        var others = names
            .Select((name, column) => (Name: name.Text, Column: column, IsKept: false))
            .Where(field => !labels.ContainsValue(field.Column))
            .Where(field => field.Name.Length > 0 && !field.Name.StartsWith("webgazer_", StringComparison.Ordinal));
        return [.. kept.Where(field => field.Column >= 0).Concat(others).DistinctBy(field => field.Column)];
    }

    private static bool IsPlainValue(string text) =>
        text.Length <= MaxValueLength && text is not ("\"" or "null") && !text.AsSpan().ContainsAny('<', '\n');

    /// <summary>
    /// A file's path, or a short text. A film is a list of its encodings. A page names its picture, if it has just one.
    /// </summary>
    private static string StimulusIn(string text)
    {
        if (text is ['[', .., ']'] && text.Split('"') is [_, var first, _, ..] && StimulusNames.IsPicture(first))
            return first;
        if (text.Contains("<img", StringComparison.OrdinalIgnoreCase))
        {
            var pictures = text.Split(['"', '\'', '=', '>']).Select(part => part.Trim()).Where(StimulusNames.IsPicture);
            return pictures.ToList() is [var only] ? only : "";
        }
        return IsPlainValue(text) ? text : "";
    }

    private static void DropFolders(RecordingDraft draft)
    {
        if (!draft.Labels.TryGetValue(Roles.Stimulus, out var runs))
            return;
        var shortName = StimulusNames.Shortener(runs.Select(run => run.Text));
        draft.Labels[Roles.Stimulus] = runs.ConvertAll(run => run with { Text = shortName(run.Text) });
    }

    private static bool TryAddSamples(string cell, GrowingColumns columns)
    {
        var json = new Utf8JsonReader(Encoding.UTF8.GetBytes(cell.TrimStart('"')));
        Span<double> sample = [double.NaN, double.NaN, double.NaN];
        try
        {
            while (json.Read())
            {
                if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 2, ValueSpan: [byte key] })
                {
                    int index = "xyt"u8.IndexOf(key);
                    if (index >= 0 && json.Read())
                        NumberText.TryParse(json.ValueSpan, DecimalMark.Point, out sample[index]);
                }
                else if (json is { TokenType: JsonTokenType.EndObject, CurrentDepth: 1 })
                {
                    if (!double.IsNaN(sample[2]))
                    {
                        columns.Add(sample[2]);
                        columns.Set(0, sample[0]);
                        columns.Set(1, sample[1]);
                    }
                    sample.Fill(double.NaN);
                }
            }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
