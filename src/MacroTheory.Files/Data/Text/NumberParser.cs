using System.Globalization;

namespace MacroTheory.Files.Data.Text;

/// <summary>Parses numbers as C, Fortran, Python, Julia and spreadsheets print them, with a decimal point or comma.</summary>
internal static class NumberParser
{
    private const int LongestNumber = 400;

    private static readonly (string Word, double Value)[] Words =
    [
        ("true", 1), ("false", 0), ("-inf", double.NegativeInfinity),
        ("inf", double.PositiveInfinity), ("+inf", double.PositiveInfinity), ("∞", double.PositiveInfinity),
        ("-nan", double.NaN), ("na", double.NaN), ("n/a", double.NaN), ("#n/a", double.NaN),
    ];

    public static double ParseOrNaN(string cell) => TryParse(cell, out double value) ? value : double.NaN;

    public static bool TryParse(ReadOnlySpan<char> cell, out double value)
    {
        switch (cell)
        {
            case [>= '0' and <= '9']:
                value = cell[0] - '0';
                return true;
            case "-1":
                value = -1;
                return true;
            default:
                return TryParsePlain(cell, out value)
                    || (cell.Length is > 0 and <= LongestNumber && TryParseUnusual(cell, out value));
        }
    }

    private static bool TryParsePlain(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static bool TryParseUnusual(ReadOnlySpan<char> cell, out double value)
    {
        Span<char> plain = stackalloc char[2 * cell.Length];
        int length = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            // Fortran drops the letter of a three-digit exponent: 1.0-100.
            if (cell[i] is '+' or '-' && i == cell.Length - 4 && i > 0 && char.IsAsciiDigit(cell[i - 1])
                && cell.ContainsAny('.', ','))
            {
                plain[length++] = 'e';
            }

            plain[length++] = cell[i] switch
            {
                'D' or 'd' or 'Q' or 'q' => 'e',
                ',' when i + 1 < cell.Length => '.',
                '−' => '-',
                var other => other,
            };
        }

        if (TryParsePlain(plain[..length], out value))
        {
            return true;
        }

        foreach (var (word, meaning) in Words)
        {
            if (cell.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                value = meaning;
                return true;
            }
        }

        return false;
    }
}
