using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Evolution;

/// <summary>
/// The density that an evolution starts from. A faint noise is added to each, so that unstable ones come apart.
/// </summary>
internal enum EvolutionStart
{
    /// <summary>A quench: random domains a few cells wide, wherever the filling lies between the two phases.</summary>
    Random,

    /// <summary>Equally spaced horizontal stripes, the first centred on y = 0.</summary>
    Stripes,

    /// <summary>Full columns from x = 0 on, then empty ones.</summary>
    VerticalInterface,

    /// <summary>The density in <see cref="EvolutionSettings.StartDensity"/>.</summary>
    File,
}

/// <summary>Everything that determines an evolution of the macroscopic theory. Time is in the simulation's sweeps.</summary>
/// <param name="Lattice">The lattice that the theory describes.</param>
/// <param name="Temperature">The bath's temperature.</param>
internal sealed record EvolutionSettings(Lattice Lattice, TemperatureProfile Temperature)
{
    /// <summary>
    /// Below this T a phase has fewer than two defects in a billion sites, and nothing moves in any time that is run.
    /// </summary>
    public const double ColdestTemperature = 0.1;

    /// <summary>Cells finer than half a site resolve nothing more.</summary>
    public const double FinestSpacing = 0.5;

    /// <summary>The fewest cells along a side: two interfaces, and the phases between them.</summary>
    public const int FewestCells = 8;

    /// <summary>The mean density.</summary>
    public double Filling { get; init; } = 0.5;

    /// <summary>
    /// The length of the run. If null, it ends when the pattern is steady, or else at <see cref="MostSweeps"/>.
    /// </summary>
    public long? Sweeps { get; init; }

    /// <summary>The sites to a cell along each axis. If null, it is chosen for the case.</summary>
    public double? Spacing { get; init; }

    /// <summary>With the realization's number, this fixes the noise of the start.</summary>
    public long Seed { get; init; }

    /// <summary>The rates that the theory describes.</summary>
    public Dynamics Dynamics { get; init; }

    /// <summary>Whether the rates carry the factor γ = T/T_max, rather than 1.</summary>
    public bool RateFollowsTemperature { get; init; }

    /// <summary>The initial density.</summary>
    public EvolutionStart Start { get; init; }

    /// <summary>The number of stripes for <see cref="EvolutionStart.Stripes"/>.</summary>
    public int StartStripes { get; init; } = 1;

    /// <summary>
    /// The density for <see cref="EvolutionStart.File"/>, on any grid over the lattice. Its mean must be the filling.
    /// </summary>
    public Field? StartDensity { get; init; }

    /// <summary>The latest end: <see cref="Sweeps"/>, or else 2500 L², for the length L over which T varies.</summary>
    /// <remarks>That is twice as long as the paper's longest runs, 5e7 sweeps at L = 200.</remarks>
    public long MostSweeps => Sweeps ?? (2500L * Length * Length);

    public TransportCoefficients Transport { get; init; } = TransportCoefficients.Static;

    /// <summary>The root mean square error of m that a time step aims at.</summary>
    public double Tolerance { get; init; } = 8e-3;

    /// <summary>Whether currents flow in a steady state. Otherwise the rates obey detailed balance.</summary>
    public bool IsDriven => Dynamics == Dynamics.Nonequilibrium && Temperature.Maximum > Temperature.Minimum;

    /// <summary>The length across which matter must diffuse before anything can be steady.</summary>
    public int Length => Temperature switch
    {
        { DependsOnY: false } when Temperature.Minimum < Temperature.Maximum => Lattice.Lx,
        _ when Orientation.Of(Lattice, Temperature).IsTransposed => Lattice.Ly,
        _ => Math.Max(Lattice.Lx, Lattice.Ly),
    };

    /// <summary>L²/σ, with the mobility of a phase at coexistence, halfway between the extremes of 1/T.</summary>
    public double DiffusionTime =>
        (double)Length * Length / Transport.Dense(2 / ((1 / Temperature.Minimum) + (1 / Temperature.Maximum)), 0).Mobility;
}
