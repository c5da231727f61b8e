namespace GazeAnalysis;

/// <summary>Tobii Studio's exports, versions 1 to 3.</summary>
internal sealed class TobiiStudio : TableFormat
{
    public override string Name => "tobii-studio";

    public override bool HasEventRows => true;

    protected override (string, string)[] Spellings =>
    [
        (Roles.Time, "MicroSecondTimestamp|EyeTrackerTimestamp|Timestamp|RecordingTimestamp"),
        ("{xy}", "GazePoint{xy} (ADCSpx)|GazePoint{xy} []|GazePoint{xy} (MCSpx)"),
        ("{eye}_{xy}", "GazePoint{eye}{xy} (ADCSpx)|GazePoint{xy}{eye}"),
        ("{eye}_pupil", "Pupil{eye}"),
        ("{eye}_valid", "Validity{eye}"),
        ("{eye}_distance", "Distance{eye}|EyePos{eye}Z (ADCSmm)"),
        ("left_mm_{xy}", "GazePointLeft{xy} (ADCSmm)"),
        (Roles.Participant, "ParticipantName"),
        (Roles.Recording, "RecordingName"),
        (Roles.Stimulus, "MediaName|StimuliName"),
        (Roles.Message, "StudioEvent|Event"),
        ("message_data", "StudioEventData|Descriptor"),
        ("message_external", "ExternalEvent"),
        ("message_external_value", "ExternalEventValue"),
        ("message_key", "KeyPressEvent"),
        ("message_mouse", "MouseEvent"),
        ("screen", "RecordingResolution"),
    ];

    public static bool IsGood(double code) => code is 0 or 1;

    public static bool IsVersion3(IReadOnlyList<ColumnName> header) =>
        Has(header, "GazePointX (ADCSpx)", "GazePointLeftX (ADCSpx)", "GazePointRightX (ADCSpx)") || (Has(header, "GazePointX (MCSpx)") && Has(header, "MediaName", "StudioEvent", "GazeEventType"));

    public static void WarnOfMixedScreens(RecordingDraft draft, string role)
    {
        if (draft.Labels.GetValueOrDefault(role)?.Select(run => run.Text).Where(text => text.Length > 0).Distinct().Count() > 1)
            draft.Log.Warn($"The recordings in this file have different screen resolutions, and the first was used for all. Export a file for each recording.");
    }

    public override bool Recognises(IReadOnlyList<ColumnName> header) =>
        IsVersion3(header)
        || (Has(header, "Timestamp")
            && Has(header, "GazePointXLeft", "GazePointXRight", "GazePointX []")
            && Has(header, "CamXLeft", "CamXRight", "StimuliName", "DistanceLeft", "MicroSecondTimestamp", "DateTimeStamp", "EventKey", "MappedFixationPointX"));

    public override void Describe(RecordingDraft draft, TableHead head)
    {
        draft.IsValidCode = IsGood;
        string? Setting(string key) => head.Preamble.Select(line => line.StartsWith(key, StringComparison.OrdinalIgnoreCase) ? FileGeometry.After(line, key) : null).FirstOrDefault(value => value is not null);
        double[] px = FileGeometry.Numbers(Setting("Recording resolution:") ?? draft.FirstLabel("screen"), 2);
        double MmPerPx(string axis) => Math.Abs(FileGeometry.Line(draft.Count, FileGeometry.Column(draft, "left_" + axis), FileGeometry.Column(draft, "left_mm_" + axis)).Slope);
        draft.Geometry = new()
        {
            WidthPx = FileGeometry.Pixels(px[0]),
            HeightPx = FileGeometry.Pixels(px[1]),
            WidthMm = FileGeometry.Millimetres(px[0] * MmPerPx("x")),
            HeightMm = FileGeometry.Millimetres(px[1] * MmPerPx("y")),
            DistanceMm = FileGeometry.DistanceMm(draft),
        };
        if (draft.Geometry.WidthPx is null)
            draft.Geometry = WithResolutionOfLostSamples(draft);
        WarnOfMixedScreens(draft, "screen");
        if (draft.FirstLabel(Roles.Participant).Length == 0 && Setting("Participant:") is { } participant)
            draft.Label(Roles.Participant, 0, participant);
        if (draft.Labels.Remove(Roles.Stimulus, out var stimuli))
        {
            foreach (var (row, name) in stimuli)
                draft.Label(Roles.Stimulus, row, name.Equals("No media", StringComparison.OrdinalIgnoreCase) ? "" : name);
        }
    }

    /// <summary>Versions 1 and 2 write minus the screen's resolution for a lost eye.</summary>
    private static ScreenSettings WithResolutionOfLostSamples(RecordingDraft draft)
    {
        foreach (string side in Roles.Sides)
        {
            Span<double> x = draft[side + "x"], y = draft[side + "y"], valid = draft[side + "valid"];
            for (int i = 0; i < Math.Min(x.Length, valid.Length); i++)
            {
                if (valid[i] == 4 && x[i] <= -640 && y[i] <= -480 && double.IsInteger(x[i]) && double.IsInteger(y[i]))
                    return draft.Geometry with { WidthPx = FileGeometry.Pixels(-x[i]), HeightPx = FileGeometry.Pixels(-y[i]) };
            }
        }
        return draft.Geometry;
    }
}
