using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Simulations;

/// <summary>A case's finished realizations. The errors of means come from their spread, or for one alone from its own.</summary>
public sealed class EnsembleResult : CaseResult, IUpright
{
    private readonly EnsembleResult upright;

    internal EnsembleResult(
        CaseFile caseFile, IReadOnlyList<IRealization> sources, IReadOnlyList<SimulationResult> results, Ensemble ensemble,
        StudyContext context)
        : base(caseFile, OutputPart.Simulation, context)
    {
        (Sources, Realizations, Ensemble) = (sources, results, ensemble);
        var turned = new MappedList<SimulationResult, SimulationResult>(results, result => result.Upright);
        upright = caseFile.Orientation.IsTransposed ? new(caseFile.Upright, sources, turned, ensemble, context) : this;
    }

    /// <summary>Each realization's measurements. They need not fit in memory, so an access may read a checkpoint.</summary>
    public IReadOnlyList<SimulationResult> Realizations { get; }

    /// <summary>ρ̃(x), or for a T(y) ρ̃(y).</summary>
    public IReadOnlyList<Estimate> Profile => field ??= Ensemble.Profile;

    /// <summary>The energy per site.</summary>
    public Estimate EnergyPerSite => Ensemble.EnergyPerSite;

    /// <summary>The paper's stripe count.</summary>
    public Estimate StripeCount => Ensemble.StripeCount;

    /// <summary>The number of stripes at any filling; NaN if the cold zone is neither a band nor a ring.</summary>
    public Estimate DomainCount => Ensemble.DomainCount;

    /// <summary>The current along the gradient, deep inside the stripes.</summary>
    public Estimate StripeCurrent => Ensemble.Current;

    CaseResult IUpright.Upright => upright;

    internal Ensemble Ensemble { get; }

    internal IReadOnlyList<IRealization> Sources { get; }

    /// <summary>The wall time of one thread, measuring included, over sweeps × particles.</summary>
    internal double NanosecondsPerAttempt
    {
        get
        {
            var timings = Sources.Select(one => one.ReadTiming()).ToArray();
            double attempts = timings.Sum(timing => (double)timing.Sweeps) * Case.Simulation.Settings.Particles;
            return 1e9 * timings.Sum(timing => timing.Seconds) / attempts;
        }
    }

    internal override IEnumerable<Observable> Observables => EnsembleSummary.Observables(Ensemble);

    internal override SimulationPart Summarize() => new(new(EnsembleSummary.Means(Ensemble, Case.Upright.Lattice))
    {
        DomainCountLasted = Ensemble.Realizations.Min(one => one.DomainCountLasted),
        Engine = Ensemble.Realizations[0].Engine,
        Seed = Case.Simulation.Settings.Seed,
        Sweeps = Case.Simulation.Settings.Sweeps,
        Particles = Case.Simulation.Settings.Particles,
        NsPerAttempt = NanosecondsPerAttempt,
        Warnings = EnsembleSummary.Warnings(Ensemble),
    });
}
