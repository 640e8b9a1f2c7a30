using System.Runtime.InteropServices;

namespace MacroTheory.Files.Data.NumPy;

/// <summary>Reads a NumPy array of bool, integers or floats, in either order and either endianness.</summary>
internal sealed class NpyReader : NumberSource
{
    private readonly string name;
    private readonly NpyHeader header;

    private NpyReader(string name, NpyHeader header) => (this.name, this.header) = (name, header);

    private int[] StoredShape => header.FortranOrder ? [.. Enumerable.Reverse(header.Shape)] : header.Shape;

    public static NumericArray Read(Stream stream, string name)
    {
        var reader = new NpyReader(name, NpyHeader.Read(stream, name));
        var array = NumericArray.RowMajor(reader, reader.StoredShape);
        reader.ReadValues(stream, array.Length);
        return reader.header.FortranOrder ? array.Permute([.. Enumerable.Range(0, array.Rank).Reverse()]) : array;
    }

    public override string Place(int index)
    {
        var array = NumericArray.RowMajor(this, StoredShape);
        var indices = array.Shape.Zip(array.Strides, (size, stride) => index / stride % size);
        return $"{name}: element [{string.Join(", ", header.FortranOrder ? indices.Reverse() : indices)}]";
    }

    private void ReadValues(Stream stream, int count)
    {
        var buffer = new byte[1 << 16];
        while (Numbers.Count < count)
        {
            var bytes = buffer.AsSpan(0, Math.Min(buffer.Length / header.Size, count - Numbers.Count) * header.Size);
            int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (read < bytes.Length)
            {
                throw new InputException($"{name}: the file is cut short. Its header claims {string.Join(" × ", header.Shape)} "
                    + $"values, but it holds {Numbers.Count + (read / header.Size)}.");
            }

            for (int start = 0; start < bytes.Length; start += header.Size)
            {
                Numbers.Add(Decode(bytes.Slice(start, header.Size)));
            }
        }

        if (stream.ReadByte() >= 0)
        {
            throw new InputException(
                $"{name}: more data follows the array. If several were saved to one file, stack them first.");
        }
    }

    private double Decode(Span<byte> bytes)
    {
        if (header.BigEndian == BitConverter.IsLittleEndian)
        {
            bytes.Reverse();
        }

        return (header.Kind, header.Size) switch
        {
            ('f', 8) => MemoryMarshal.Read<double>(bytes),
            ('f', 4) => MemoryMarshal.Read<float>(bytes),
            ('f', _) => (double)MemoryMarshal.Read<Half>(bytes),
            ('i', 8) => MemoryMarshal.Read<long>(bytes),
            ('i', 4) => MemoryMarshal.Read<int>(bytes),
            ('i', 2) => MemoryMarshal.Read<short>(bytes),
            ('i', _) => (sbyte)bytes[0],
            (_, 8) => MemoryMarshal.Read<ulong>(bytes),
            (_, 4) => MemoryMarshal.Read<uint>(bytes),
            (_, 2) => MemoryMarshal.Read<ushort>(bytes),
            _ => bytes[0],
        };
    }
}
