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

    public void Add<T>(ReadOnlySpan<T> values)
        where T : INumberBase<T>
    {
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

            Decode(bytes, type);
        }

        return done;
    }

    private void Decode(Span<byte> bytes, ElementType type)
    {
        if (type.Size > 1 && type.BigEndian == BitConverter.IsLittleEndian)
        {
            for (int start = 0; start < bytes.Length; start += type.Size)
            {
                bytes.Slice(start, type.Size).Reverse();
            }
        }

        switch (type.Kind, type.Size)
        {
            case ('f', 8): AddAs<double>(bytes); break;
            case ('f', 4): AddAs<float>(bytes); break;
            case ('f', _): AddAs<Half>(bytes); break;
            case ('i', 8): AddAs<long>(bytes); break;
            case ('i', 4): AddAs<int>(bytes); break;
            case ('i', 2): AddAs<short>(bytes); break;
            case ('i', _): AddAs<sbyte>(bytes); break;
            case (_, 8): AddAs<ulong>(bytes); break;
            case (_, 4): AddAs<uint>(bytes); break;
            case (_, 2): AddAs<ushort>(bytes); break;
            default: AddAs<byte>(bytes); break;
        }
    }

    private void AddAs<T>(ReadOnlySpan<byte> bytes)
        where T : struct, INumberBase<T> => Add(MemoryMarshal.Cast<byte, T>(bytes));
}

/// <summary>How a number is stored in a binary file.</summary>
/// <param name="Kind">NumPy's letter for the type: b, i, u or f.</param>
/// <param name="Size">The bytes of one element.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct ElementType(char Kind, int Size, bool BigEndian);
