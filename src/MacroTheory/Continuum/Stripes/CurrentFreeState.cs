using MacroTheory.Model;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.OdeSolvers;
using MathNet.Numerics.RootFinding;

namespace MacroTheory.Continuum;

/// <summary>
/// The state of a single phase with no interface. No current flows, so dw = −(H/K) d(1/T), and the mass fixes w.
/// </summary>
internal static class CurrentFreeState
{
    /// <summary>The nodes of w(1/T). Linear interpolation between them is good to some 1e-6.</summary>
    private const int Steps = 512;

    /// <summary>At this μ/T, a phase is full or empty to within rounding.</summary>
    private const double LargestPotential = 50;

    /// <summary>The search for w ends as near as the PDE's solvers do. Bisection alone would take 40 steps.</summary>
    private const double RootAccuracy = 1e-10;
    private const int MostRootSteps = 200;

    public static Field Density(Lattice lattice, TemperatureProfile profile, TransportLaw law, double filling)
    {
        var temperature = profile.OnSites(profile.DependsOnY ? lattice : new Lattice(lattice.Lx, 1));
        double hottest = 1 / temperature.Values.Max(), coldest = 1 / temperature.Values.Min();
        if (law.IsFick || hottest == coldest || filling is 0 or 1)
        {
            return Field.From(lattice, (_, _) => filling);
        }

        bool dense = filling >= 0.5;
        double Surplus(double hottestPotential) => From(hottestPotential).Values.Average() - filling;
        if (!Brent.TryFindRoot(Surplus, -LargestPotential, LargestPotential, RootAccuracy, MostRootSteps, out double root))
        {
            throw new ConvergenceException(
                "The geometry has no interface, and no single phase without currents has this filling. Give it an interface, "
                + "or try a filling further from 0 and 1, or a narrower range of temperatures.");
        }

        var density = From(root);
        return Field.From(lattice, (x, y) => density[x, y]);

        Field From(double hottestPotential)
        {
            double[] potentials = RungeKutta.FourthOrder(hottestPotential, hottest, coldest, Steps, Slope);
            var curve = LinearSpline.InterpolateSorted(Generate.LinearSpaced(Steps, hottest, coldest), potentials);
            return new Field(
                temperature.Lattice, Array.ConvertAll(temperature.Values, t => law.Density(t, curve.Interpolate(1 / t), dense)));
        }

        double Slope(double beta, double potential)
        {
            var (conductance, drift) = law.Coefficients(1 / beta, potential, dense);
            return -drift / conductance;
        }
    }
}
