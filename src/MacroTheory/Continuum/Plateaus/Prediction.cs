using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using MathNet.Numerics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// The macroscopic steady state for a temperature profile and a filling. ρ and μ depend on the place only through its
/// temperature. Ω₀ is the region where μ ≠ 0; elsewhere stripes of both phases give the mean density 1/2. Thread-safe.
/// </summary>
public sealed class Prediction
{
    private readonly SteadyState state;

    private Prediction(
        ClosureModel? model, TemperatureProfile temperature, double filling, Func<TemperatureDistribution, SteadyState> solve)
    {
        if (filling is not (>= 0 and <= 1))
        {
            throw new InputException(FormattableString.Invariant($"The filling must be between 0 and 1, not {filling}."));
        }

        var temperatures = TemperatureDistribution.Of(temperature);
        (Model, Temperature, Filling) = (model, temperature, filling);
        state = filling is 0 or 1 ? new SteadyState(_ => filling, _ => LogOdds.Of(filling)) : solve(temperatures);
        double openArea = state.Open is var (from, to) && from > state.Edge
            ? temperatures.AreaAbove(Math.BitDecrement(from)) - temperatures.AreaAbove(to)
            : 0;
        Omega0Fraction = temperatures.AreaAbove(state.Edge) - openArea;
    }

    /// <summary>The closure; null for the equilibrium dynamics, which need none.</summary>
    public ClosureModel? Model { get; }

    /// <summary>Which built-in closure that is; null for the equilibrium dynamics, and for a closure of your own.</summary>
    public Closure? Closure => Model?.Kind;

    /// <summary>The name in files and summaries: the closure's, or <c>uniform-mu</c>.</summary>
    public string Name => Model?.Name ?? "uniform-mu";

    /// <summary>The bath's temperature.</summary>
    public TemperatureProfile Temperature { get; }

    /// <summary>The mean density.</summary>
    public double Filling { get; }

    /// <summary>The density at the hottest point; NaN if the theory leaves it open there.</summary>
    public double PlateauDensity => Density(Temperature.Maximum);

    /// <summary>The temperature T_b at which μ reaches zero; null if μ is zero everywhere or nowhere.</summary>
    public double? BoundaryTemperature => state.Boundary;

    /// <summary>The share of the area that Ω₀ takes in the continuous profile.</summary>
    public double Omega0Fraction { get; }

    /// <summary>Whether phases coexist in a region over which the theory does not say how the mass is spread.</summary>
    public bool LeavesDensityOpen => state.Open is not null;

    /// <summary>The name for legends and tables, which says whose theory it is.</summary>
    internal string Label => Model?.Label ?? "uniform μ";

    /// <summary>The steady state of the nonequilibrium dynamics; for thermodiffusion, with the static coefficients.</summary>
    /// <exception cref="InputException">The filling is not in [0, 1], or T is not positive.</exception>
    public static Prediction Nonequilibrium(TemperatureProfile temperature, double filling, Closure closure) =>
        Nonequilibrium(temperature, filling, ClosureModel.Of(closure));

    /// <summary>The steady state of the nonequilibrium dynamics under any closure.</summary>
    /// <exception cref="InputException">The filling is not in [0, 1], or T is not positive.</exception>
    public static Prediction Nonequilibrium(TemperatureProfile temperature, double filling, ClosureModel closure) =>
        new(closure, temperature, filling, temperatures => BySymmetry(filling, dense => closure.Plateau(temperatures, dense)));

    /// <summary>The Gibbs state of one of the two equilibrium dynamics.</summary>
    /// <exception cref="InputException">The filling is not in [0, 1], or T is not positive.</exception>
    public static Prediction Equilibrium(TemperatureProfile temperature, double filling, Dynamics dynamics) =>
        new(null, temperature, filling, temperatures => dynamics switch
        {
            Dynamics.Equilibrium => BySymmetry(filling, dense => EquilibriumSolver.Spin(temperatures, dense)),
            Dynamics.EquilibriumLatticeGas => EquilibriumSolver.LatticeGas(temperatures, filling),
            _ => throw new ArgumentOutOfRangeException(nameof(dynamics), "The nonequilibrium dynamics has no Gibbs state."),
        });

    /// <summary>Whether the places with this temperature belong to Ω₀.</summary>
    public bool InOmega0(double temperature) => temperature > state.Edge && !IsOpen(temperature);

    /// <summary>The density where T has this value, averaged over any stripes; NaN where the theory leaves it open.</summary>
    public double Density(double temperature) =>
        IsOpen(temperature) ? double.NaN
        : InOmega0(temperature) ? state.Density(temperature)
        : 0.5;

    /// <summary>The chemical potential where T has this value. At T = ∞ it is infinite, unless the density is 1/2.</summary>
    public double Mu(double temperature) => ToMu(temperature, MuOverT(temperature));

    /// <summary>μ/T where T has this value, which stays finite at T = ∞.</summary>
    public double MuOverT(double temperature) => InOmega0(temperature) ? state.Potential(temperature) : 0;

    /// <summary>ρ̃(x): the density averaged over y, for each column of the lattice.</summary>
    public double[] Profile(Lattice lattice) =>
        OnSites(Temperature.DependsOnY ? lattice : new Lattice(lattice.Lx, 1), Density).AverageOverY();

    /// <summary>A function of the temperature, such as <see cref="Density"/>, on every site.</summary>
    internal Field OnSites(Lattice lattice, Func<double, double> quantity) =>
        Field.From(lattice, (x, y) => quantity(Temperature.At(lattice, x, y)));

    /// <summary>
    /// μ on every site. A flat plateau's μ takes a root search for each T, so a large field interpolates it, to about 1e-8.
    /// </summary>
    internal Field MuOnSites(Lattice lattice)
    {
        const int Nodes = 8192;
        double coldest = Math.Max(state.Edge, Temperature.Minimum);
        bool isFlat = Model is { HasFlatPlateau: true };
        if (!isFlat || lattice.Sites <= Nodes || Filling is 0 or 1 || coldest >= Temperature.Maximum)
        {
            return OnSites(lattice, Mu);
        }

        double[] betas = Generate.LinearSpaced(Nodes, 1 / Temperature.Maximum, 1 / coldest);
        var line = Interpolate.Linear(betas, betas.Select(beta => MuOverT(1 / beta)));
        return OnSites(lattice, temperature => InOmega0(temperature) ? ToMu(temperature, line.Interpolate(1 / temperature)) : 0);
    }

    private static double ToMu(double temperature, double potential) => potential == 0 ? 0 : temperature * potential;

    private static SteadyState BySymmetry(double filling, Func<double, SteadyState> solve) =>
        filling >= 0.5 ? solve(filling) : solve(Math.Min(1 - filling, Math.BitDecrement(1.0))).Mirrored();

    private bool IsOpen(double temperature) => state.Open is var (from, to) && temperature >= from && temperature <= to;
}
