using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>A number that ends a file without a line ending is whole only if none like it is longer.</summary>
internal sealed class LastNumber
{
    private int longest;

    public void Require(Line row, ReadingLog log)
    {
        var text = row.Text.AsSpan();
        var trimmed = text.TrimEnd();
        Require(trimmed[(trimmed.LastIndexOfAny(' ', '\t') + 1)..], row.IsUnterminated && trimmed.Length == text.Length, log);
    }

    public void Require(ReadOnlySpan<char> number, bool endsFile, ReadingLog log)
    {
        int length = number.TrimStart('-').Length;
        if (endsFile && length < longest)
        {
            throw log.Error("the file ends in the middle of a number: it was cut short. If it is whole, end it with a new line.");
        }

        longest = Math.Max(longest, length);
    }
}
