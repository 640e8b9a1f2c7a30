using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// The measurements of one finished realization. Currents are net jumps per bond per sweep. If T varies along y alone, the
/// profile and the stripe current run along y.
/// </summary>
public sealed class SimulationResult
{
    private SimulationResult? upright;
    private Field? structureFactor;

    internal SimulationResult()
    {
    }

    /// <summary>What was simulated.</summary>
    public SimulationSettings Settings { get; internal set; } = null!;

    /// <summary>The engine that ran: never <see cref="EngineKind.Auto"/>.</summary>
    public EngineKind Engine { get; internal init; }

    /// <summary>The time-averaged density.</summary>
    public Field Density { get; internal set; } = null!;

    /// <summary>The counted current on the bond from (x, y) to (x + 1, y).</summary>
    public Field CurrentX { get; internal set; } = null!;

    /// <summary>The counted current on the bond from (x, y) to (x, y + 1).</summary>
    public Field CurrentY { get; internal set; } = null!;

    /// <summary>ρ̃(x), the density averaged over time and y, with errors that allow for autocorrelation.</summary>
    public IReadOnlyList<Estimate> Profile { get; internal init; } = [];

    /// <summary>The time-averaged energy per site.</summary>
    public Estimate EnergyPerSite { get; internal init; }

    /// <summary>The stripe count, averaged over the samples of the averaging window.</summary>
    public Estimate StripeCount { get; internal init; }

    /// <summary>The current along x deep inside the stripes: towards the cold side in the dilute phase is positive.</summary>
    public Estimate StripeCurrent { get; internal init; }

    /// <summary>The entropy that the whole lattice produces per sweep.</summary>
    public Estimate EntropyProduction { get; internal init; }

    /// <summary>The last configuration.</summary>
    public Configuration Final { get; internal set; } = null!;

    /// <summary>The standard error of <see cref="Density"/> at each site.</summary>
    internal Field DensityError { get; set; } = null!;

    /// <summary>ρ̃(x) in each of the consecutive blocks of the window, for the error of any function of the profile.</summary>
    internal IReadOnlyList<double[]> BlockProfiles { get; init; } = [];

    /// <summary>The configurations at equally spaced times of the averaging window.</summary>
    internal IReadOnlyList<Configuration> WindowSamples { get; set; } = [];

    /// <summary>The configurations for the strip of pictures.</summary>
    internal IReadOnlyList<(long Sweep, Configuration Configuration)> Snapshots { get; set; } = [];

    internal IReadOnlyList<(long Sweep, double EnergyPerSite, int Stripes)> Series { get; init; } = [];

    /// <summary>The number of stripes at any filling, and where they lie, against time.</summary>
    internal StripeHistory StripeHistory { get; set; } = new(zone: null);

    /// <summary>The most common stripe count among <see cref="WindowSamples"/>.</summary>
    internal int ModalStripeCount { get; init; }

    /// <summary>The number of stripes at any filling, most common among <see cref="WindowSamples"/>.</summary>
    internal int? DomainCount =>
        StripeHistory.Zone is { } zone ? Measurements.StripeCount.Mode(WindowSamples.Select(zone.Count)) : null;

    /// <summary>
    /// The phase-resolved densities; null if T is nowhere below T_c. Where a state of format 1 left the run's own census with
    /// fewer snapshots than <see cref="WindowSamples"/>, they come from those.
    /// </summary>
    internal PhaseCensus? Phases => field ??= PhaseCoverage < 1 && PhasesInWindow!.Snapshots < WindowSamples.Count
        ? PhaseCensus.Of(PhasesInWindow.Bins, Upright.WindowSamples)
        : PhasesInWindow;

    /// <summary>The census that was taken while the run went on.</summary>
    internal PhaseCensus? PhasesInWindow { private get; init; }

    /// <summary>The share of the window that it covers: 1, unless part of the window was stored in format 1.</summary>
    internal double PhaseCoverage { get; init; } = 1;

    /// <summary>
    /// The counts that show the temperature. They come from <see cref="WindowSamples"/> where those are more, as they are for a
    /// state of format 1 or 2.
    /// </summary>
    internal BondCensus Bonds => field ??= BondsInWindow.Snapshots < WindowSamples.Count
        ? BondCensus.Of(Upright.WindowSamples, Upright.Settings.Temperature)
        : BondsInWindow;

    /// <summary>The bonds that were counted while the run went on.</summary>
    internal BondCensus BondsInWindow { private get; init; } = null!;

    /// <summary>S(k) at k = (x/Lx, y/Ly), averaged over <see cref="WindowSamples"/>.</summary>
    internal Field StructureFactor => structureFactor ??= Measurements.StructureFactor.Of(WindowSamples);

    /// <summary>S(0, m/Ly) for m = 0 … Ly/2, which is much quicker to find than all of S(k).</summary>
    internal double[] StructureCut => field ??= Measurements.StructureFactor.Cut(Upright.WindowSamples);

    /// <summary>The rows deep inside the stripes.</summary>
    internal DeepRows DeepRows { get; init; } = null!;

    /// <summary><see cref="StripeCurrent"/> from the microscopic formula instead of counted jumps.</summary>
    internal Estimate FormulaStripeCurrent { get; init; }

    /// <summary>The density along the dense rows; null if no row is dense.</summary>
    internal double[]? DenseRows => DeepRows.DenseMean(Upright.Density);

    /// <summary>The time average of the microscopic current formula, on the bonds of <see cref="CurrentX"/>.</summary>
    internal Field FormulaCurrentX { get; set; } = null!;

    internal Field FormulaCurrentY { get; set; } = null!;

    /// <summary>The energy drawn from the bath per site per sweep.</summary>
    internal Field Heat { get; set; } = null!;

    /// <summary>Whether a quantity drifts across the averaging window by more than chance allows.</summary>
    internal bool Drifts { get; init; }

    /// <summary>Sentences for the user, such as that the averaging window is not stationary.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>How the fields and the configurations lie. Everything else is measured upright.</summary>
    internal Orientation Orientation { get; set; }

    /// <summary>The same result, with its settings, fields and configurations upright too.</summary>
    internal SimulationResult Upright => upright ??= Orientation.IsTransposed ? Turned() : this;

    private SimulationResult Turned()
    {
        var (turned, turn) = ((SimulationResult)MemberwiseClone(), Orientation);
        (turned.Orientation, turned.structureFactor) = (default, null);
        turned.Settings = Settings with { Lattice = turn.Turn(Settings.Lattice), Temperature = turn.Turn(Settings.Temperature) };
        (turned.Density, turned.DensityError, turned.Heat) = (turn.Turn(Density), turn.Turn(DensityError), turn.Turn(Heat));
        (turned.CurrentX, turned.CurrentY) = turn.Turn((CurrentX, CurrentY));
        (turned.FormulaCurrentX, turned.FormulaCurrentY) = turn.Turn((FormulaCurrentX, FormulaCurrentY));
        (turned.WindowSamples, turned.Final) = ([.. WindowSamples.Select(turn.Turn)], turn.Turn(Final));
        turned.Snapshots = [.. Snapshots.Select(snapshot => (snapshot.Sweep, turn.Turn(snapshot.Configuration)))];
        turned.StripeHistory = StripeHistory.In(ColdZone.Of(turned.Settings.Lattice, turned.Settings.Temperature));
        return turned;
    }
}
