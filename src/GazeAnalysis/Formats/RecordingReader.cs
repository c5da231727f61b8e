using System.Globalization;

namespace GazeAnalysis;

/// <summary>Reads a recording from a file or from columns in memory.</summary>
internal static class RecordingReader
{
    public static RawRecording Read(string path, InputSettings settings)
    {
        string[] lines = File.ReadAllLines(path);
        char delimiter = lines.Length > 0 && lines[0].Contains('\t') ? '\t' : ',';
        string[][] rows = [.. lines.Where(line => line.Length > 0).Select(line => line.Split(delimiter))];
        int Find(params string[] names) => rows.Length == 0 ? -1 : Array.FindIndex(rows[0], names.Contains);
        double[] Numbers(params string[] names) => Find(names) is >= 0 and int column
            ? [.. rows.Skip(1).Select(row => double.TryParse(row[column], CultureInfo.InvariantCulture, out double value) ? value : double.NaN)]
            : [];
        string Text(int row, string name) => Find(name) is >= 0 and int column ? rows[row + 1][column] : "";

        var eyes = new List<RawEye>();
        foreach (var (eye, prefix) in new[] { (Eye.Left, "left_"), (Eye.Right, "right_"), (Eye.Combined, "") })
        {
            if (Find(prefix + "x") >= 0)
                eyes.Add(new(eye, Numbers(prefix + "x"), Numbers(prefix + "y")) { Pupil = Numbers(prefix + "pupil") });
        }
        double[] time = Numbers("time_ms", "timestamp", "time", "t");
        if (eyes.Count == 0 || time.Length == 0)
            throw new GazeFileException(path, null, "It has no time and gaze columns.", "Name them time_ms, x and y.") { IsNotGaze = true };

        var trials = new List<RawTrial>();
        for (int start = 0, i = 1; i <= time.Length; i++)
        {
            if (i < time.Length && Text(i, "trial") == Text(start, "trial") && Text(i, "participant") == Text(start, "participant"))
                continue;
            var info = new TrialInfo(Find("trial") < 0 ? "1" : Text(start, "trial"))
            {
                Participant = Text(start, "participant"),
                Stimulus = Text(start, "stimulus"),
                Condition = Text(start, "condition"),
            };
            trials.Add(new(info, new(start, i)));
            start = i;
        }
        var extras = new Dictionary<string, Memory<double>>();
        foreach (string axis in new[] { "id", "x", "y" })
        {
            if (Numbers("target_" + axis, "tar_" + axis) is { Length: > 0 } values)
                extras["target_" + axis] = values;
        }
        return FromColumns(time, eyes, settings) with { Format = "table", Trials = trials, Extras = extras };
    }

    /// <summary>Repairs the clock and marks loss, as for a file. It takes over the columns and changes them in place.</summary>
    public static RawRecording FromColumns(Memory<double> timeMs, IReadOnlyList<RawEye> eyes, InputSettings settings)
    {
        var time = timeMs.Span;
        for (int i = time.Length - 1; i >= 0; i--)
            time[i] = Math.Round(time[i] - time[0], 6);
        var units = settings.Units ?? Units.Px;
        var origin = settings.Origin ?? (units == Units.Deg ? Origin.Center : Origin.TopLeft);
        foreach (var eye in eyes)
        {
            for (int i = 0; i < time.Length && origin != Origin.Center; i++)
            {
                if (eye.X.Span[i] == 0 && eye.Y.Span[i] == 0)
                    eye.X.Span[i] = eye.Y.Span[i] = double.NaN;
            }
        }
        return new()
        {
            Format = "memory",
            TimeMs = timeMs,
            Eyes = eyes,
            Trials = [new(new("1"), new(0, time.Length))],
            Units = units,
            Origin = origin,
            YDown = settings.YDown ?? origin == Origin.TopLeft,
        };
    }
}
