using System.Buffers;
using System.Text;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.Text;

/// <summary>A line of a text file, without its comment.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Text">Its content; for a line that is all comment, the comment without its mark.</param>
/// <param name="IsComment">Whether the whole line is a comment.</param>
internal readonly record struct Line(long Number, string Text, bool IsComment)
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t,;|&\"\u00a0");

    /// <summary>Whether the file ends here without a line ending.</summary>
    public bool IsUnterminated { get; init; }

    /// <summary>Whether it holds only separators, as a spreadsheet's empty row or Grace's <c>&amp;</c> does.</summary>
    public bool IsBlank => !Text.AsSpan().ContainsAnyExcept(Separators);
}

/// <summary>Splits text at LF, CRLF or CR, with a bound on the length of a line.</summary>
internal static class LineReader
{
    public const int LongestLine = 1 << 29;

    public static IEnumerable<Line> Read(InputFile file, ReadingLog log)
    {
        using var reader = TextFile.Open(file);
        var buffer = new char[1 << 16];
        var line = new StringBuilder();
        long number = 1;
        bool afterReturn = false;
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            for (int start = 0; start < count;)
            {
                int found = buffer.AsSpan(start, count - start).IndexOfAny('\r', '\n');
                int length = found < 0 ? count - start : found;
                if (line.Append(buffer, start, length).Length > LongestLine)
                {
                    throw log.ErrorAt(number, $"the line is over the limit of {LongestLine} characters.");
                }

                start += length + 1;
                bool endsReturn = afterReturn && found == 0 && buffer[start - 1] == '\n';
                afterReturn = found >= 0 && buffer[start - 1] == '\r';
                if (found >= 0 && !endsReturn)
                {
                    yield return Clean(number++, line.ToString());
                    line.Clear();
                }
            }
        }

        yield return Clean(number, line.ToString()) with { IsUnterminated = true };
    }

    private static Line Clean(long number, string text)
    {
        text = text.Trim('\uFEFF', '\x1a');
        var trimmed = text.AsSpan().TrimStart().TrimStart('"');
        if (trimmed is ['#' or '%' or '!' or '@', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !IsSpreadsheetError(trimmed))
        {
            return new Line(number, trimmed.TrimStart("#%!@/`").ToString(), IsComment: true);
        }

        int comment = text.IndexOf('#');
        if (comment > 0 && char.IsWhiteSpace(text[comment - 1]) && !IsSpreadsheetError(text.AsSpan(comment)))
        {
            text = text[..comment];
        }

        return new Line(number, text, IsComment: false);
    }

    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text.StartsWith("#N/A") || text.StartsWith("#DIV/0!") || text.StartsWith("#VALUE!") || text.StartsWith("#NUM!");
}
