using System.IO.Compression;
using PureHDF.Filters;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>Decompressors for PureHDF, which test checksums and never unpack more than a chunk can hold.</summary>
internal static class Hdf5Filters
{
    /// <summary>The HDF Group's number for LZF, which h5py has built in.</summary>
    public const ushort LzfId = 32000;

    /// <summary>A filter that ran earlier, such as a checksum, may have added a few bytes to the chunk.</summary>
    private const int Allowance = 64;

    public static void Register()
    {
        H5Filter.Register(new CheckedDeflate());
        H5Filter.Register(new Lzf());
    }

    /// <summary>Reads to the end of the stream, where zlib tests its Adler-32 checksum. Writing is left to PureHDF.</summary>
    private sealed class CheckedDeflate : IH5Filter
    {
        private readonly DeflateFilter builtIn = new();

        public ushort FilterId => builtIn.FilterId;

        public string Name => builtIn.Name;

        public Memory<byte> Filter(FilterInfo info)
        {
            if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
            {
                return builtIn.Filter(info);
            }

            using var stream = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
            var bytes = new byte[info.ChunkSize + Allowance];
            int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length < bytes.Length ? bytes.AsMemory(0, length) : throw new InvalidDataException("A chunk is too long.");
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            builtIn.GetParameters(chunkDimensions, typeSize, options);
    }

    /// <summary>
    /// Lehmann's LZF. A control byte 000LLLLL is followed by L + 1 literal bytes. LLLooooo, a further byte of length if L is 7,
    /// and the low byte of o repeat L + 2 bytes from o + 1 places back.
    /// </summary>
    private sealed class Lzf : IH5Filter
    {
        public ushort FilterId => LzfId;

        public string Name => "lzf";

        public Memory<byte> Filter(FilterInfo info)
        {
            if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
            {
                throw new NotSupportedException("LZF is only read.");
            }

            // A chunk that LZF cannot shrink is stored as it is, but PureHDF hands it over all the same.
            if (info.Buffer.Length == info.ChunkSize)
            {
                return info.Buffer;
            }

            var packed = info.Buffer.Span;
            var bytes = new byte[info.ChunkSize + Allowance];
            int read = 0, written = 0;
            while (read < packed.Length)
            {
                int control = packed[read++], length = control >> 5;
                if (length == 0)
                {
                    packed.Slice(read, control + 1).CopyTo(bytes.AsSpan(written));
                    read += control + 1;
                    written += control + 1;
                    continue;
                }

                length += length == 7 ? packed[read++] : 0;
                int back = ((control & 0x1f) << 8) + packed[read++] + 1;
                for (int end = written + length + 2; written < end; written++)
                {
                    bytes[written] = bytes[written - back];
                }
            }

            return bytes.AsMemory(0, written);
        }

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) => [];
    }
}
