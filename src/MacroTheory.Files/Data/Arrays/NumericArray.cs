namespace MacroTheory.Files.Data.Arrays;

/// <summary>Numbers from a file, seen as an array of any rank. Slices and transposes share the numbers.</summary>
/// <param name="Source">The numbers in the file's order, and where each of them stands.</param>
/// <param name="Shape">The length of each axis.</param>
/// <param name="Strides">The step in <paramref name="Source"/> along each axis.</param>
/// <param name="Offset">The place of the first element in <paramref name="Source"/>.</param>
internal sealed record NumericArray(NumberSource Source, int[] Shape, long[] Strides, long Offset = 0)
{
    public int Rank => Shape.Length;

    public long Length => Shape.Aggregate(1L, (product, size) => product * size);

    /// <summary>An element of an array of rank 1.</summary>
    public double this[int i] => Source.Numbers[IndexOf(i)];

    public static NumericArray RowMajor(NumberSource source, params int[] shape) => new(source, shape, StridesOf(shape, 1));

    public long IndexOf(int i) => Offset + (i * Strides[0]);

    /// <summary>The array at one position of an axis, with that axis gone.</summary>
    public NumericArray At(int axis, int position) =>
        Skip(axis, position).Permute([.. Enumerable.Range(0, Rank).Where(other => other != axis)]);

    /// <summary>The array without the first positions of an axis.</summary>
    public NumericArray Skip(int axis, int count) => this with
    {
        Shape = [.. Shape.Select((size, other) => other == axis ? size - count : size)],
        Offset = Offset + (count * Strides[axis]),
    };

    /// <summary>The array with only the first positions of an axis.</summary>
    public NumericArray Take(int axis, int count) =>
        this with { Shape = [.. Shape.Select((size, other) => other == axis ? count : size)] };

    /// <summary>The elements in one row, or null if they are too many or do not follow one another in the source.</summary>
    public NumericArray? Flatten() => Length <= NumberBuffer.Limit && Strides.SequenceEqual(StridesOf(Shape, 1))
        ? this with { Shape = [(int)Length], Strides = [1] }
        : null;

    public NumericArray Permute(params int[] axes) =>
        this with
        {
            Shape = Array.ConvertAll(axes, axis => Shape[axis]),
            Strides = Array.ConvertAll(axes, axis => Strides[axis]),
        };

    /// <summary>The array without its axes of length 1.</summary>
    public NumericArray Squeeze() =>
        Length == 1
            ? this with { Shape = [1], Strides = [1] }
            : Permute([.. Enumerable.Range(0, Rank).Where(axis => Shape[axis] > 1)]);

    /// <summary>Splits one axis into several, of which the last runs fastest.</summary>
    public NumericArray Split(int axis, params int[] sizes) => this with
    {
        Shape = [.. Shape[..axis], .. sizes, .. Shape[(axis + 1)..]],
        Strides = [.. Strides[..axis], .. StridesOf(sizes, Strides[axis]), .. Strides[(axis + 1)..]],
    };

    /// <summary>The elements of an array of rank 1, unchecked.</summary>
    public IEnumerable<double> Elements() => Enumerable.Range(0, Shape[0]).Select(i => this[i]);

    /// <summary>The elements of an array of rank 1, which must be finite.</summary>
    public double[] ToFiniteArray() => [.. Enumerable.Range(0, Shape[0]).Select(i => Source.Finite(IndexOf(i)))];

    public override string ToString() => string.Join(" × ", Shape);

    private static long[] StridesOf(int[] shape, long innermost) =>
        [.. shape.Select((_, axis) => shape[(axis + 1)..].Aggregate(innermost, (product, size) => product * size))];
}
