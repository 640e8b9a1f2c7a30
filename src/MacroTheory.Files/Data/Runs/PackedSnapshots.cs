using System.Collections;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Snapshots at one bit a site, each unpacked when it is asked for.</summary>
internal sealed class PackedSnapshots(Lattice lattice) : IReadOnlyList<Configuration>
{
    private readonly List<BitArray> frames = [];

    public int Count => frames.Count;

    public Configuration this[int index]
    {
        get
        {
            var bits = new bool[lattice.Sites];
            frames[index].CopyTo(bits, 0);
            var occupations = new byte[bits.Length];
            Buffer.BlockCopy(bits, 0, occupations, 0, bits.Length);
            return new Configuration(lattice, occupations);
        }
    }

    /// <summary>The place of a frame without particles among frames with them, or −1.</summary>
    public int FindEmpty() => frames.Exists(frame => frame.HasAnySet()) ? frames.FindIndex(frame => !frame.HasAnySet()) : -1;

    /// <summary>Adds every frame of a view, whose values must be the two of <paramref name="coding"/>.</summary>
    public void Add(GridView view, Coding coding, ReadingLog log)
    {
        if ((Count + (long)view.Frames) * lattice.Sites > NumberBuffer.StackLimit)
        {
            throw log.Error($"the snapshots are over the limit of {NumberBuffer.StackLimit} sites.");
        }

        var (empty, full) = coding;
        var row = new double[lattice.Lx];
        var occupied = new bool[lattice.Sites];
        for (int frame = 0; frame < view.Frames; frame++)
        {
            for (int y = 0; y < lattice.Ly; y++)
            {
                view.ReadRow(frame, y, row);
                var sites = occupied.AsSpan(y * lattice.Lx, lattice.Lx);
                bool areAllKnown = true;
                for (int x = 0; x < row.Length; x++)
                {
                    sites[x] = row[x] == full;
                    areAllKnown &= sites[x] | (row[x] == empty);
                }

                if (!areAllKnown)
                {
                    int odd = Array.FindIndex(row, value => !coding.IsOccupation(value));
                    throw coding.NoOccupation(view.Source, view.IndexOf(frame, y, odd), log);
                }
            }

            frames.Add(new BitArray(occupied));
        }
    }

    public IEnumerator<Configuration> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
