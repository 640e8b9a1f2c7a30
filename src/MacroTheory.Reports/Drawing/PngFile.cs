using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.Reports.Drawing;

/// <summary>Encodes PNG files with .NET's deflate, which is several times as fast as Skia's.</summary>
internal static class PngFile
{
    /// <summary>The signature and the header chunk.</summary>
    public const int HeaderLength = 33;

    /// <summary>Higher levels take much longer, and save little.</summary>
    private const int CompressionLevel = 4;

    /// <summary>A row is stored as its difference from the one above, which is zero over most of a figure.</summary>
    private const byte UpFilter = 2;

    private const int RowsPerWrite = 32;

    /// <summary>The pixels in 8-bit RGB, declared to be 300 to the inch, which is 11811 to the metre.</summary>
    public static byte[] Encode(Raster raster)
    {
        byte[] header = [0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, raster.Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), raster.Height);
        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. Chunk("IHDR"u8, header),
            .. Chunk("pHYs"u8, [0, 0, 0x2E, 0x23, 0, 0, 0x2E, 0x23, 1]),
            .. Chunk("IDAT"u8, Compress(raster)),
            .. Chunk("IEND"u8, []),
        ];
    }

    /// <summary>The data with its length, type and checksum.</summary>
    public static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] chunk = [0, 0, 0, 0, .. type, .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(chunk, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }

    private static byte[] Compress(Raster raster)
    {
        int width = raster.Width, length = 1 + (3 * width);
        var lines = new byte[(RowsPerWrite * length) + Vector128<byte>.Count];
        using var output = new MemoryStream();
        using (var deflate = new ZLibStream(output, new ZLibCompressionOptions { CompressionLevel = CompressionLevel }))
        {
            ReadOnlySpan<uint> above = new uint[width];
            for (int y = 0; y < raster.Height; y++)
            {
                var row = raster.Pixels.AsSpan(y * width, width);
                Filter(MemoryMarshal.AsBytes(row), MemoryMarshal.AsBytes(above), lines.AsSpan(y % RowsPerWrite * length));
                above = row;
                if (y % RowsPerWrite == RowsPerWrite - 1 || y == raster.Height - 1)
                {
                    deflate.Write(lines, 0, ((y % RowsPerWrite) + 1) * length);
                }
            }
        }

        return output.ToArray();
    }

    /// <summary>Subtracts the rows and drops the alpha bytes. It may write four bytes past the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Filter(ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, Span<byte> line)
    {
        line[0] = UpFilter;
        int from = 0, to = 1;
        for (; from + 16 <= row.Length; from += 16, to += 12)
        {
            var change = Vector128.Create(row[from..]) - Vector128.Create(above[from..]);
            Vector128.Shuffle(change, Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0))
                .CopyTo(line[to..]);
        }

        for (; from < row.Length; from++)
        {
            if (from % 4 < 3)
            {
                line[to++] = (byte)(row[from] - above[from]);
            }
        }
    }
}
