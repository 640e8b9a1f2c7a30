using System.Buffers.Binary;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;
using PureHDF;
using PureHDF.VOL.Native;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>Lists the numeric datasets of an HDF5 file, which MATLAB's v7.3, JLD2 and NetCDF-4 files are too.</summary>
internal static class Hdf5Reader
{
    private const int MostObjects = 1 << 18;

    /// <summary>Links give a group several paths, and can form loops. The shortest few paths are followed.</summary>
    private const int MostPaths = 3;

    static Hdf5Reader() => Hdf5Filters.Register();

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0d, 0x0a, 0x1a, 0x0a];

    /// <summary>Where the superblock starts, or −1. A block of the writer's own, of 512 · 2ⁿ bytes, may come first.</summary>
    public static int SuperblockIn(ReadOnlySpan<byte> head)
    {
        for (int start = 0; start < head.Length; start = Math.Max(512, 2 * start))
        {
            if (head[start..].StartsWith(Signature))
            {
                return start;
            }
        }

        return -1;
    }

    /// <param name="file">The file.</param>
    /// <param name="particleIsGiven">Whether a flag says which value is a particle, so that an enum's names need not.</param>
    /// <param name="log">Where guesses are recorded.</param>
    public static IReadOnlyList<Column> Read(InputFile file, bool particleIsGiven, ReadingLog log)
    {
        var stream = file.OpenSeekable();
        if (stream.Length < StatedLength(file.Head.AsSpan(SuperblockIn(file.Head))))
        {
            throw log.Error("the HDF5 file is shorter than its header says: it was cut short, or is still being written.");
        }

        return Hdf5Dataset.Guarded(log.Path, () =>
        {
            var found = Walk(H5File.Open(new DepthGuardedStream(stream), leaveOpen: true), log);
            var families = found.CountBy(entry => NumberedNames.Pattern(entry.Path)).ToDictionary();
            return found.GroupBy(entry => entry.Dataset is null ? entry.Path : (object)Hdf5Internals.AddressOf(entry.Dataset))
                .SelectMany(aliases =>
                {
                    // Of a dataset's several names, such as step_900 and latest, that in a series counts, or else a telling one.
                    var columns = aliases.Select(ColumnOf).ToList();
                    var best = columns.MaxBy(one => (families[NumberedNames.Pattern(one.Name)], one.Role != Role.Unknown))!;
                    return columns.Select(one =>
                        one with { IsHidden = NumberedNames.Pattern(one.Name) != NumberedNames.Pattern(best.Name) });
                }).ToList();
        });

        Column ColumnOf((string Path, NativeDataset? Dataset) entry) => entry.Dataset is null
            ? Hdf5Dataset.Unreadable(entry.Path, "it is a link to another file, which is not followed. Check that file.", log)
            : new Hdf5Dataset(entry.Dataset, entry.Path, log).ToColumn(stream.Length, particleIsGiven);
    }

    /// <summary>The superblock's "End of File Address" (HDF5 File Format Specification 3.0, section II.A).</summary>
    private static double StatedLength(ReadOnlySpan<byte> superblock)
    {
        const int LongestPrefix = 52;
        if (superblock.Length < LongestPrefix)
        {
            return double.PositiveInfinity;
        }

        var (sizeOfOffsets, firstAddress) = superblock[8] switch
        {
            0 => (superblock[13], 24),
            1 => (superblock[13], 28),
            _ => (superblock[9], 12),
        };
        return sizeOfOffsets == sizeof(ulong)
            ? BinaryPrimitives.ReadUInt64LittleEndian(superblock[(firstAddress + (2 * sizeof(ulong)))..])
            : 0;
    }

    /// <summary>Every path to a dataset, shortest first. A link to another file has no dataset.</summary>
    private static List<(string Path, NativeDataset? Dataset)> Walk(NativeFile file, ReadingLog log)
    {
        List<(string, NativeDataset?)> found = [];
        Dictionary<ulong, int> visits = [];
        var groups = new Queue<(NativeGroup Group, string Prefix, ulong[] Above)>([(file, "", [])]);
        while (groups.TryDequeue(out var next))
        {
            ulong address = Hdf5Internals.AddressOf(next.Group);
            visits[address] = visits.GetValueOrDefault(address) + 1;
            foreach (var child in next.Above.Contains(address) || visits[address] > MostPaths ? [] : next.Group.Children())
            {
                if (Hdf5Internals.LeadsOutOf(file, child))
                {
                    found.Add((next.Prefix + child.Name, null));
                }
                else if (child is NativeDataset dataset)
                {
                    found.Add((next.Prefix + child.Name, dataset));
                }
                else if (child is NativeGroup { Name: not ['#' or '_', ..] } group)
                {
                    // MATLAB and JLD2 keep their own records in groups such as #refs# and _types.
                    groups.Enqueue((group, $"{next.Prefix}{child.Name}/", [.. next.Above, address]));
                }

                if (found.Count + groups.Count + visits.Count > MostObjects)
                {
                    throw log.Error($"the file is over the limit of {MostObjects} datasets and groups.");
                }
            }
        }

        return found;
    }
}
