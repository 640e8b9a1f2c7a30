using System.Text;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>The lines of keywords in a legacy VTK file, and the numbers between them, as text or big-endian binary.</summary>
internal sealed class VtkScanner(Stream stream, ReadingLog log)
{
    /// <summary>The format allows 256 characters in a title, and nothing else is as long.</summary>
    private const int LongestLine = 1024;

    private readonly char[] text = new char[LongestLine];
    private string[]? pending;

    public bool IsBinary { get; set; }

    /// <summary>The words of the next line, or null at the end of the file.</summary>
    public string[]? ReadLine()
    {
        int length = 0, next;
        while ((next = stream.ReadByte()) is >= 0 and not '\n')
        {
            text[length++] = length < LongestLine ? (char)next : throw log.Error("a line of VTK keywords is too long.");
        }

        string line = Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(text, 0, length));
        return next < 0 && length == 0 ? null : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The words of the next line that has any, or null at the end of the file.</summary>
    public string[]? ReadKeywords()
    {
        string[]? words = pending ?? ReadLine();
        pending = null;
        while (words is [])
        {
            words = ReadLine();
        }

        return words;
    }

    /// <summary>The word after a keyword that may or may not come next, such as a scalar's LOOKUP_TABLE; else null.</summary>
    public string? ReadOptional(string keyword)
    {
        string[]? words = ReadKeywords();
        bool isThere = words is [var first, ..] && first.Equals(keyword, StringComparison.OrdinalIgnoreCase);
        pending = isThere ? null : words;
        return isThere ? words![^1] : null;
    }

    /// <summary>The next numbers, as <paramref name="tuples"/> rows of <paramref name="components"/>.</summary>
    public NumericArray ReadArray(string name, double tuples, double components, string type)
    {
        string title = $"{log.Path}, array {ReadingLog.Quote(name)}";
        var source = new ArraySource(title);
        var array = source.Shaped(NumberBuffer.RequireShape([tuples, components], title));
        long found = IsBinary ? source.Add(stream, TypeOf(type), array.Length) : ReadText(source, array.Length);
        return found == array.Length
            ? array
            : throw new InputException($"{title}: {array.Length} values are announced, but {found} follow: it was cut short.");
    }

    private long ReadText(ArraySource source, long count)
    {
        source.Numbers.Add(Array.ConvertAll(pending ?? [], NumberParser.ParseOrNaN));
        pending = null;
        var lastNumber = new LastNumber();
        while (source.Numbers.Count < count && ReadWord(out bool endsFile) is var word
            && NumberParser.TryParse(word, out double value))
        {
            lastNumber.Require(word, endsFile, log);
            source.Numbers.Add(value);
        }

        return source.Numbers.Count;
    }

    private ReadOnlySpan<char> ReadWord(out bool endsFile)
    {
        int length = 0, next = 0;
        while (length < LongestLine && (next = stream.ReadByte()) >= 0)
        {
            if (next > ' ')
            {
                text[length++] = (char)next;
            }
            else if (length > 0)
            {
                break;
            }
        }

        endsFile = next < 0;
        return text.AsSpan(0, length);
    }

    private ElementType TypeOf(string type)
    {
        var (kind, size) = type.ToLowerInvariant() switch
        {
            "double" => ('f', 8),
            "float" => ('f', 4),
            "long" or "vtktypeint64" => ('i', 8),
            "int" or "vtktypeint32" or "vtkidtype" => ('i', 4),
            "short" => ('i', 2),
            "char" or "signed_char" => ('i', 1),
            "unsigned_long" or "vtktypeuint64" => ('u', 8),
            "unsigned_int" => ('u', 4),
            "unsigned_short" => ('u', 2),
            "unsigned_char" => ('u', 1),
            _ => throw log.Error($"binary VTK data of type {ReadingLog.Quote(type)} is not read. Write the file as ASCII."),
        };
        return new ElementType(kind, size, BigEndian: true);
    }
}
