using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.NumPy;

/// <summary>Reads a NumPy array of bool, integers or floats, in either order and either endianness.</summary>
internal static class NpyReader
{
    public static NumericArray Read(Stream stream, string name)
    {
        var header = NpyHeader.Read(stream, name);
        var source = new ArraySource(name, header.FortranOrder);
        var array = source.Shaped(header.Shape);
        long found = source.Add(stream, header.Type, array.Length);
        if (found < array.Length)
        {
            throw new InputException($"{name}: the file is cut short. Its header claims {array} values, but it holds {found}.");
        }

        // Reading to the end also makes gzip test its checksum.
        return stream.ReadByte() < 0
            ? array
            : throw new InputException(
                $"{name}: more data follows the array. If several were saved to one file, stack them first.");
    }
}
