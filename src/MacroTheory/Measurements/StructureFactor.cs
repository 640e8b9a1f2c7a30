using System.Numerics;
using MacroTheory.Model;
using MathNet.Numerics.IntegralTransforms;

namespace MacroTheory.Measurements;

/// <summary>S(k) = ⟨|Σ exp(2πi k·x) (n − ρ̄)|²⟩ / (Lx Ly), with k in cycles per site.</summary>
internal static class StructureFactor
{
    /// <summary>S at k = (x/Lx, y/Ly).</summary>
    public static Field Of(IReadOnlyList<Configuration> samples)
    {
        var lattice = samples[0].Lattice;
        var power = new Field(lattice);

        // Two real samples go through one complex transform Z, and |A(k)|² + |B(k)|² = (|Z(k)|² + |Z(−k)|²)/2.
        foreach (var pair in samples.Chunk(2))
        {
            Complex[][] rows = [.. Enumerable.Range(0, lattice.Ly).Select(y => Transform(
                lattice.Lx, x => new Complex(pair[0][x, y], pair.Length > 1 ? pair[1][x, y] : 0)))];
            for (int x = 0; x < lattice.Lx; x++)
            {
                foreach (var (y, amplitude) in Transform(lattice.Ly, y => rows[y][x]).Index())
                {
                    double share = Square(amplitude) / 2 / lattice.Sites / samples.Count;
                    power[x, y] += share;
                    power[-x, -y] += share;
                }
            }
        }

        // Subtracting the mean density changes k = 0 alone.
        power[0, 0] = 0;
        return power;
    }

    /// <summary>S(0, m/Ly) for m = 0 … Ly/2.</summary>
    public static double[] Cut(IReadOnlyList<Configuration> samples)
    {
        var lattice = samples[0].Lattice;
        var cut = new double[(lattice.Ly / 2) + 1];
        foreach (var sample in samples)
        {
            Complex[] amplitudes = Transform(lattice.Ly, y => sample.Row(y).Count((byte)1));
            for (int mode = 1; mode < cut.Length; mode++)
            {
                cut[mode] += Square(amplitudes[mode]) / lattice.Sites / samples.Count;
            }
        }

        return cut;
    }

    private static double Square(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

    private static Complex[] Transform(int length, Func<int, Complex> value)
    {
        Complex[] values = [.. Enumerable.Range(0, length).Select(value)];
        Fourier.Forward(values, FourierOptions.NoScaling);
        return values;
    }
}
