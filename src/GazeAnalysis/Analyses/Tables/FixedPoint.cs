using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace GazeAnalysis;

/// <summary>
/// Rounds a number to some decimals and spells it without trailing zeros. It goes straight to bytes, since a table of
/// samples has tens of millions of numbers.
/// </summary>
internal readonly struct FixedPoint(double value, int decimals) : IUtf8SpanFormattable
{
    public const int MaxBytes = 32;

    private const int Digits = 16;

    /// <summary>Below this, a scaled number fits one vector together with its sign and its point.</summary>
    private const double MaxShort = 1e14;

    /// <summary>From here on, a scaled number has more digits than a long can be sure to hold.</summary>
    private const double MaxLong = 1e18;

    public bool TryFormat(Span<byte> text, out int length, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        bool hasRoom = text.Length >= MaxBytes;
        length = hasRoom ? Format(value, decimals, text) : 0;
        return hasRoom;
    }

    /// <summary>Returns the length of the text, which is 0 unless the number is finite.</summary>
    /// <param name="value">The number.</param>
    /// <param name="decimals">At most 13.</param>
    /// <param name="text">At least <see cref="MaxBytes"/>, all of which may be overwritten.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Format(double value, int decimals, Span<byte> text)
    {
        double scaled = Math.Round(Math.Abs(value) * NumberText.PowersOfTen[decimals]);
        if (!(scaled < MaxShort))
            return FormatLong(value, decimals, text);

        var digits = DigitsOf((ulong)double.ConvertToIntegerNative<long>(scaled));
        uint nonZero = Vector128.GreaterThan(digits.AsSByte(), Vector128<sbyte>.Zero).ExtractMostSignificantBits();
        int point = Digits - decimals;
        int first = BitOperations.TrailingZeroCount(nonZero | (1u << (point - 1)));
        int keptDecimals = BitOperations.Log2(nonZero) + 1 - point;
        int sign = (value < 0) & (nonZero != 0) ? 1 : 0;
        int beforePoint = sign + point - first;

        var places = Vector128<sbyte>.Indices;
        var pointPlace = Vector128.Create((sbyte)beforePoint);
        // A comparison gives −1 where it holds, so the digits after the point come from one place earlier.
        var sources = places + Vector128.Create((sbyte)(first - sign)) + Vector128.GreaterThan(places, pointPlace);
        var spelt = Vector128.ShuffleNative(digits.AsSByte(), sources) + Vector128.Create((sbyte)'0');
        spelt = Put('.', Vector128.Equals(places, pointPlace), spelt);
        spelt = Put('-', Vector128.CreateScalar((sbyte)-sign), spelt);
        spelt.AsByte().CopyTo(text);
        return beforePoint + (keptDecimals > 0 ? keptDecimals + 1 : 0);
    }

    private static int FormatLong(double value, int decimals, Span<byte> text)
    {
        if (!double.IsFinite(value))
            return 0;
        // Scaling a large whole number could give it decimals that it does not have.
        if (value == double.ConvertToIntegerNative<int>(value))
            decimals = 0;
        double scaled = Math.Round(value * NumberText.PowersOfTen[decimals]);
        string spelt =
            Math.Abs(scaled) >= MaxLong
                ? value.ToString("R", CultureInfo.InvariantCulture)
                : ((long)scaled / (decimal)NumberText.PowersOfTen[decimals]).ToString(CultureInfo.InvariantCulture);
        return Encoding.ASCII.GetBytes(spelt, text);
    }

    /// <summary>A number's last sixteen digits, the highest first. Multiplications stand in for divisions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> DigitsOf(ulong number)
    {
        var (high, low) = Math.DivRem(number, 100_000_000);
        var fours = Vector128.Create(FoursOf((uint)high), FoursOf((uint)low)).AsUInt32();
        var hundreds = (fours * 5243) >>> 19;
        var pairs = (hundreds | ((fours - hundreds * 100) << 16)).AsUInt16();
        var tens = (pairs * 103) >>> 10;
        return (tens | ((pairs - tens * 10) << 8)).AsByte();
    }

    /// <summary>The first four of eight digits in the low half, and the last four in the high half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FoursOf(uint number)
    {
        var (high, low) = Math.DivRem(number, 10_000);
        return high | ((ulong)low << 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<sbyte> Put(char character, Vector128<sbyte> where, Vector128<sbyte> text) =>
        Vector128.ConditionalSelect(where, Vector128.Create((sbyte)character), text);
}
