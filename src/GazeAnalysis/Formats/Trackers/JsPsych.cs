using System.Text.Json;

namespace GazeAnalysis;

/// <summary>jsPsych's data with the WebGazer extension: a record for each trial, with its samples as JSON in one cell.</summary>
internal static class JsPsych
{
    public const string Name = "jspsych-webgazer";

    private const string GazeColumn = "webgazer_data";

    public static bool Recognises(TextFile file)
    {
        var text = file.Head.Text;
        if (Cells.Trim(text) is [(byte)'[' or (byte)'{', ..])
            return text.IndexOf("\"trial_type\""u8) >= 0 && (text.IndexOf("\"webgazer_data\""u8) >= 0 || text.IndexOf("\"webgazer-"u8) >= 0);
        return (text.IndexOf("webgazer"u8) >= 0 || text.IndexOf("WEBGAZER"u8) >= 0 || text.IndexOf("Webgazer"u8) >= 0)
            && !OtherTables.IsDocument(file) && FindHead(file, null) is not null;
    }

    public static RecordingDraft Read(TextFile file, InputSettings settings)
    {
        var head = FindHead(file, settings.Delimiter)
            ?? throw new GazeFileException(file.Path, null, $"It is not a table with a {GazeColumn} column.", "Save jsPsych's data as CSV, as jsPsych.data.get().csv() does.");
        var draft = new RecordingDraft(file.Path, Name) { TimeUnit = TimeUnit.Ms, IsTimeUnitCertain = true };
        var columns = new GrowingColumns(file, "x", "y");
        var labels = LabelColumnsOf(head, settings);
        int gaze = head.Find(GazeColumn), width = head.Find("width"), height = head.Find("height");
        var viewports = new List<ScreenSettings>();
        ScreenSettings viewport = new();
        var cells = new Cells(head.Delimiter);
        foreach (var chunk in file.Chunks().Skip(1).Prepend(head.Body))
        {
            for (int start = chunk.Start, end; start < chunk.End; start = end + 1)
            {
                end = chunk.EndOfLine(start);
                cells.Split(chunk.Buffer, start, end);
                if (FileGeometry.Pixels(cells.Text(width)) is { } widthPx && FileGeometry.Pixels(cells.Text(height)) is { } heightPx)
                    viewport = new() { WidthPx = widthPx, HeightPx = heightPx };
                int firstRow = columns.Count;
                if (!NumberText.IsMissing(cells[gaze]) && !cells[gaze].SequenceEqual("\""u8) && !TryAddSamples(cells.Text(gaze), columns))
                {
                    draft.Log.Count("damaged_trials", 1);
                    if (draft.Log.Repairs["damaged_trials"] == 1)
                        draft.Log.Warn($"Line {chunk.LineAt(start)}: the {GazeColumn} cell is damaged or cut off, so the trial lacks samples. Spreadsheets cut long cells; use the original file.");
                }
                if (columns.Count == firstRow)
                    continue;
                viewports.Add(viewport);
                draft.Label(Roles.Block, firstRow, FormattableString.Invariant($"{firstRow}"));
                foreach (var (role, column) in labels)
                    draft.Label(role, firstRow, role == Roles.Stimulus ? StimulusIn(cells.Text(column)) : cells.Text(column));
            }
        }
        columns.MoveTo(draft);
        foreach (var (role, column) in labels.Append(new("gaze", gaze)))
            draft.ColumnNames[role] = head.NameOf(column);
        draft.Geometry = viewports.CountBy(size => size).OrderByDescending(count => count.Value).FirstOrDefault().Key ?? new();
        if (viewports.Distinct().Count() > 1)
            draft.Log.Warn($"The browser window changed size between trials, and its commonest size was used for all.");
        return draft;
    }

    private static TableHead? FindHead(TextFile file, string? delimiter) => TableHead.Find(file, delimiter, names => names.Count > 1 && ColumnName.Find(names, GazeColumn) >= 0);

    private static Dictionary<string, int> LabelColumnsOf(TableHead head, InputSettings settings)
    {
        var labels = new Dictionary<string, int>();
        foreach (var (role, name) in settings.Columns)
            labels[role] = ColumnChoice.Find(head.Columns, name);
        labels.TryAdd(Roles.Trial, head.Find("trial_index"));
        foreach (var (role, column) in PlainNames.Candidates(head.Columns))
            labels.TryAdd(role, column);
        labels.TryAdd(Roles.Participant, head.Find("PROLIFIC_PID", "run_id"));
        return labels.Where(label => label.Value >= 0 && Roles.TrialLabels.Contains(label.Key)).ToDictionary();
    }

    /// <summary>A picture's file name, or a short text. A page of HTML names nothing.</summary>
    private static string StimulusIn(string text) => text.Length > 200 || text.Contains('<', StringComparison.Ordinal) ? "" : StimulusNames.In(text) ?? text;

    private static bool TryAddSamples(string cell, GrowingColumns columns)
    {
        var json = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(cell.TrimStart('"')));
        Span<double> sample = [double.NaN, double.NaN, double.NaN];
        try
        {
            while (json.Read())
            {
                if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 2, ValueSpan: [byte key] } && "xyt"u8.IndexOf(key) is >= 0 and int index && json.Read())
                {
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
