using System.Globalization;
using System.Text;
using CsCheck;

namespace GazeAnalysis.Tests.Input;

public sealed class ParserPropertyTests : ReaderTest
{
    private const string Seed = "000000000001";

    private static readonly Gen<string> Number = Gen.Select(
        AnyOf("", "", "-"),
        Gen.Char['0', '9'].Array[1, 10],
        Gen.Char['0', '9'].Array[0, 10],
        (sign, whole, decimals) => $"{sign}{new string(whole)}{(decimals.Length > 0 ? "." : "")}{new string(decimals)}"
    );

    private static readonly Gen<string> TinyNumber = Gen.Select(
        Gen.Char['0', '9'].Array[1, 5],
        Gen.Char['0', '9'].Array[0, 2],
        (whole, decimals) => $"{new string(whole)}{(decimals.Length > 0 ? "." : "")}{new string(decimals)}"
    );

    [Fact]
    public void Read_AnyDecimalNumber_EqualsDoubleParse() =>
        Gen.OneOf(Number.Array[1, 300], TinyNumber.Array[1, 300])
            .Sample(
                cells =>
                {
                    var draft = Draft("t,x,y\n" + Rows(cells.Length, i => $"{i},{cells[i]},1"), takesShortcut: true);
                    Assert.Equal(
                        cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
                        draft["x"].ToArray()
                    );
                },
                seed: Seed,
                threads: 1
            );

    /// <summary>In a layout, n is a number, c a time of day, = a steady text, v a validity and s a sensor.</summary>
    [Theory]
    [InlineData("t,x,trial,unused,y", "nn=nn")]
    [InlineData("a,b,c,d,e,f,g,h,i,t,j,k,l,m,n,o,x,y,p,q,r,s,u,v,w,aa,trial,bb", "nnnnnnnnnnnnnn=nnnnnnnnnnn=n")]
    [InlineData("t,x,y", "cnn")]
    [InlineData("t,x,y,a,b,c,d,e,f,g,h,i,j,valid", "nnnnnnnnnnnnnv")]
    [InlineData("Recording timestamp,Sensor,Gaze point X,Gaze point Y,Validity left,Event,other", "nsnnv=n")]
    [InlineData("Recording timestamp,Gaze point X,Gaze point Y,Validity left,Event,other", "nnnv=n")]
    [InlineData("Recording timestamp,Gaze point X,Gaze point Y,Event,other", "nnn=n")]
    public void RegularRowParser_AnyRows_EqualTheGeneralParserBitForBit(string header, string layout)
    {
        string[] tidy =
        [
            "",
            "",
            "",
            .. ". - 5. .5 1.2.3 1e3 NaN MSG a 1,2 \n 3\r\n4 --1 1- 123456789".Split(' '),
            " 7 ",
        ];
        string[] untidy = [.. tidy, "\"8\"", "\"a,b\"", "(1,2)", "\r"];
        Gen<string[]> RowsWith(string[] oddCells)
        {
            Gen<string> CellOf(char kind) => Gen.Frequency((12 * layout.Length, UsualCell(kind)), (1, AnyOf(oddCells)));
            var row = layout.Select(CellOf).Aggregate((cells, next) => Gen.Select(cells, next, (a, b) => $"{a},{b}"));
            return row.Array[60, 200];
        }
        Gen.Select(Gen.OneOf(RowsWith(tidy), RowsWith(untidy)), AnyOf("\n", "\r\n"))
            .Sample(
                (rows, lineEnd) =>
                {
                    string text = string.Join(lineEnd, [header, .. rows]);
                    Assert.Equal(
                        Describe(Draft(text, takesShortcut: false)),
                        Describe(Draft(text, takesShortcut: true))
                    );
                },
                seed: Seed,
                iter: 100,
                threads: 1
            );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Read_NumberAmongTheFirstTimesOfDay_CostsOnlyItsRow(int stray)
    {
        string text = "t,x,y\n" + Rows(50, i => $"{(i == stray ? "" : "10:20:")}30.{100 + 2 * i},1,2");

        Assert.Equal(49, Draft(text, takesShortcut: true).Count);
    }

    [Fact]
    public void Read_ManyChunks_IsTheSameOnAnyNumberOfCoresAndPacked()
    {
        // Long rows first, so that the columns are sized too small; holes and quoted line breaks throughout.
        const int Count = 90_000;
        string text =
            "t,x,y,trial,note\n"
            + Rows(Count, i =>
                $"{2 * i},{i}.5,7,{i / 40_000},{(i < 3000 ? new string('a', 90) : i % 997 == 0 ? "\"b\nc\"\n" : "")}"
            )
            + "late,1,2,2,\n";
        byte[] bytes = Encoding.UTF8.GetBytes(text);

