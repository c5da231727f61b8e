using System.Text;
using CsCheck;

namespace GazeAnalysis.Tests.Input;

/// <summary>The vector passes over text against plain loops.</summary>
public sealed class TextScanTests
{
    [Fact]
    public void CellEdges_AnyTextAndStrides_AreTheDelimitersAndFeeds() =>
        Gen.Select(Gen.String[Gen.Char["12345,,,\n"], 0, 300], Gen.Int[0, 40], Gen.Int[1, 9].Array[1, 4])
            .ForAll(300, c =>
            {
                var (text, start, strides) = c;
                int end = start + text.Length;
                byte[] buffer = Encoding.ASCII.GetBytes(
                    new string(',', start) + text + new string('\n', Chunk.Padding)
                );
                int[] all =
                [
                    .. Enumerable.Range(start, text.Length).Where(at => buffer[at] is (byte)',' or (byte)'\n'),
                ];
                var some = new List<int>();
                for (int edge = strides[0] - 1; edge < all.Length; edge += strides[some.Count % strides.Length])
                    some.Add(all[edge]);
                var edges = new int[text.Length + CellEdges.Spare];

                Assert.Equal((all.Length, text.Count('\n')), CellEdges.FindAll(buffer, start, end, (byte)',', edges));
                Assert.Equal(all, edges[..all.Length]);
                Assert.Equal(
                    (some.Count, text.Count('\n')),
                    CellEdges.FindSome(buffer, start, end, (byte)',', strides, edges)
                );
                Assert.Equal(some, edges[..some.Count]);
            });

    [Fact]
    public void TextSurvey_AnyText_IsTidyOnlyWithoutGroupsAndOddLineEnds()
    {
        var piece = Gen.Frequency((100, AnyOf("1.5,", "\n", "\r\n")), (1, AnyOf("\r", "\"", "(", "[", "\v")));
        piece
            .Array[0, 150]
            .ForAll(300, pieces =>
            {
                string text = string.Concat(pieces);
                bool isTidy = !text.Replace("\r\n", "\n", StringComparison.Ordinal).AsSpan().ContainsAny("\r\"([\v");
                byte[] buffer = Encoding.ASCII.GetBytes(text + new string('\n', Chunk.Padding));

                Assert.Equal(new(text.Count('\n'), isTidy), TextSurvey.Of(buffer, text.Length));
            });
    }

    private static Gen<string> AnyOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);
}
