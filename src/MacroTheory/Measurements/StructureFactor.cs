using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MacroTheory.Model;
using MacroTheory.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace MacroTheory.Measurements;

/// <summary>S(k) = ⟨|Σ exp(2πi k·x) (n − ρ̄)|²⟩ / (Lx Ly), with k in cycles per site.</summary>
internal static class StructureFactor
{
    /// <summary>A length whose prime factors add up to more than this is faster with Math.NET's padding.</summary>
    private const int HighestBatchCost = 2000;

    /// <summary>S at k = (x/Lx, y/Ly).</summary>
    public static Field Of(IReadOnlyList<Configuration> samples)
    {
        var lattice = samples[0].Lattice;
        var power = new Field(lattice);
        var amplitudes = new Complex[lattice.Sites];

        // Two real samples go through one complex transform Z, and |A(k)|² + |B(k)|² = (|Z(k)|² + |Z(−k)|²)/2.
        foreach (var pair in samples.Chunk(2))
        {
            for (int site = 0; site < amplitudes.Length; site++)
            {
                amplitudes[site] = new Complex(pair[0].Occupations[site], pair.Length > 1 ? pair[1].Occupations[site] : 0);
            }

            TransformLines(amplitudes, lattice.Lx, along: 1, across: lattice.Lx);
            TransformLines(amplitudes, lattice.Ly, along: lattice.Lx, across: 1);
            for (int site = 0; site < amplitudes.Length; site++)
            {
                power.Values[site] += Square(amplitudes[site]) / 2 / lattice.Sites / samples.Count;
            }
        }

        // Subtracting the mean density changes k = 0 alone.
        power[0, 0] = 0;
        return Field.From(lattice, (x, y) => power[x, y] + power[-x, -y]);
    }

    /// <summary>S(0, m/Ly) for m = 0 … Ly/2.</summary>
    public static double[] Cut(IReadOnlyList<Configuration> samples)
    {
        var lattice = samples[0].Lattice;
        var cut = new double[(lattice.Ly / 2) + 1];
        foreach (var sample in samples)
        {
            Complex[] amplitudes = [.. Enumerable.Range(0, lattice.Ly).Select(y => new Complex(sample.Row(y).Count((byte)1), 0))];
            TransformLines(amplitudes, lattice.Ly, along: 1, across: lattice.Ly);
            for (int mode = 1; mode < cut.Length; mode++)
            {
                cut[mode] += Square(amplitudes[mode]) / lattice.Sites / samples.Count;
            }
        }

        return cut;
    }

    /// <summary>Transforms all rows or all columns in place. The distances are within a line, and between lines.</summary>
    private static void TransformLines(Complex[] values, int length, int along, int across)
    {
        if (BatchFourier.Cost(length) <= HighestBatchCost)
        {
            TransformInBatches(values, length, along, across);
            return;
        }

        for (int line = 0; line < values.Length / length; line++)
        {
            Complex[] own = [.. Enumerable.Range(0, length).Select(k => values[(line * across) + (k * along)])];
            Fourier.Inverse(own, FourierOptions.NoScaling);
            for (int k = 0; k < length; k++)
            {
                values[(line * across) + (k * along)] = own[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformInBatches(Complex[] values, int length, int along, int across)
    {
        var fourier = new BatchFourier(length);
        int lines = values.Length / length, lanes = Vector256<double>.Count;
        for (int first = 0; first < lines; first += lanes)
        {
            int used = Math.Min(lanes, lines - first);
            for (int k = 0; k < length; k++)
            {
                ref var batch = ref fourier.Values[k];
                for (int lane = 0; lane < used; lane++)
                {
                    Complex value = values[((first + lane) * across) + (k * along)];
                    batch = (batch.Re.WithElement(lane, value.Real), batch.Im.WithElement(lane, value.Imaginary));
                }
            }

            fourier.Invert();
            for (int k = 0; k < length; k++)
            {
                var (real, imaginary) = fourier.Values[k];
                for (int lane = 0; lane < used; lane++)
                {
                    values[((first + lane) * across) + (k * along)] = new Complex(real[lane], imaginary[lane]);
                }
            }
        }
    }

    private static double Square(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);
}
