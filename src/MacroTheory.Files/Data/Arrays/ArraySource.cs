using System.Numerics;
using System.Runtime.InteropServices;

namespace MacroTheory.Files.Data.Arrays;

/// <summary>The elements of an array, whose places are told by their indices.</summary>
/// <param name="name">The file, and the array's name within it.</param>
/// <param name="firstIndexIsFastest">Whether the elements come in Fortran's order.</param>
internal sealed class ArraySource(string name, bool firstIndexIsFastest = false) : NumberSource(name)
{
    private const int PieceLength = 1024;

    private NumericArray? whole;

    /// <summary>Gives the elements their shape, once all have been added.</summary>
    public NumericArray Shaped(params int[] shape) => whole = firstIndexIsFastest
        ? NumericArray.RowMajor(this, [.. Enumerable.Reverse(shape)]).Permute([.. Enumerable.Range(0, shape.Length).Reverse()])
        : NumericArray.RowMajor(this, shape);

    public override string Place(long index) =>
        $"{Name}: element [{string.Join(", ", whole!.Shape.Zip(whole.Strides, (size, stride) => index / stride % size))}]";

    /// <summary>Adds up to <paramref name="count"/> binary elements, and returns how many the stream held.</summary>
    public long Add(Stream stream, ElementType type, long count)
    {
        const int MostPerRead = 1 << 13;
        var buffer = new byte[Math.Min(count, MostPerRead) * type.Size];
        long done = 0;
        while (done < count)
        {
            var bytes = buffer.AsSpan(0, (int)Math.Min(MostPerRead, count - done) * type.Size);
            int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            done += read / type.Size;
            if (read < bytes.Length)
            {
                break;
            }

            Add(bytes, type);
        }

        return done;
    }

    /// <summary>Adds binary elements, whose bytes it may reorder.</summary>
    public void Add(Span<byte> bytes, ElementType type)
    {
        if (type.Size > 1 && type.BigEndian == BitConverter.IsLittleEndian)
        {
            for (int start = 0; start < bytes.Length; start += type.Size)
            {
                bytes.Slice(start, type.Size).Reverse();
            }
        }

        Action<ReadOnlySpan<byte>> add = (type.Kind, type.Size) switch
        {
            ('f', 8) => AddAs<double>,
            ('f', 4) => AddAs<float>,
            ('f', _) => AddAs<Half>,
            ('i', 8) => AddAs<long>,
            ('i', 4) => AddAs<int>,
            ('i', 2) => AddAs<short>,
            ('i', _) => AddAs<sbyte>,
            (_, 8) => AddAs<ulong>,
            (_, 4) => AddAs<uint>,
            (_, 2) => AddAs<ushort>,
            _ => AddAs<byte>,
        };
        add(bytes);
    }

    private void AddAs<T>(ReadOnlySpan<byte> bytes)
        where T : struct, INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(bytes);
        Span<double> piece = stackalloc double[PieceLength];
        for (int start = 0; start < values.Length; start += PieceLength)
        {
            var part = values.Slice(start, Math.Min(PieceLength, values.Length - start));
            for (int i = 0; i < part.Length; i++)
            {
                piece[i] = double.CreateTruncating(part[i]);
            }

            Numbers.Add(piece[..part.Length]);
        }
    }
}

/// <summary>How a number is stored in a binary file.</summary>
/// <param name="Kind">NumPy's letter for the type: b, i, u or f.</param>
/// <param name="Size">The bytes of one element.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct ElementType(char Kind, int Size, bool BigEndian);
