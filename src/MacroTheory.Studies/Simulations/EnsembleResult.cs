using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Simulations;

/// <summary>A case's finished realizations. The errors of means come from their spread, or for one alone from its own.</summary>
public sealed class EnsembleResult : CaseResult
{
    private readonly MeasuredEnsemble measured;

    internal EnsembleResult(CaseFile caseFile, MeasuredEnsemble measured, StudyContext context)
        : base(caseFile, OutputPart.Simulation, context) => this.measured = measured;

    /// <summary>Each realization's measurements. They need not fit in memory, so an access may read a checkpoint.</summary>
    public IReadOnlyList<SimulationResult> Realizations => measured.Results;

    /// <summary>ρ̃(x).</summary>
    public IReadOnlyList<Estimate> Profile => field ??= Ensemble.Profile;

    /// <summary>The energy per site.</summary>
    public Estimate EnergyPerSite => Ensemble.EnergyPerSite;

    /// <summary>The paper's stripe count.</summary>
    public Estimate StripeCount => Ensemble.StripeCount;

    /// <summary>The number of stripes at any filling; NaN where T varies along y or is nowhere below T_c.</summary>
    public Estimate DomainCount => Ensemble.DomainCount;

    /// <summary>The current along x deep inside the stripes.</summary>
    public Estimate StripeCurrent => Ensemble.Current;

    internal Ensemble Ensemble => measured.Ensemble;

    internal double NanosecondsPerAttempt => EnsembleSummary.NanosecondsPerAttempt(measured.Sources);

    internal override JsonObject ToJson() => new() { ["simulation"] = EnsembleSummary.ToJson(Ensemble, measured.Sources) };
}
