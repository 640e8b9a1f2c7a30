using System.Numerics;
using System.Runtime.CompilerServices;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// A band matrix with a few full rows and columns after it, solved by Gaussian elimination. The rows are scaled, and exchanged
/// within the band and within the border (Golub and Van Loan, Matrix Computations, §4.3).
/// </summary>
internal sealed class BorderedBandMatrix
{
    private readonly int size, banded, bandwidth, tail;

    /// <summary>Each row's entries in the band's columns. Exchanges can double the band above the diagonal.</summary>
    private readonly double[][] heads;

    /// <summary>Each row's entries in the border's columns, and then its right-hand side.</summary>
    private readonly double[][] tails;

    public BorderedBandMatrix(int size, int banded, int bandwidth)
    {
        (this.size, this.banded, this.bandwidth, tail) = (size, banded, bandwidth, size - banded + 1);
        heads = [.. Enumerable.Range(0, size).Select(row => new double[row < banded ? (3 * bandwidth) + 1 : banded])];
        tails = [.. Enumerable.Range(0, size).Select(_ => new double[tail])];
    }

    public void Clear()
    {
        Array.ForEach(heads, Array.Clear);
        Array.ForEach(tails, Array.Clear);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        if (column < banded)
        {
            heads[row][column - FirstColumn(row)] += value;
        }
        else
        {
            tails[row][column - banded] += value;
        }
    }

    public void AddToRightSide(int row, double value) => tails[row][^1] += value;

    /// <summary>The solution, which is not finite if the matrix is singular. This uses up the matrix.</summary>
    public double[] Solve()
    {
        ScaleRows();
        for (int column = 0; column < banded; column++)
        {
            EliminateInBand(column);
        }

        for (int column = 0; column < size - banded; column++)
        {
            EliminateInBorder(column);
        }

        return SubstituteBack();
    }

    /// <summary>target −= factor · source. The product is not fused, so the vector width changes no bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= source.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) - (factor * new Vector<double>(source[i..]))).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] -= factor * source[i];
        }
    }

    private int FirstColumn(int row) => row < banded ? row - bandwidth : 0;

    /// <summary>A row's entries from a column of the band, as far as that column's pivot row can reach.</summary>
    private Span<double> From(int row, int column) =>
        heads[row].AsSpan(column - FirstColumn(row), Math.Min((2 * bandwidth) + 1, banded - column));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScaleRows()
    {
        for (int row = 0; row < size; row++)
        {
            double sum = SumOfSizes(heads[row]) + SumOfSizes(tails[row].AsSpan(..^1));
            Scale(heads[row], 1 / sum);
            Scale(tails[row], 1 / sum);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static double SumOfSizes(ReadOnlySpan<double> values)
        {
            double sum = 0;
            foreach (double value in values)
            {
                sum += Math.Abs(value);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static void Scale(Span<double> values, double factor)
        {
            foreach (ref double value in values)
            {
                value *= factor;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateInBand(int column)
    {
        int last = Math.Min(column + bandwidth, banded - 1), best = column;
        for (int row = column + 1; row <= last; row++)
        {
            best = Math.Abs(From(row, column)[0]) > Math.Abs(From(best, column)[0]) ? row : best;
        }

        Span<double> pivot = From(column, column), other = From(best, column);
        for (int i = 0; best != column && i < pivot.Length; i++)
        {
            (pivot[i], other[i]) = (other[i], pivot[i]);
        }

        (tails[column], tails[best]) = (tails[best], tails[column]);
        while (pivot.Length > 1 && pivot[^1] == 0)
        {
            pivot = pivot[..^1];
        }

        for (int row = column + 1; row <= last; row++)
        {
            Eliminate(row, pivot);
        }

        for (int row = banded; row < size; row++)
        {
            Eliminate(row, pivot);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Eliminate(int row, ReadOnlySpan<double> pivotRow)
        {
            var target = From(row, column);
            if (target[0] != 0)
            {
                double factor = target[0] / pivotRow[0];
                Subtract(target, factor, pivotRow);
                Subtract(tails[row], factor, tails[column]);
            }
        }
    }

    private void EliminateInBorder(int column)
    {
        int own = banded + column, best = Enumerable.Range(own, size - own).MaxBy(row => Math.Abs(tails[row][column]));
        (tails[own], tails[best]) = (tails[best], tails[own]);
        for (int row = own + 1; row < size; row++)
        {
            Subtract(tails[row], tails[row][column] / tails[own][column], tails[own]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] SubstituteBack()
    {
        // The entries at and before the diagonal meet zeros in the solution so far.
        var solution = new double[size];
        for (int row = size - 1; row >= 0; row--)
        {
            double rest = tails[row][^1] - Dot(tails[row].AsSpan(..^1), solution.AsSpan(banded));
            solution[row] = row < banded
                ? (rest - Dot(From(row, row), solution.AsSpan(row))) / From(row, row)[0]
                : rest / tails[row][row - banded];
        }

        return solution;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static double Dot(ReadOnlySpan<double> entries, ReadOnlySpan<double> values)
        {
            double sum = 0;
            for (int i = 0; i < entries.Length; i++)
            {
                sum += entries[i] * values[i];
            }

            return sum;
        }
    }
}
