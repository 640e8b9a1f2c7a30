using MacroTheory.Files.Data.Arrays;
using PureHDF;
using PureHDF.Filters;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>Reads one dataset, or refuses one that PureHDF would get wrong.</summary>
internal sealed class Hdf5Dataset(NativeDataset dataset, string path, ReadingLog log)
{
    private const string Export = "Export it with numpy.save(\"data.npy\", h5py.File(FILE)[DATASET][:]).";

    /// <summary>About this many elements are decoded at a time.</summary>
    private const int SlabLength = 1 << 20;

    /// <summary>Deflate packs at most 1032 to 1. A dataset far larger than that allows was never written.</summary>
    private const double BestCompression = 1 << 14;

    /// <summary>Stands for every byte that was never written. No chunk of densities or spins consists of it alone.</summary>
    private const byte Unwritten = 0xa5;

    private static readonly string[] Particles = ["TRUE", "PARTICLE", "OCCUPIED", "FULL", "FILLED", "UP"];

    private readonly string name = NameOf(path, log);
    private readonly ushort[] filters = Hdf5Internals.FiltersOf(dataset);

    private ulong[] Chunks => dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : [];

    /// <summary>
    /// LZF passes over a chunk that it cannot shrink, and PureHDF, which tests the wrong bit, then passes over the filter
    /// before it. So the shuffle is taken out of its hands.
    /// </summary>
    private bool NeedsUnshuffling => filters is [ShuffleFilter.Id, Hdf5Filters.LzfId, ..];

