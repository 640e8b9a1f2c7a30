namespace MacroTheory.Thermodynamics;

/// <summary>A square matrix of about ten rows. At that size plain loops beat a linear-algebra provider's overhead.</summary>
internal readonly struct Block(int size)
{
    /// <summary>The entries, row by row.</summary>
    public double[] Values { get; } = new double[size * size];

    public ref double this[int row, int column] => ref Values[(row * size) + column];

    public Block Times(Block right)
    {
        var product = new Block(size);
        for (int row = 0; row < size; row++)
        {
            var target = product.Values.AsSpan(row * size, size);
            for (int inner = 0; inner < size; inner++)
            {
                AddScaled(target, this[row, inner], right.Values.AsSpan(inner * size, size));
            }
        }

        return product;
    }

    public Block Transposed()
    {
        var transposed = new Block(size);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                transposed[column, row] = this[row, column];
            }
        }

        return transposed;
    }

    /// <summary>Adds a multiple of another block to this one, and returns it.</summary>
    public Block Add(double factor, Block other)
    {
        AddScaled(Values, factor, other.Values);
        return this;
    }

    /// <summary>The trace of this block times the transpose of the other.</summary>
    public double Dot(Block other)
    {
        double sum = 0;
        for (int entry = 0; entry < Values.Length; entry++)
        {
            sum += Values[entry] * other.Values[entry];
        }

        return sum;
    }

    private static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }
}
