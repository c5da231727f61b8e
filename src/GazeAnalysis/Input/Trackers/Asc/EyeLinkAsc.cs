namespace GazeAnalysis;

/// <summary>The text that SR Research's edf2asc makes of an EyeLink recording.</summary>
internal sealed class EyeLinkAsc
{
    public const string Name = "eyelink-asc";

    private readonly TextFile _file;
    private readonly EyeLinkSession _session;
    private readonly AscEvents _events;
    private readonly Cells _cells = new((byte)' ');
    private readonly double[] _sample = new double[1 + 2 * AscChunk.CellsPerEye];

    /// <summary>The eyes of the current block, in the order of the line.</summary>
    private Eye[] _eyes = [];
    private int _sampleWidth;

    private FaultTally? _damage;
    private double _progress;

    private EyeLinkAsc(TextFile file)
    {
        _file = file;
        _session = new(file.Path, Name, () => _progress);
        _events = new(_session);
    }

    public static bool Recognises(TextFile file)
    {
        ReadOnlySpan<byte> text = Cells.Trim(file.Head.Text);
        var start = text[..Math.Min(text.Length, 2000)];
        if (OtherTables.IsDocument(file))
            return false;
        if (text.StartsWith("**"u8) && (start.IndexOf("CONVERTED FROM"u8) >= 0 || start.IndexOf("EYELINK"u8) >= 0))
            return true;
        // Most tables have no Z, which is far quicker to see than the words are.
        bool hasBlockHeader =
            text.Contains((byte)'Z')
            && (text.IndexOf("\nSAMPLES\tGAZE"u8) >= 0 || text.IndexOf("\nSAMPLES GAZE"u8) >= 0);
        if (hasBlockHeader || text.StartsWith("SAMPLES\t"u8))
            return true;
        // With samples only, there is nothing but the name and the flags that end each line.
        return file.Path.Contains(".asc", StringComparison.OrdinalIgnoreCase)
            && (text.StartsWith("MSG"u8) || text.StartsWith("START"u8) || start.IndexOf("\t..."u8) >= 0);
    }

    public static RecordingDraft Read(TextFile file)
    {
        var reader = new EyeLinkAsc(file);
        reader._progress = file.Progress;
        reader.ReadLines(file.Head, file.Head.Start, file.Head.End);
        new AscPipeline(file, () => reader._eyes.Length, reader.Take).Run();
        return reader.Finish();
    }

    private void Take(AscChunk parsed, double progress)
    {
        _progress = progress;
        foreach (var run in parsed.Runs)
        {
            // A block with other eyes may have started since the chunk was parsed.
            if (run.Rows.End > run.Rows.Start && parsed.EyeCount == _eyes.Length)
                AddSamples(run.Rows.End - run.Rows.Start, cell => parsed.Column(cell, run.Rows));
            else
                ReadLines(parsed.Chunk, run.Start, run.End);
        }
    }

    /// <param name="count">The number of samples.</param>
    /// <param name="column">Their values in a cell, counted from the time as 0.</param>
    private void AddSamples(int count, Func<int, ReadOnlySpan<double>> column)
    {
        var samples = _session.Samples;
        samples.MakeRoom(count);
        int cell = 0;
        void CopyNext(double[] target, double divisor)
        {
            var values = target.AsSpan(samples.Count, count);
            column(cell++).CopyTo(values);
            for (int i = 0; divisor != 1 && i < values.Length; i++)
                values[i] /= divisor;
        }
        CopyNext(samples.TimeMs, 1);
        foreach (var eye in _eyes)
        {
            var values = samples.Of(eye);
            CopyNext(values.X, _events.Prescaler);
            CopyNext(values.Y, _events.Prescaler);
            CopyNext(values.Pupil, 1);
        }
        samples.Commit(count, _eyes);
        _session.Row = samples.Count;
    }

    private void ReadLines(Chunk chunk, int from, int to)
    {
        for (int start = from, end; start < to; start = end + 1)
        {
            end = chunk.EndOfLine(start);
            ReadLine(chunk, start, end);
        }
    }