        foreach (var (cores, file) in new[] { (1, bytes), (4, bytes), (4, Gzip(bytes)) })
        {
            using var limit = Work.OnCores(cores);
            var recording = Read(file);

            Assert.True(recording.Eyes[0].X.ToArray().SequenceEqual(Enumerable.Range(0, Count).Select(i => i + 0.5)));
            Assert.Equal(["/0// 0-40000", "/1// 40000-80000", "/2// 80000-90000"], TrialsOf(recording));
            Assert.StartsWith($"Line {text.Count('\n')}:", Warnings(recording).Single());
        }
    }

    [Theory]
    [MemberData(nameof(Exports.AllNames), MemberType = typeof(Exports))]
    public void Read_MutatedFile_GivesASoundResultOrOurOwnError(string name)
    {
        string[] pieces =
        [
            "\n",
            "\r",
            "\t",
            ",",
            ";",
            " ",
            "\"",
            "(",
            "-",
            ".",
            ":",
            "\0",
            "é",
            "1e308",
            "NaN",
            "99999999999999999999",
            "9223372036854775807",
            "MSG",
            "0",
        ];
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("GAZE_MUTATIONS"), out int asked) ? asked : 60;
        for (int seed = 0; seed < rounds; seed++)
        {
            var random = new Random(seed);
            string text = Exports.Any(name);
            for (int edits = random.Next(1, 12); edits > 0 && text.Length > 0; edits--)
            {
                int at = random.Next(random.Next(3) == 0 ? Math.Min(400, text.Length) : text.Length);
                int length = Math.Min(random.Next(40), text.Length - at);
                text = random.Next(20) switch
                {
                    0 => text[..at],
                    < 6 => text.Remove(at, length),
                    < 9 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
                    _ => text.Insert(at, pieces[random.Next(pieces.Length)]),
                };
            }

            var failure = Record.Exception(() => AssertSound(Read(text)));
            Assert.True(failure is null or GazeFileException, $"Seed {seed}: {failure}");
            failure = Record.Exception(() => ColumnMapDraft.For(Folder["p.csv"]))
                ?? Record.Exception(() => SmallTable.Read(Folder["p.csv"]));
            Assert.True(failure is null or GazeFileException, $"Seed {seed}: {failure}");
        }
    }

    private static Gen<string> AnyOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);

    private static Gen<string> UsualCell(char kind) =>
        kind switch
        {
            'n' => Gen.Frequency((8, Number), (50, TinyNumber)),
            'c' => Gen.Int[100, 999].Select(ms => $"10:20:30.{ms}"),
            'v' => AnyOf("Valid", "Valid", "Valid", "Invalid", "1", ""),
            's' => Gen.Frequency((20, Gen.Const("Eye Tracker")), (1, Gen.Const("Mouse"))),
            _ => Gen.Frequency((30, Gen.Const("a")), (1, Gen.Const("b"))),
        };

    private static void AssertSound(RawRecording recording)
    {
        double[] time = recording.TimeMs.ToArray();
        Assert.True(
            time[0] == 0 && double.IsFinite(time[^1]) && time.Skip(1).Zip(time).All(pair => pair.First > pair.Second)
        );
        Assert.All(recording.Eyes, eye => Assert.Equal((time.Length, time.Length), (eye.X.Length, eye.Y.Length)));
        Assert.NotEmpty(recording.Trials);
        Assert.All(recording.Trials, trial => Assert.InRange(trial.Samples.End, trial.Samples.Start + 1, time.Length));
    }

    private static string[] Describe(RecordingDraft draft) =>
        [
            .. draft
                .Numbers.Values.Prepend(draft.Time)
                .Select(column => string.Join(' ', column.ToArray().Select(BitConverter.DoubleToInt64Bits))),
            .. draft.Labels.SelectMany(label => label.Value).Select(run => run.ToString()),
            .. draft.Messages.Select(message => message.ToString()),
            .. draft.Log.Messages.Select(message => message.Text),
        ];

    private RecordingDraft Draft(string text, bool takesShortcut)
    {
        using var file = TextFile.Open(Folder.Write("p.csv", text));
        var (head, format) = TableChoice.Find(file, new());
        return TableReader.Read(file, head, format, new(), takesShortcut);
    }
}
