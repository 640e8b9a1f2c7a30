using System.Collections;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Chains;

/// <summary>The compact, byte-order-independent pieces that a saved simulation is made of.</summary>
internal static class StateCoding
{
    /// <summary>One bit a site.</summary>
    public static void WriteConfiguration(this BinaryWriter writer, Configuration configuration)
    {
        var bytes = new byte[(configuration.Occupations.Length + 7) / 8];
        new BitArray(Array.ConvertAll(configuration.Occupations, n => n == 1)).CopyTo(bytes, 0);
        writer.Write(bytes);
    }

    public static Configuration ReadConfiguration(this BinaryReader reader, Lattice lattice)
    {
        var bytes = new byte[(lattice.Sites + 7) / 8];
        reader.ReadExactly(bytes);
        var bits = new BitArray(bytes);
        return Configuration.From(lattice, (x, y) => bits[(y * lattice.Lx) + x]);
    }

    /// <summary>Signed integers in as few bytes as their sizes allow. The reader knows how many there are.</summary>
    public static void WriteCounts(this BinaryWriter writer, long[] counts)
    {
        foreach (long count in counts)
        {
            writer.Write7BitEncodedInt64((count << 1) ^ (count >> 63));
        }
    }

    public static long[] ReadCounts(this BinaryReader reader, long[] counts)
    {
        for (int i = 0; i < counts.Length; i++)
        {
            long folded = reader.Read7BitEncodedInt64();
            counts[i] = (folded >>> 1) ^ -(folded & 1);
        }

        return counts;
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new List<T>();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }
}
