using System.Runtime.InteropServices;
using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>Arrays of numbers in a checkpoint, as their little-endian bytes.</summary>
internal static class BinaryArrays
{
    public static void WriteAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values));

    public static void ReadAll<T>(this BinaryReader reader, Span<T> values)
        where T : unmanaged => reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values));

    public static Field ReadField(this BinaryReader reader, Lattice cells)
    {
        var field = new Field(cells);
        reader.ReadAll<double>(field.Values);
        return field;
    }
}
