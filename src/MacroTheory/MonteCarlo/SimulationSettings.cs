using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo;

/// <summary>Which Monte-Carlo algorithm runs.</summary>
public enum EngineKind
{
    /// <summary>The program's choice, which is the folded engine.</summary>
    Auto,

    /// <summary>The bit-parallel engine.</summary>
    Folded,

    /// <summary>The paper's algorithm, one particle at a time.</summary>
    Sequential,
}

/// <summary>The configuration that a run starts from.</summary>
public enum StartKind
{
    /// <summary>White noise.</summary>
    Random,

    /// <summary>Equally spaced horizontal stripes, the first centred on y = 0.</summary>
    Stripes,

    /// <summary>Full columns from x = 0 on, then empty ones.</summary>
    VerticalInterface,

    /// <summary>The configuration in <see cref="SimulationSettings.StartConfiguration"/>.</summary>
    File,
}

/// <summary>Everything that determines a simulation. Time is in sweeps: one attempt per particle.</summary>
/// <param name="Lattice">The lattice, at least 4 × 4.</param>
/// <param name="Temperature">The bath's temperature.</param>
public sealed record SimulationSettings(Lattice Lattice, TemperatureProfile Temperature)
{
    /// <summary>The mean density. The particle count is the nearest integer to filling × sites.</summary>
    public double Filling { get; init; } = 0.5;

    /// <summary>The length of the run.</summary>
    public long Sweeps { get; init; } = 1_000_000;

    /// <summary>The fraction of the run, at its end, that is averaged.</summary>
    public double AverageLast { get; init; } = 0.25;

    /// <summary>With the realization's number, this fixes the trajectory.</summary>
    public long Seed { get; init; }

    /// <summary>The algorithm.</summary>
    public EngineKind Engine { get; init; }

    /// <summary>The rates.</summary>
    public Dynamics Dynamics { get; init; }

    /// <summary>The rule by which an attempt is accepted.</summary>
    public AcceptanceRule Acceptance { get; init; }

    /// <summary>Whether a bond's rate carries the factor γ = T/T_max, rather than 1.</summary>
    public bool RateFollowsTemperature { get; init; }

    /// <summary>The initial configuration.</summary>
    public StartKind Start { get; init; }

    /// <summary>The number of stripes for <see cref="StartKind.Stripes"/>.</summary>
    public int StartStripes { get; init; } = 1;

    /// <summary>The configuration for <see cref="StartKind.File"/>. It must hold <see cref="Particles"/> particles.</summary>
    public Configuration? StartConfiguration { get; init; }

    /// <summary>The constants of the measurements.</summary>
    public MeasurementProtocol Protocol { get; init; } = new();

    /// <summary>The number of particles.</summary>
    public int Particles => (int)Math.Round(Filling * Lattice.Sites, MidpointRounding.AwayFromZero);

    internal ExchangeRates Rates() => new(Lattice, Temperature, Dynamics, RateFollowsTemperature, Acceptance);

    /// <summary>Refuses settings that describe no simulation.</summary>
    internal void Validate()
    {
        string? problem = this switch
        {
            { Lattice.Lx: < 4 } or { Lattice.Ly: < 4 } => $"The lattice is {Lattice}; a simulation needs at least 4 × 4.",
            { Filling: not (>= 0 and <= 1) } => "The filling must lie between 0 and 1.",
            { RateFollowsTemperature: true, Temperature.Maximum: double.PositiveInfinity } =>
                "A rate proportional to T needs a finite T everywhere.",
            { Sweeps: < 1 } => "A simulation needs at least one sweep.",
            { AverageLast: not (> 0 and <= 1) } => "The averaged fraction must be above 0 and at most 1.",
            { Protocol: { SeriesPoints: < 1 } or { WindowSamples: < 1 } or { Snapshots: < 0 } or { FormulaInterval: < 0 } } =>
                "The protocol needs at least one point of the series and one sample of the window, and no negative count.",
            { Protocol: { ProbePosition: not (>= 0 and <= 1) } or { StripeRegion: not ( >= 0, <= 1) } } =>
                "The protocol's probe and stripe region must lie between 0 and 1.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}
