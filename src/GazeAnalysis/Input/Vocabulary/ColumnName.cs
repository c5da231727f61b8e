using System.Collections.Concurrent;
using System.Text;

namespace GazeAnalysis;

/// <summary>A column's name, reduced to lower-case letters and digits so that spellings compare.</summary>
/// <param name="Text">As written.</param>
/// <param name="Key">The part outside brackets.</param>
/// <param name="Unit">The part inside brackets.</param>
internal sealed record ColumnName(string Text, string Key, string Unit)
{
    /// <summary>What a full-width form, from an East Asian keyboard, lies above its ASCII character.</summary>
    private const int FullWidthOffset = 0xFEE0;

    private const int MostSpellings = 4000;

    /// <summary>What R makes of a byte-order mark before the first name.</summary>
    private static readonly string[] MangledMarks = ["\u00EF..", "X.U.FEFF.", "\u00EF\u00BB\u00BF"];

    /// <summary>Every file of a study is searched for the same spellings.</summary>
    private static readonly ConcurrentDictionary<string, ColumnName> Spellings = [];

    public static ColumnName Of(string text)
    {
        var key = new StringBuilder();
        var unit = new StringBuilder();
        bool isInside = false;
        foreach (char written in Unmangled(text))
        {
            char c = written is >= '\uFF01' and <= '\uFF5E' ? (char)(written - FullWidthOffset) : written;
            var part = isInside ? unit : key;
            if (c is '(' or '[' or ')' or ']')
                isInside = c is '(' or '[';
            else if (c is '\u00B5' or '\u03BC' or '\u039C')
                part.Append('u');
            else if (c == '°')
                part.Append("deg");
            else if (c == '%' && key.Length > 0)
                part.Append("pct");
            else if (char.IsLetterOrDigit(c))
                part.Append(char.ToLowerInvariant(c));
        }
        return new(text, key.ToString(), unit.ToString());
    }

    /// <summary>The words before any bracket, in lower case, as spacing and capitals part them.</summary>
    public string[] Words()
    {
        string text = Unmangled(Text).Split('(', '[')[0];
        var spaced = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool followsLower = i > 0 && !char.IsUpper(text[i - 1]);
            bool leadsLower = i + 1 < text.Length && char.IsLower(text[i + 1]);
            if (char.IsUpper(text[i]) && (followsLower || leadsLower))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(text[i]) ? char.ToLowerInvariant(text[i]) : ' ');
        }
        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Whether the two names differ only as x and y do, or h and v.</summary>
    public bool IsXTo(ColumnName other) =>
        Key.Length == other.Key.Length
        && Key.Zip(other.Key).Where(pair => pair.First != pair.Second).ToArray() is [('x', 'y') or ('h', 'v')];

    /// <summary>Whether the part outside brackets holds these lower-case letters.</summary>
    public bool Says(string letters) => Key.Contains(letters, StringComparison.Ordinal);

    /// <summary>As <see cref="Find"/>, but a name may also end in a unit without brackets, as onset_s does.</summary>
    public static int FindWithAnyUnit(IReadOnlyList<ColumnName> columns, params ReadOnlySpan<string> spellings)
    {
        foreach (string spelling in spellings)
        {
            int exact = Find(columns, spelling);
            if (exact >= 0)
                return exact;
            string stem = OfSpelling(spelling).Key;
            for (int i = 0; i < columns.Count; i++)
            {
                if (columns[i].IsStemAndUnit(stem))
                    return i;
            }
        }
        return -1;
    }

    /// <summary>
    /// The first column that has the first spelling found; −1 if none has. A spelling without brackets allows any unit,
    /// and one that ends in [] allows none.
    /// </summary>
    public static int Find(IReadOnlyList<ColumnName> columns, params ReadOnlySpan<string> spellings)
    {
        foreach (string spelling in spellings)
        {
            var wanted = OfSpelling(spelling);
            string whole = wanted.Key + wanted.Unit;
            bool allowsAnyUnit = wanted.Unit.Length == 0 && !spelling.EndsWith("[]", StringComparison.Ordinal);
            int loose = -1;
            for (int i = 0; i < columns.Count && whole.Length > 0; i++)
            {
                var (_, key, unit) = columns[i];
                bool isAsLong = key.Length + unit.Length == whole.Length;
                if (isAsLong && key + unit == whole)
                    return i;
                if (loose < 0 && allowsAnyUnit && key == whole)
                    loose = i;
            }
            if (loose >= 0)
                return loose;
        }
        return -1;
    }

    private static ColumnName OfSpelling(string spelling)
    {
        if (Spellings.TryGetValue(spelling, out var known))
            return known;
        return Spellings.Count < MostSpellings ? Spellings.GetOrAdd(spelling, Of) : Of(spelling);
    }

    /// <summary>
    /// R writes a dot for each space and bracket, which makes <c>X [DACS px]</c> into <c>X..DACS.px.</c>
    /// </summary>
    private static string Unmangled(string text)
    {
        if (Array.Find(MangledMarks, mark => text.StartsWith(mark, StringComparison.Ordinal)) is { } found)
            text = text[found.Length..];
        int bracket = text.EndsWith('.') ? text.IndexOf("..", StringComparison.Ordinal) : -1;
        return bracket > 0 && !text.AsSpan().ContainsAny(" ([") ? $"{text[..bracket]}[{text[bracket..]}]" : text;
    }

    private bool IsStemAndUnit(string stem)
    {
        if (!Key.StartsWith(stem, StringComparison.Ordinal))
            return false;
        string rest = Key[stem.Length..];
        // A single letter is a unit only as a word of its own: onset_s is in seconds, and onsets is a plural.
        return UnitNames.Named(rest) is not null && (rest.Length > 1 || UnitNames.Of(this) == rest);
    }
}
