using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Evolutions;

/// <summary>
/// The pattern that the theory has formed. Errors come from the spread of the realizations, so one alone has none.
/// </summary>
public sealed class EvolutionResult : CaseResult
{
    internal EvolutionResult(
        CaseFile caseFile, IReadOnlyList<EvolvedPattern> patterns, EvolvedEnsemble ensemble, StudyContext context)
        : base(caseFile, OutputPart.Evolution, context) => (Patterns, Ensemble) = (patterns, ensemble);

    /// <summary>The number of stripes or spokes at the end; NaN if the cold zone is neither a band nor a ring.</summary>
    public Estimate DomainCount => Ensemble.Count;

    /// <summary>The distance between them along the coldest line, in sites.</summary>
    public Estimate Period => Ensemble.Period;

    /// <summary>Whether every realization has stopped changing.</summary>
    public bool IsSteady => Ensemble.Realizations.All(one => one.IsSteady);

    /// <summary>The length of the longest realization.</summary>
    public long Sweeps => Ensemble.Realizations.Max(one => one.Sweeps);

    /// <summary>The sites to a cell along each axis.</summary>
    public double Spacing => Patterns[0].Grid.Spacing;

    /// <summary>The entropy that the whole lattice produces per sweep, at the end.</summary>
    public Estimate EntropyProduction => Ensemble.EntropyProduction;

    /// <summary>ρ̃(x) at the end, on every site.</summary>
    public IReadOnlyList<Estimate> Profile => field ??= Ensemble.Profile;

    /// <summary>The first realization's density at the end, on the cells.</summary>
    public Field Density => Patterns[0].Final.Density;

    /// <summary>The realizations. They need not fit in memory, so an access may read a checkpoint.</summary>
    internal IReadOnlyList<EvolvedPattern> Patterns { get; }

    internal EvolvedEnsemble Ensemble { get; }

    internal SimulatedPattern? Simulation { get; init; }

    /// <summary>The wall time of all realizations together.</summary>
    internal double Seconds { get; init; }

    internal override IEnumerable<Observable> Observables =>
    [
        Observe("domain_count", Observable.StripeCount, sample => sample.Count),
        Observe("period", Observable.Period, sample => sample.Period),
        Observe("entropy_production", Observable.EntropyProduction, sample => sample.EntropyProduction),
    ];

    internal override EvolutionPart Summarize() => new(new EvolutionEntry(
        Patterns[0].Kind,
        DomainCount,
        Ensemble.Realizations.Min(one => one.CountLasted),
        Period,
        IsSteady,
        Ensemble.Realizations.Max(one => one.Change),
        Sweeps,
        Spacing,
        EntropyProduction,
        Ensemble.Realizations.Count,
        Patterns[0].Settings.Seed,
        Seconds));

    private Observable Observe(string column, string quantity, Func<EvolvedEnsemble, Estimate> measure)
    {
        EvolvedEnsemble ensemble = Ensemble;
        return new(
            $"{Part.Name}.{column}",
            quantity,
            "theory",
            measure(ensemble),
            ensemble.Realizations.Count > 1 ? random => measure(ensemble.Resample(random)).Value : null);
    }
}
