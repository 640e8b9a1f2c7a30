using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Interfaces;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Checks;

/// <summary>
/// Continues a field from inside one phase to a point of its interface, by a least-squares quadratic over the nearest three or
/// four layers. The error is the difference from a linear fit, plus thrice the scatter, plus for a measured field the effect
/// of moving the interface by half a site.
/// </summary>
internal sealed class InterfaceFit(PhaseField field, Crossing crossing, bool dense)
{
    /// <summary>How deep into the phase the samples go, beyond the margin.</summary>
    public const double Reach = 3.6;

    /// <summary>How far along the interface they go each way: three rows, at any angle.</summary>
    private const double HalfWidth = 1.6;

    /// <summary>A quadratic has six terms, and its scatter needs two samples more.</summary>
    private const int FewestSamples = 8;

    /// <summary>Its curvature needs three layers, which span two sites less a rounding error.</summary>
    private const double LeastDepthRange = 1.9;

    /// <summary>Added to the normal equations' diagonal, this settles the terms that the samples leave open.</summary>
    private const double Ridge = 1e-9;

    /// <summary>ρ at the interface. The error is infinite where the domain is too thin to tell.</summary>
    public Estimate Density() => Continue(field.Density, 0, 0);

    /// <summary>The current towards the dense phase.</summary>
    public Estimate NormalCurrent((Field Jx, Field Jy) currents)
    {
        Estimate x = Component(currents.Jx, crossing.Normal.X, 1, 0), y = Component(currents.Jy, crossing.Normal.Y, 0, 1);
        return new Estimate(x.Value + y.Value, x.Error + y.Error);
    }

    /// <summary>
    /// The crossings at which both phases exist round about. Near T_c the slope of ρ_c diverges, and no grid resolves it.
    /// </summary>
    public static Crossing[] SubcriticalCrossings(PhaseField field) => Array.FindAll(field.Geometry.Crossings, crossing =>
    {
        double reach = field.Margin + (2 * Reach);
        return Array.TrueForAll(
            [(0, 0), (reach, 0), (-reach, 0), (0, reach), (0, -reach)],
            ((double X, double Y) shift) => field.SpontaneousDensity(crossing.X + shift.X, crossing.Y + shift.Y) > 0.5);
    });

    /// <summary>Fits the first few terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Fit(List<(double[] Terms, double Value)> samples, int terms)
    {
        var products = new double[terms * terms];
        var overlaps = new double[terms];
        foreach (var (basis, value) in samples)
        {
            for (int i = 0; i < terms; i++)
            {
                overlaps[i] += basis[i] * value;
                for (int j = 0; j < terms; j++)
                {
                    products[(i * terms) + j] += (basis[i] * basis[j]) + (i == j && i > 0 ? Ridge : 0);
                }
            }
        }

        return Matrix<double>.Build.Dense(terms, terms, products).LU().Solve(Vector<double>.Build.Dense(overlaps));
    }

    private Estimate Component(Field current, double normal, int stepX, int stepY)
    {
        var (value, error) = Math.Abs(normal) < 1e-9 ? default : Continue(current, stepX, stepY);
        return new Estimate(normal * value, Math.Abs(normal) * error);
    }

    /// <summary>The values sit midway along the step (stepX, stepY) from their sites: on sites, x bonds or y bonds.</summary>
    private Estimate Continue(Field values, int stepX, int stepY)
    {
        var samples = Samples(values, stepX, stepY);
        var depths = samples.ConvertAll(sample => sample.Terms[1]);
        if (samples.Count < FewestSamples || depths.Max() - depths.Min() < LeastDepthRange)
        {
            return new Estimate(0, double.PositiveInfinity);
        }

        Vector<double> linear = Fit(samples, terms: 3), quadratic = Fit(samples, terms: 6);
        double scatter =
            samples.Select(sample => sample.Value - (quadratic * Vector<double>.Build.Dense(sample.Terms))).RootMeanSquare();
        double misplacement = field.IsMeasured ? Math.Abs(linear[1]) / 2 : 0;
        double error = Math.Abs(quadratic[0] - linear[0]) + (FieldVerdict.NoiseSigmas * scatter) + misplacement;
        return new Estimate(quadratic[0], error);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(double[] Terms, double Value)> Samples(Field values, int stepX, int stepY)
    {
        var (normalX, normalY) = crossing.Normal;
        int box = (int)Math.Ceiling(field.Margin + Reach) + 1;
        List<(double[], double)> samples = [];
        for (int y = crossing.SiteY - box; y <= crossing.SiteY + box; y++)
        {
            for (int x = crossing.SiteX - box; x <= crossing.SiteX + box; x++)
            {
                double dx = x + (stepX / 2.0) - crossing.X, dy = y + (stepY / 2.0) - crossing.Y;
                double depth = (dense ? 1 : -1) * ((dx * normalX) + (dy * normalY)), along = (dx * normalY) - (dy * normalX);
                if (depth >= field.Margin && depth <= field.Margin + Reach && Math.Abs(along) <= HalfWidth
                    && IsInside(x, y) && IsInside(x + stepX, y + stepY))
                {
                    samples.Add(([1, depth, along, depth * depth, depth * along, along * along], values[x, y]));
                }
            }
        }

        return samples;
    }

    private bool IsInside(int x, int y) =>
        field.Geometry.IsDense(x, y) == dense && (!field.IsMeasured || field.Geometry.Depth[x, y] >= field.Margin);
}