    /// <summary>PureHDF reports a damaged file by exceptions of any type.</summary>
    public static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            string cause = error.GetBaseException() switch
            {
                InvalidDataException => "the HDF5 data is damaged: a compressed chunk does not unpack.",
                { Message: var text } when text.Contains("layout message version", StringComparison.Ordinal) =>
                    $"HDF5 2 has compressed this with libver=\"latest\", in a layout that is not read. {Export}",
                { Message: var text } when text.Contains("Could not find filter", StringComparison.Ordinal) =>
                    $"it is compressed with a filter other than gzip or LZF. {Export}",
                var origin => $"the HDF5 data is damaged, still being written, or stored in a way that is not read. "
                    + $"{origin.Message} {Export}",
            };
            throw new InputException($"{name}: {cause}", error);
        }
    }

    public static Column Unreadable(string path, string cause, ReadingLog log) =>
        Column.InArchive(path, [], () => throw new InputException($"{NameOf(path, log)}: {cause}")) with { IsUnreadable = true };

    /// <summary>A dataset of anything but numbers counts as a scalar, and says what it is if it is used.</summary>
    public Column ToColumn(long fileLength, bool particleIsGiven)
    {
        // NetCDF stores a dimension without a variable as a dataset that it never writes, and says so in its NAME.
        bool isBareDimension = dataset.AttributeExists("_Netcdf4Dimid") && dataset.AttributeExists("NAME")
            && dataset.Attribute("NAME").Read<string>().Contains("not a netCDF variable", StringComparison.Ordinal);
        ulong[] sizes = KindOf(dataset.Type) is null || isBareDimension ? [] : dataset.Space.Dimensions;
        return Column.InArchive(
            path,
            sizes.Select(size => (int)Math.Min(size, int.MaxValue)),
            () => Guarded(name, () => Read(fileLength, particleIsGiven)));
    }

    private static string NameOf(string path, ReadingLog log) => $"{log.Path}, dataset {ReadingLog.Quote(path)}";

    private static char? KindOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint when type.Size is 2 or 4 or 8 => 'f',
        H5DataTypeClass.FixedPoint when type.Size is 1 or 2 or 4 or 8 => type.FixedPoint.IsSigned ? 'i' : 'u',
        H5DataTypeClass.BitField when type.Size is 1 or 2 or 4 or 8 => 'u',
        H5DataTypeClass.Enumerated => KindOf(type.Enumeration.BaseType),
        _ => null,
    };

    private NumericArray Read(long fileLength, bool particleIsGiven)
    {
        if (KindOf(dataset.Type) is not { } kind || dataset.Space.Rank == 0)
        {
            throw Error("it is not a plain array of integers or floats. Save each quantity as a dataset of its own.");
        }

        if ((Obstacle() ?? (particleIsGiven ? null : ObstacleOfEnum())) is { } obstacle)
        {
            throw Error(obstacle);
        }

        var source = new ArraySource(name);
        var array = source.Shaped(NumberBuffer.RequireShape([.. dataset.Space.Dimensions.Select(size => (double)size)], name));
        double chunkLength = Chunks.Aggregate(1.0, (product, size) => product * size);
        if (Math.Max(array.Length, chunkLength) * dataset.Type.Size > BestCompression * fileLength)
        {
            throw Error($"it claims {array} values, far more than the file holds: it was never written.");
        }

        Hdf5Internals.SetFillValue(dataset, [.. Enumerable.Repeat(Unwritten, dataset.Type.Size)]);
        if (NeedsUnshuffling && Hdf5Internals.FiltersOf(dataset).Length == filters.Length)
        {
            Hdf5Internals.DropFirstFilter(dataset);
        }

        ReadSlabs(array.Shape, new ElementType(kind, dataset.Type.Size, Hdf5Internals.IsBigEndian(dataset)), source);
        return array;
    }

    private string? Obstacle()
    {
        var (sizes, largest) = (dataset.Space.Dimensions, dataset.Space.MaxDimensions);
        bool hasRoomInside = Enumerable.Range(0, Chunks.Length).Skip(1)
            .Any(axis => (largest[axis] - 1) / Chunks[axis] != (sizes[axis] - 1) / Chunks[axis]);
        return this switch
        {
            _ when dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Hdf5Internals.HasExternalStorage(dataset) =>
                $"it is a virtual or external dataset, whose values are stored elsewhere and are not read. {Export}",
            _ when hasRoomInside && Hdf5Internals.HasArrayOfChunks(dataset) =>
                $"with libver=\"latest\", a maxshape with room to grow is read only along the first axis. {Export}",
            _ when Array.IndexOf(filters, Hdf5Filters.LzfId) > 0 && !NeedsUnshuffling =>
                $"LZF is not read together with another compression. {Export}",
            _ when dataset.AttributeExists("scale_factor") || dataset.AttributeExists("add_offset") =>
                "its values are packed with a scale_factor or an add_offset. Unpack them with xarray, and use numpy.save.",
            _ => null,
        };
    }

    /// <summary>An enum's values may be read as numbers only if its names agree that the higher is the particle.</summary>
    private string? ObstacleOfEnum()
    {
        if (dataset.Type.Class != H5DataTypeClass.Enumerated)
        {
            return null;
        }

        // The lowest byte tells small codes apart, whatever their type.
        var members = dataset.Type.Enumeration.GetMembers<sbyte>().OrderBy(member => member.Value).ToList();
        string listed = string.Join(", ", members.Take(4).Select(member => $"{ReadingLog.Quote(member.Key)} = {member.Value}"));
        return members is [_, var higher] && Particles.Contains(higher.Key, StringComparer.OrdinalIgnoreCase)
            ? null
            : $"it is an enum of {listed}. Give the value of a particle with --occupied.";
    }

    /// <summary>Reads whole layers of chunks at a time, so that each chunk is unpacked once and memory stays small.</summary>
    private void ReadSlabs(int[] shape, ElementType type, ArraySource target)
    {
        long perPosition = shape.Skip(1).Aggregate(1L, (product, size) => product * size);
        long layer = Chunks is [var first, ..] ? (long)first : 1;
        long thickness = Math.Min(shape[0], layer * Math.Max(1, SlabLength / (layer * perPosition)));
        if (thickness * perPosition * type.Size > Array.MaxLength)
        {
            throw Error($"a layer of its chunks is over the limit of 2 GB. {Export}");
        }

        var slab = new byte[thickness * perPosition * type.Size];
        for (long start = 0; start < shape[0]; start += thickness)
        {
            ulong[] starts = new ulong[shape.Length], sizes = Array.ConvertAll(shape, size => (ulong)size);
            (starts[0], sizes[0]) = ((ulong)start, (ulong)Math.Min(thickness, shape[0] - start));
            var bytes = slab.AsSpan(0, (int)((long)sizes[0] * perPosition * type.Size));
            var access = new H5DatasetAccess(ChunkCache: new SlabCache(Finished));
            dataset.Read(access, bytes, new HyperslabSelection(shape.Length, starts, sizes));
            RequireWritten(bytes);
            target.Add(bytes, type);
        }
    }

    /// <summary>A copy, since PureHDF uses the memory of a chunk that was not compressed again for the next.</summary>
    private Memory<byte> Finished(Memory<byte> chunk)
    {
        RequireWritten(chunk.Span);
        var shuffled = new FilterInfo(H5FilterFlags.Decompress, [(uint)dataset.Type.Size], chunk.Length, chunk);
        return NeedsUnshuffling ? new ShuffleFilter().Filter(shuffled) : chunk.ToArray();
    }

    private void RequireWritten(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.ContainsAnyExcept(Unwritten))
        {
            throw Error("a part of it was never written. Wait for the run to end, or slice out the written part with h5py.");
        }
    }

    private InputException Error(string cause) => new($"{name}: {cause}");

    private sealed class SlabCache(Func<Memory<byte>, Memory<byte>> finish) : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            chunks.TryGetValue(chunkIndex, out var chunk) ? chunk : chunks[chunkIndex] = finish(chunkReader());
    }
}
