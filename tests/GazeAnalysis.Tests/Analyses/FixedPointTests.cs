using System.Globalization;
using System.Text;
using CsCheck;

namespace GazeAnalysis.Tests.Analyses;

public sealed class FixedPointTests
{
    [Theory]
    [InlineData(0, 3, "0")]
    [InlineData(-0.0004, 3, "0")]
    [InlineData(-0.0006, 3, "-0.001")]
    [InlineData(1200, 2, "1200")]
    [InlineData(99.9996, 3, "100")]
    [InlineData(-99_999.999_999_999, 9, "-99999.999999999")]
    [InlineData(-100_000.5, 9, "-100000.5")]
    [InlineData(2_147_483_647, 9, "2147483647")]
    [InlineData(1e20, 0, "1E+20")]
    [InlineData(double.NaN, 3, "")]
    [InlineData(double.NegativeInfinity, 3, "")]
    public void Format_WorkedCase_GivesItsText(double value, int decimals, string expected) =>
        Assert.Equal(expected, TextOf(value, decimals));

    [Fact]
    public void Format_AnyDigits_EqualsTheTextOfTheDecimal() =>
        Gen.Select(Gen.Long[-999_999_999_999_999, 999_999_999_999_999], Gen.Int[0, 14], Gen.Int[0, 14], Gen.Int[0, 9])
            .Sample(
                (digits, dropped, zeroed, decimals) =>
                {
                    digits /= (long)Math.Pow(10, dropped);
                    digits -= digits % (long)Math.Pow(10, zeroed / 2);
                    decimal exact = digits / (decimal)Math.Pow(10, decimals);
                    string expected = exact.ToString("0.#########", CultureInfo.InvariantCulture);
                    Assert.Equal(expected, TextOf(digits / Math.Pow(10, decimals), decimals));
                },
                seed: "000000000001",
                iter: 20_000,
                threads: 1
            );

    private static string TextOf(double value, int decimals)
    {
        var text = new byte[FixedPoint.MaxBytes];
        return Encoding.ASCII.GetString(text, 0, FixedPoint.Format(value, decimals, text));
    }
}
