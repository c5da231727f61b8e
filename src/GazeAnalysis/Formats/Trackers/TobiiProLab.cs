using System.Text;

namespace GazeAnalysis;

/// <summary>Tobii Pro Lab's data export, from screen-based trackers and from glasses.</summary>
internal sealed class TobiiProLab : TableFormat
{
    public override string Name => "tobii-pro-lab";

    public override bool HasEventRows => true;

    protected override (string, string)[] Spellings =>
    [
        (Roles.Time, "Eyetracker timestamp|Recording timestamp|Computer timestamp"),
        (Roles.RowType, "Sensor"),
        ("{xy}", "Gaze point {xy} [DACS px]|Gaze point {xy} [px]|Gaze point {xy} []|Gaze point {xy} [MCS px]|Gaze point {xy} [MCS norm]"),
        ("{eye}_{xy}", "Gaze point {eye} {xy} [DACS px]|Gaze point {eye} {xy} [px]|Gaze point {eye} {xy} []|Gaze point {eye} {xy} [MCS norm]"),
        ("{eye}_pupil", "Pupil diameter {eye}"),
        ("{eye}_valid", "Validity {eye}"),
        ("{eye}_distance", "Eye position {eye} Z [DACS mm]|Eye position {eye} Z"),
        ("left_mm_{xy}", "Gaze point left {xy} [DACS mm]"),
        ("point_{xyz}", "Gaze point 3D {xyz}"),
        ("gyroscope", "Gyro X"),
        ("accelerometer", "Accelerometer X"),
        (Roles.Participant, "Participant name"),
        (Roles.Recording, "Recording name"),
        (Roles.Stimulus, "Presented Stimulus name|Presented Media name"),
        (Roles.Message, "Event"),
        ("message_value", "Event value"),
        ("screen_width", "Recording resolution width|Recording media width"),
        ("screen_height", "Recording resolution height|Recording media height"),
    ];

    /// <summary>Studio 3's names differ from these only by their spaces and units.</summary>
    public override bool Recognises(IReadOnlyList<ColumnName> header) =>
        Has(header, "Recording timestamp", "Eyetracker timestamp") && Has(header, "Gaze point X", "Gaze point left X", "Gaze point right X") && !TobiiStudio.IsVersion3(header);

    public override bool IsSampleType(ReadOnlySpan<byte> cell) => cell.Length >= 10 && Ascii.EqualsIgnoreCase(cell[..3], "eye"u8);

    /// <summary>Brings Valid and Invalid onto the scale of early versions, from 0 for good to 4 for lost.</summary>
    public override CellReader? ReaderFor(string role) => Roles.WithoutSide(role) != "valid"
        ? null
        : cell => NumberText.TryParse(cell, DecimalMark.Either, out double code) ? code : cell[0] is (byte)'V' or (byte)'v' ? 0 : 4;

    public override void Describe(RecordingDraft draft, TableHead head)
    {
        draft.IsValidCode = TobiiStudio.IsGood;
        int? widthPx = FileGeometry.Pixels(draft.FirstLabel("screen_width"));
        int? heightPx = FileGeometry.Pixels(draft.FirstLabel("screen_height"));
        if (head.Find("Gaze point 3D X", "Gyro X", "Pupil position left X") >= 0 && head.Find("Gaze point left X") < 0)
        {
            Func<int, double> gyroscope = FileGeometry.Column(draft, "gyroscope"), accelerometer = FileGeometry.Column(draft, "accelerometer"), x = FileGeometry.Column(draft, "x");
            draft.KeepWhere(row => !double.IsNaN(x(row)) || (double.IsNaN(gyroscope(row)) && double.IsNaN(accelerometer(row))), "other_rows_skipped");
            // The scene camera of Glasses 3 spans 95° by 63°.
            FileGeometry.FitCamera(draft, FileGeometry.Camera(widthPx ?? 1920, heightPx ?? 1080, 0.46 * (widthPx ?? 1920)), _ => true);
            return;
        }
        if (draft.Units == Units.Norm)
        {
            draft.Log.Warn($"Gaze is in fractions of the stimulus, not of the screen. Give the stimulus's size with --screen and --screen-mm, or export the gaze points in pixels.");
            draft.Geometry = new() { DistanceMm = FileGeometry.DistanceMm(draft) };
            return;
        }
        double MmPerPx(string axis) => FileGeometry.Line(draft.Count, FileGeometry.Column(draft, "left_" + axis), FileGeometry.Column(draft, "left_mm_" + axis)).Slope;
        draft.Geometry = new()
        {
            WidthPx = widthPx,
            HeightPx = heightPx,
            WidthMm = FileGeometry.Millimetres((widthPx ?? 0) * MmPerPx("x")),
            HeightMm = FileGeometry.Millimetres((heightPx ?? 0) * MmPerPx("y")),
            DistanceMm = FileGeometry.DistanceMm(draft),
        };
        TobiiStudio.WarnOfMixedScreens(draft, "screen_width");
    }
}
