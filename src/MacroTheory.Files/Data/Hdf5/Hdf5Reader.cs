using System.Buffers.Binary;
using System.Runtime.InteropServices;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>Lists the numeric datasets of an HDF5 file, which MATLAB's v7.3, JLD2 and NetCDF-4 files are too.</summary>
internal sealed class Hdf5Reader
{
    /// <summary>Links can form loops, so the walk through the groups is bounded.</summary>
    private const int DeepestGroup = 16, MostObjects = 1 << 18;

    /// <summary>About this many elements are decoded at a time.</summary>
    private const int SlabLength = 1 << 20;

    /// <summary>Deflate packs at most 1032 to 1. A dataset far larger than that allows was never written.</summary>
    private const double BestCompression = 1 << 14;

    private readonly ReadingLog log;
    private readonly long fileLength;
    private readonly List<Column> datasets = [];
    private int objects;

    static Hdf5Reader() => Hdf5Filters.Register();

    private Hdf5Reader(ReadingLog log, long fileLength) => (this.log, this.fileLength) = (log, fileLength);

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

    public static IReadOnlyList<Column> Read(InputFile file, ReadingLog log)
    {
        var stream = file.OpenSeekable();
        if (stream.Length < StatedLength(file.Head.AsSpan(SuperblockIn(file.Head))))
        {
            throw log.Error("the HDF5 file is shorter than its header says: it was cut short.");
        }

        var reader = new Hdf5Reader(log, stream.Length);
        return Guarded(log.Path, () =>
        {
            reader.Visit(H5File.Open(stream, leaveOpen: true), "", 0);
            return reader.datasets;
        });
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

    /// <summary>PureHDF reports a damaged file by exceptions of any type.</summary>
    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            var origin = error.GetBaseException();
            string reason = origin is InvalidDataException ? "A compressed chunk does not unpack." : origin.Message;
            string cause = reason.StartsWith("Byte order", StringComparison.Ordinal)
                ? "big-endian HDF5 data is not read. Save it little-endian, as h5py does after array.astype(\"<f8\")."
                : $"the HDF5 data is damaged, or stored in a way that is not read. {reason} "
                    + "If other programs open it, copy it with h5repack -f GZIP=4.";
            throw new InputException($"{name}: {cause}", error);
        }
    }

    private static char? KindOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint => 'f',
        H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? 'i' : 'u',
        H5DataTypeClass.BitField => 'u',
        H5DataTypeClass.Enumerated => KindOf(type.Enumeration.BaseType),
        _ => null,
    };

    /// <summary>Reads whole layers of chunks at a time, so that each chunk is unpacked once and memory stays small.</summary>
    private static void ReadSlabs<T>(NativeDataset dataset, int[] shape, ElementType type, ArraySource target)
        where T : unmanaged
    {
        long perPosition = shape.Skip(1).Aggregate(1L, (product, size) => product * size);
        long layer = dataset.Layout.Class == H5DataLayoutClass.Chunked ? (long)dataset.Layout.Chunks[0] : 1;
        long thickness = Math.Min(shape[0], layer * Math.Max(1, SlabLength / (layer * perPosition)));
        if (thickness * perPosition > NumberBuffer.Limit)
        {
            throw new InputException($"{target.Name}: a layer of its chunks is over the limit of {NumberBuffer.Limit} numbers.");
        }

        var slab = new T[thickness * perPosition];
        for (long start = 0; start < shape[0]; start += thickness)
        {
            ulong[] starts = new ulong[shape.Length], sizes = Array.ConvertAll(shape, size => (ulong)size);
            (starts[0], sizes[0]) = ((ulong)start, (ulong)Math.Min(thickness, shape[0] - start));
            var values = slab.AsSpan(0, (int)((long)sizes[0] * perPosition));
            dataset.Read(
                new H5DatasetAccess(ChunkCache: new SlabCache()),
                values,
                new HyperslabSelection(shape.Length, starts, sizes),
                memoryDims: sizes);
            target.Add(MemoryMarshal.AsBytes(values), type);
        }
    }

    private void Visit(IH5Group group, string prefix, int depth)
    {
        foreach (var child in group.Children())
        {
            if (++objects > MostObjects)
            {
                throw log.Error($"the file is over the limit of {MostObjects} datasets and groups.");
            }

            // MATLAB and JLD2 keep their own records in groups such as #refs# and _types.
            if (child is IH5Group inner && depth < DeepestGroup && child.Name is not ['#' or '_', ..])
            {
                Visit(inner, $"{prefix}{child.Name}/", depth + 1);
            }
            else if (child is NativeDataset dataset)
            {
                datasets.Add(ColumnOf(dataset, prefix + child.Name));
            }
        }
    }

    /// <summary>A dataset of anything but numbers counts as a scalar, and says what it is if it is used.</summary>
    private Column ColumnOf(NativeDataset dataset, string path)
    {
        string name = $"{log.Path}, dataset {ReadingLog.Quote(path)}";
        ulong[] sizes = KindOf(dataset.Type) is null ? [] : dataset.Space.Dimensions;
        return Column.InArchive(
            path,
            sizes.Select(size => (int)Math.Min(size, int.MaxValue)),
            () => Guarded(name, () => ReadDataset(dataset, name)));
    }

    private NumericArray ReadDataset(NativeDataset dataset, string name)
    {
        if (KindOf(dataset.Type) is not { } kind || dataset.Space.Rank == 0)
        {
            throw new InputException($"{name}: it is not a plain array of numbers. Save each quantity as a dataset of its own.");
        }

        int[] shape = NumberBuffer.RequireShape([.. dataset.Space.Dimensions.Select(size => (double)size)], name);
        var source = new ArraySource(name);
        var array = source.Shaped(shape);
        if (Math.Max(array.Length, ChunkLength(dataset)) * dataset.Type.Size > BestCompression * fileLength)
        {
            throw new InputException($"{name}: it claims {array} values, far more than the file holds: it was never written.");
        }

        // PureHDF only copies the bits, into any type of their size.
        Action<NativeDataset, int[], ElementType, ArraySource> read = dataset.Type.Size switch
        {
            8 => ReadSlabs<ulong>,
            4 => ReadSlabs<uint>,
            2 => ReadSlabs<ushort>,
            1 when kind != 'f' => ReadSlabs<byte>,
            _ => throw new InputException($"{name}: its type is not an integer or a float of up to 64 bits."),
        };
        read(dataset, shape, new ElementType(kind, dataset.Type.Size, BigEndian: false), source);
        return array;
    }

    private static double ChunkLength(NativeDataset dataset) => dataset.Layout.Class == H5DataLayoutClass.Chunked
        ? dataset.Layout.Chunks.Take(dataset.Space.Rank).Aggregate(1.0, (product, size) => product * size)
        : 0;

    /// <summary>Keeps copies, since PureHDF uses the memory of a chunk that was not compressed again for the next.</summary>
    private sealed class SlabCache : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            chunks.TryGetValue(chunkIndex, out var chunk) ? chunk : chunks[chunkIndex] = chunkReader().ToArray();
    }
}
