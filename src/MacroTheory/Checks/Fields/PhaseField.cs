using MacroTheory.Continuum;
using MacroTheory.Model;

namespace MacroTheory.Checks;

/// <summary>What the field checks look at: a density with its domains, and perhaps its currents.</summary>
internal sealed record PhaseField(StripeGeometry Geometry, TemperatureProfile Profile, Field Density)
{
    /// <summary>Below T = 0.45 an interface at rest is at most this many sites wide.</summary>
    private const double MeasuredMargin = 2;

    /// <summary>
    /// Nearer to T_c, a time average's contour ρ = 1/2 is no interface, and the densities beside it are no phases'.
    /// </summary>
    private const double WarmestMeasured = 0.5;

    public (Field Jx, Field Jy)? Currents { get; init; }

    /// <summary>Whether the field comes from a simulation, with noise and with interfaces of finite width.</summary>
    public bool IsMeasured { get; init; }

    /// <summary>The error that the density may have at a site: statistical if measured, from the grid if computed.</summary>
    public Func<int, int, double> Noise { get; init; } = (_, _) => 0;

    /// <summary>The law of a computed field, which turns a shift of μ on its interfaces into a density.</summary>
    public TransportLaw? Law { get; init; }

    /// <summary>Smaller currents are rounding errors, and nothing is measured relative to them.</summary>
    public double CurrentResolution { get; init; } = 1e-15;

    public Lattice Lattice => Geometry.Lattice;

    /// <summary>How far from an interface its finite width still shows, in sites.</summary>
    public double Margin => IsMeasured ? MeasuredMargin : 0;

    public static PhaseField Of(StripeSolution solution)
    {
        var (law, hottest) = (solution.Law, solution.Profile.Maximum);
        return new PhaseField(solution.Geometry, solution.Profile, solution.Density)
        {
            Currents = (solution.Jx, solution.Jy),
            Law = law,
            Noise = (x, y) => solution.Error.AllowanceAt(x, y),
            CurrentResolution =
                StripeOptions.Rounding * law.Coefficients(hottest, law.InterfacePotential(hottest, true), true).Conductance,
        };
    }

    /// <summary>
    /// A simulated field. A mean of k snapshots is known by its exact zeros or ones and its steps of 1/k, and is given their
    /// binomial error, which its own scatter hides wherever all k agree.
    /// </summary>
    public static PhaseField Measured(StripeGeometry geometry, TemperatureProfile profile, Field density)
    {
        double step = density.Values.Any(rho => rho is 0 or 1) ? SmallestStep(density) : 0;
        var edge = LocalEquilibrium.SpontaneousDensity(density.Lattice, profile);
        return new PhaseField(geometry, profile, density)
        {
            IsMeasured = true,
            Noise = (x, y) => Math.Sqrt(step * edge[x, y] * (1 - edge[x, y])),
        };
    }

    /// <summary>The smallest change from one site to the next that is not zero; zero for a uniform field.</summary>
    public static double SmallestStep(Field field) => field.Values.Zip(field.Values.Skip(1), (a, b) => Math.Abs(a - b))
        .Where(step => step > 0).DefaultIfEmpty().Min();

    public bool ShowsPhases(double x, double y) => !IsMeasured || Profile.At(Lattice, x, y) <= WarmestMeasured;

    /// <summary>ρ_c at a point given in lattice units.</summary>
    public double SpontaneousDensity(double x, double y) => Ising.SpontaneousDensity(Profile.At(Lattice, x, y));

    /// <summary>The density that a phase should have at a point of an interface, with any Gibbs-Thomson shift.</summary>
    public double InterfaceDensity(double x, double y, bool dense)
    {
        double temperature = Profile.At(Lattice, x, y), shift = Geometry.InterfaceShift(x, y);
        if (shift != 0 && Law is not null)
        {
            return Law.Density(temperature, Law.InterfacePotential(temperature, dense, shift), dense);
        }

        return dense ? SpontaneousDensity(x, y) : 1 - SpontaneousDensity(x, y);
    }
}