    private void ReadLine(Chunk chunk, int start, int end)
    {
        ReadOnlySpan<byte> line = chunk.Buffer.AsSpan(start..end);
        if (line is [>= (byte)'0' and <= (byte)'9', ..])
        {
            // Between blocks, calibration reports and long messages can start a line with a digit too.
            if (!_session.IsRecording && _session.HasMessages && !line.Contains((byte)'\t'))
                return;
            _cells.Split(chunk.Buffer, start, end);
            if (chunk.IsUnterminated && end == chunk.End - 1 && _cells.Count < _sampleWidth)
                _session.Log.Count("cut_off_rows_dropped", 1);
            else if (!ReadSample())
            {
                _damage ??= new(chunk.LineAt(start), 0, Excerpt.Of(TextFile.Decode(line)));
                _damage.Count++;
            }
        }
        else if (line.StartsWith("MSG"u8))
        {
            ReadMessage(TextFile.Decode(Cells.Trim(line[3..])));
        }
        else if (line.StartsWith("START"u8) || line.StartsWith("SAMPLES"u8))
        {
            ReadBlockHeader(_cells.Split(chunk.Buffer, start, end).ToArray(), () => chunk.LineAt(start));
        }
        else if (line.StartsWith("END"u8))
        {
            _session.EndBlock();
        }
        else if (line is [(byte)'E' or (byte)'I' or (byte)'B' or (byte)'P' or (byte)'V', ..])
        {
            _events.Read(_cells.Split(chunk.Buffer, start, end));
        }
    }

    private bool ReadSample()
    {
        if (_eyes.Length == 0)
            _eyes = EyesOfBareSample();
        if (_cells.Count < 1 + AscChunk.CellsPerEye * _eyes.Length)
            return false;
        if (!Stamp.TryParse(_cells[0], DecimalMark.Either, out var stamp) || stamp.Kind != StampKind.Number)
            return false;
        _sample[0] = stamp.Since(default);
        for (int i = 1; i <= AscChunk.CellsPerEye * _eyes.Length; i++)
        {
            if (!NumberText.TryParse(_cells[i], DecimalMark.Either, out _sample[i]))
                return false;
        }
        AddSamples(1, cell => _sample.AsSpan(cell, 1));
        _sampleWidth = _cells.Count;
        return true;
    }

    /// <summary>
    /// Without a block header, the flags tell the eyes apart: three characters for one eye and five for two.
    /// </summary>
    private Eye[] EyesOfBareSample()
    {
        for (int i = 4; i < _cells.Count; i++)
        {
            if (_cells[i].Length is 3 or 5 && !NumberText.IsNumber(_cells[i]))
                return _cells[i].Length == 5 ? [Eye.Left, Eye.Right] : [Eye.Combined];
        }
        if (_cells.Count < 7)
            return [Eye.Combined];
        // The columns after the first eye's may also be velocity and resolution, neither of which looks like a second
        // pupil.
        double first = NumberText.Parse(_cells.Text(3)),
            second = NumberText.Parse(_cells.Text(6));
        bool hasTwoEyes = second == 0 || (first == 0 ? second > 0 : second / first is > 1 / 3.0 and < 3);
        _session.Log.Warn(
            $"""
            Neither headers nor flags say what the columns are. They were read as
            {(hasTwoEyes ? "two eyes" : "one eye")}; to be sure, convert the EDF again with its events.
            """
        );
        return hasTwoEyes ? [Eye.Left, Eye.Right] : [Eye.Combined];
    }

    private void ReadBlockHeader(string[] words, Func<long> line)
    {
        Eye[] eyes =
        [
            .. words
                .Where(word => word is "LEFT" or "RIGHT")
                .Select(word => word == "LEFT" ? Eye.Left : Eye.Right)
                .Distinct()
                .Order(),
        ];
        _eyes = eyes.Length > 0 ? eyes : _eyes;
        if (words[0] == "START")
            _session.StartBlock();
        else if (words is [_, "HREF" or "PUPIL", ..])
            throw new GazeFileException(
                _file.Path,
                line(),
                $"The samples are {words[1]} coordinates, not gaze on the screen.",
                "Convert the EDF again with gaze positions (edf2asc -sg)."
            );
        int at = Array.IndexOf(words, "RATE");
        double rateHz = at > 0 && at + 1 < words.Length ? NumberText.Parse(words[at + 1]) : double.NaN;
        if (rateHz >= 1)
            _session.DeclareRate(rateHz);
    }

    private void ReadMessage(string line)
    {
        string[] parts = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        double timeMs = NumberText.Parse(parts[0]);
        if (parts.Length == 2 && !double.IsNaN(timeMs))
            _session.AddMessage(timeMs, parts[1]);
    }

    private RecordingDraft Finish()
    {
        if (_session.Samples.Count == 0)
            throw new GazeFileException(
                _file.Path,
                _damage?.Line,
                "It is an EyeLink ASC file without samples.",
                "Convert the EDF again with both samples and events."
            );
        if (_damage is not null)
        {
            _session.Log.Count("damaged_rows_dropped", _damage.Count);
            _session.Log.Warn(
                $"""
                Line {_damage.Line}: "{_damage.Text}" is not a whole sample. Such lines were dropped ({_damage.Count} in
                all). Convert the EDF again.
                """
            );
        }
        return _session.Finish();
    }
}
