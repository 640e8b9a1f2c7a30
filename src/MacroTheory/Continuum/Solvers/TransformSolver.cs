using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MacroTheory.Continuum.Interfaces;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;
using MacroTheory.Numerics;

namespace MacroTheory.Continuum;

/// <summary>
/// Solves the stripe equations directly for straight stripes, constant D and T(x). Along x they separate into Fourier modes.
/// On the n rows of a stripe mode k is A r^j + B r^(n−1−j), where r + 1/r = 2 + 4 sin²(πk/Lx), and the interfaces fix A and B.
/// </summary>
internal sealed class TransformSolver
{
    /// <summary>Beyond this cost for each site, from a large prime factor of Lx, multigrid is the faster way.</summary>
    private const int HighestFourierCost = 600;

    /// <summary>Each of four complex transforms carries two real rows.</summary>
    private const int Batch = 8;

    /// <summary>Smaller powers are cut to zero, because subnormal numbers are slow.</summary>
    private const double SmallestPower = 1e-30;

    private readonly Lattice lattice;
    private readonly Complex[] modes;
    private readonly double[] decay;

    /// <summary>r^j for each j and k.</summary>
    private readonly double[][] powers;

    private readonly (Stripe Stripe, int Index)[] rows;

    private TransformSolver(StripeGeometry geometry, double[] edges, TemperatureProfile profile)
    {
        lattice = geometry.Lattice;
        modes = Modes(
            Field.From(new Lattice(lattice.Lx, 1), (x, _) => Ising.SpontaneousDensity(profile.At(lattice, x, 0)) - 0.5));
        decay =
            [.. modes.Select((_, k) => Math.Exp(-2 * Math.Asinh(double.SinPi((double)k / lattice.Lx) / geometry.CellAspect)))];
        int[] firstRows = Array.ConvertAll(edges, edge => (int)Math.Ceiling(edge));
        powers = Powers(firstRows.Zip(firstRows[1..], (first, next) => next - first).Max());
        rows = new (Stripe, int)[lattice.Ly];
        for (int i = 0; i + 1 < edges.Length; i++)
        {
            int count = firstRows[i + 1] - firstRows[i];
            var stripe = Fit(count, firstRows[i] - edges[i], edges[i + 1] - firstRows[i + 1] + 1, i % 2 == 0 ? 1 : -1);
            for (int j = 0; j < count; j++)
            {
                rows[Lattice.Wrap(firstRows[i] + j, lattice.Ly)] = (stripe, j);
            }
        }
    }

    /// <summary>The density, or null if this method does not suit the problem.</summary>
    public static Field? TrySolve(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, int threads)
    {
        var lattice = geometry.Lattice;
        if (geometry.Edges is not { } edges || profile.DependsOnY || law.ConstantConductance is null
            || BatchFourier.Cost(lattice.Lx) > HighestFourierCost)
        {
            return null;
        }

        var solver = new TransformSolver(geometry, edges, profile);
        var density = new Field(lattice, GC.AllocateUninitializedArray<double>(lattice.Sites));
        new RowTeam(lattice.Lx, lattice.Ly, threads).Share((lattice.Ly + Batch - 1) / Batch, (_, from, to) =>
        {
            var fourier = new BatchFourier(lattice.Lx);
            var gains = new double[solver.modes.Length * Batch];
            for (int batch = from; batch < to; batch++)
            {
                solver.FillRows(batch * Batch, gains, fourier, density);
            }
        });
        return density;
    }

    /// <summary>The Fourier coefficients of a real row, for k from 0 to Lx/2.</summary>
    private static Complex[] Modes(Field row)
    {
        int length = row.Values.Length;
        var fourier = new BatchFourier(length);
        for (int x = 0; x < length; x++)
        {
            fourier.Values[x].Re = Vector256.Create(row.Values[x] / length);
        }

        fourier.Invert();
        return [.. fourier.Values.Take((length / 2) + 1).Select(mode => new Complex(mode.Re[0], -mode.Im[0]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Powers(int count)
    {
        var table = new double[count][];
        for (int j = 0; j < count; j++)
        {
            table[j] = new double[decay.Length];
            for (int k = 0; k < decay.Length; k++)
            {
                double power = j == 0 ? 1 : table[j - 1][k] * decay[k];
                table[j][k] = power < SmallestPower ? 0 : power;
            }
        }

        return table;
    }

    /// <summary>
    /// Makes each mode, continued linearly from the outer rows, equal ±1 on the interfaces at the given distances.
    /// </summary>
    private Stripe Fit(int count, double below, double above, int sign)
    {
        (below, above) = (Crossing.OffTheSites(below), Crossing.OffTheSites(above));
        var stripe = new Stripe(count, new double[decay.Length], new double[decay.Length]);
        stripe.Lower[0] = sign;
        for (int k = 1; k < decay.Length; k++)
        {
            double r = decay[k], far = powers[count - 1][k];
            double lowerBelow = 1 - below + (below / r), upperBelow = far * (1 - below + (below * r));
            double upperAbove = 1 - above + (above / r), lowerAbove = far * (1 - above + (above * r));
            double scale = sign / ((lowerBelow * upperAbove) - (upperBelow * lowerAbove));
            stripe.Lower[k] = scale * (upperAbove - upperBelow);
            stripe.Upper[k] = scale * (lowerBelow - lowerAbove);
        }

        return stripe;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRows(int firstRow, double[] gains, BatchFourier fourier, Field density)
    {
        int count = Math.Min(Batch, lattice.Ly - firstRow), lx = lattice.Lx;
        for (int lane = 0; lane < count; lane++)
        {
            var ((height, lower, upper), j) = rows[firstRow + lane];
            double[] fromBelow = powers[j], fromAbove = powers[height - 1 - j];
            for (int k = 0; k < lower.Length; k++)
            {
                gains[(k * Batch) + lane] = (lower[k] * fromBelow[k]) + (upper[k] * fromAbove[k]);
            }
        }

        for (int k = 0; k < modes.Length; k++)
        {
            Vector256<double> real = Vector256.Create(gains, k * Batch), imaginary = Vector256.Create(gains, (k * Batch) + 4);
            var (re, im) = (modes[k].Real, modes[k].Imaginary);
            fourier.Values[k == 0 ? 0 : lx - k] = ((real * re) + (imaginary * im), (imaginary * re) - (real * im));
            fourier.Values[k] = ((real * re) - (imaginary * im), (imaginary * re) + (real * im));
        }

        fourier.Invert();
        var values = fourier.Values;
        for (int lane = 0; lane < count; lane++)
        {
            var row = density.Values.AsSpan((firstRow + lane) * lx, lx);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] = 0.5 + (lane < 4 ? values[x].Re[lane] : values[x].Im[lane - 4]);
            }
        }
    }

    /// <summary>A stripe's number of rows, and A and B for each mode.</summary>
    private sealed record Stripe(int Rows, double[] Lower, double[] Upper);
}
