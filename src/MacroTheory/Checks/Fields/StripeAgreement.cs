using MacroTheory.Continuum;
using MacroTheory.Model;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Checks;

/// <summary>
/// How a solution of the PDE agrees with the simulated field in whose domains it was found. NaN where it cannot be told.
/// </summary>
/// <param name="DensityRms">The rms difference of ρ over all sites, blurred interfaces included.</param>
/// <param name="CoreDensityRms">The same over the core: the sites at least <see cref="CoreDepth"/> from an interface.</param>
/// <param name="CurrentRatio">
/// The least-squares factor from predicted to simulated currents in the core. With D = 1 it measures D.
/// </param>
/// <param name="CurrentCorrelation">The cosine of the angle between the two fields of currents in the core.</param>
internal sealed record StripeAgreement(double DensityRms, double CoreDensityRms, double CurrentRatio, double CurrentCorrelation)
{
    public const double CoreDepth = 4;

    public static StripeAgreement Of(PhaseField data, StripeSolution solution)
    {
        int[] core = [.. Enumerable.Range(0, data.Lattice.Sites).Where(site => data.Geometry.Depth.Values[site] >= CoreDepth)];
        double[] difference = Difference(data, solution).Values;
        double overlap = double.NaN, predicted = double.NaN, simulated = double.NaN;
        if (data.Currents is { } measured)
        {
            var theory = (solution.Jx, solution.Jy);
            (overlap, predicted, simulated) = (Dot(measured, theory), Dot(theory, theory), Dot(measured, measured));
        }

        return new StripeAgreement(
            difference.RootMeanSquare(),
            core.Select(site => difference[site]).RootMeanSquare(),
            overlap / predicted,
            overlap / Math.Sqrt(predicted * simulated));

        double Dot((Field X, Field Y) a, (Field X, Field Y) b) =>
            core.Sum(site => (a.X.Values[site] * b.X.Values[site]) + (a.Y.Values[site] * b.Y.Values[site]));
    }

    /// <summary>The simulated density minus the predicted one.</summary>
    public static Field Difference(PhaseField data, StripeSolution solution) =>
        Field.From(data.Lattice, (x, y) => data.Density[x, y] - solution.Density[x, y]);
}
