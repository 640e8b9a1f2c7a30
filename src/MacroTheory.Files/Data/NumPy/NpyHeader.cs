using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.NumPy;

/// <summary>The header of a <c>.npy</c> array, format versions 1 to 3.</summary>
/// <param name="Type">How an element is stored.</param>
/// <param name="FortranOrder">Whether the first index runs fastest.</param>
/// <param name="Shape">The length of each axis.</param>
internal sealed partial record NpyHeader(ElementType Type, bool FortranOrder, int[] Shape)
{
    private const int LongestHeader = 1 << 16;

    public static NpyHeader Read(Stream stream, string name)
    {
        string text = ReadText(stream, name);
        Match type = TypeEntry().Match(text), order = OrderEntry().Match(text), shape = ShapeEntry().Match(text);
        if (text.Contains("'|O", StringComparison.Ordinal))
        {
            throw new InputException(
                $"{name}: the array holds pickled Python objects, which are never loaded. Save plain numbers.");
        }

        if (!type.Success || !order.Success || !shape.Success)
        {
            throw new InputException(text.Contains("[(", StringComparison.Ordinal)
                ? $"{name}: the array has named fields. Save them as separate arrays with numpy.savez."
                : $"{name}: the NumPy header is damaged.");
        }

        string code = type.Groups[2].Value;
        if (code is not ("b1" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8" or "f2" or "f4" or "f8"))
        {
            throw new InputException(
                $"{name}: the type {ReadingLog.Quote(code)} is not bool, an integer or a float of up to 64 bits.");
        }

        double[] sizes = [.. shape.Groups[1].Captures.Select(size => double.Parse(size.ValueSpan, provider: null))];
        return new(
            new ElementType(code[0], code[1] - '0', BigEndian: type.Groups[1].Value == ">"),
            order.Groups[1].Value == "True",
            NumberBuffer.RequireShape(sizes, name));
    }

    private static string ReadText(Stream stream, string name)
    {
        byte[] start = Take(8);
        if (!start.AsSpan().StartsWith(NpyFile.Magic) || start[6] is < 1 or > 3)
        {
            throw new InputException($"{name}: this is not a NumPy array of format version 1, 2 or 3.");
        }

        uint length = start[6] == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(Take(2))
            : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));
        return length <= LongestHeader
            ? Encoding.Latin1.GetString(Take((int)length)).Replace('"', '\'')
            : throw new InputException($"{name}: the NumPy header is damaged: it claims to be {length} bytes long.");

        byte[] Take(int count)
        {
            var bytes = new byte[count];
            return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
                ? bytes
                : throw new InputException($"{name}: the file is cut short inside its NumPy header.");
        }
    }

    [GeneratedRegex(@"'descr'\s*:\s*'([<>|=]?)([^']*)'")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'fortran_order'\s*:\s*(True|False)")]
    private static partial Regex OrderEntry();

    [GeneratedRegex(@"'shape'\s*:\s*\(\s*(?:(?>([0-9]{1,30}))L?\s*(?:,\s*|(?=\)))){0,32}\)")]
    private static partial Regex ShapeEntry();
}
