using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Theory;

/// <summary>The macroscopic steady states of a case.</summary>
public sealed class PredictionResult : CaseResult, IUpright
{
    private readonly PredictionResult upright;

    internal PredictionResult(CaseFile caseFile, StudyContext context, bool isTurned = false)
        : base(caseFile, OutputPart.Prediction, context)
    {
        (Predictions, HasFields) = (caseFile.Predictions, caseFile.Temperature.DependsOnY || isTurned);
        upright = caseFile.Orientation.IsTransposed ? new PredictionResult(caseFile.Upright, context, isTurned: true) : this;
    }

    /// <summary>One for each closure; for an equilibrium dynamics, the one at uniform μ.</summary>
    public IReadOnlyList<Prediction> Predictions { get; }

    CaseResult IUpright.Upright => upright;

    /// <summary>Whether its files hold ρ and μ on every site, as they do whenever the user's T depends on y.</summary>
    internal bool HasFields { get; }

    /// <summary>The kind of steady state, in a sentence.</summary>
    internal static string Describe(Prediction prediction) => prediction switch
    {
        { Filling: 0 or 1 } => "The lattice is uniformly full or empty, so μ is infinite.",
        { LeavesDensityOpen: true, Model: null } =>
            "Phases coexist where μ = 0 below T_c. Surface tension places them, so the theory leaves the density there open.",
        { LeavesDensityOpen: true } =>
            "T is flat and subcritical over a region where μ = 0. The theory leaves open how the mass is spread there.",
        { Omega0Fraction: 0 } => "Ω₀ is empty: μ = 0 and the mean density is 1/2 everywhere.",
        { Model: null, BoundaryTemperature: not null } =>
            "The Gibbs state is dense where T is below the boundary temperature, and dilute above it.",
        { Model: null } => "The Gibbs state is a single phase everywhere.",
        { BoundaryTemperature: null } => "Ω₀ covers the whole lattice: a single phase, with no current.",
        _ => "Ω₀, a single phase with no current, is where T exceeds the boundary temperature. Elsewhere μ = 0.",
    };

    internal override PredictionPart Summarize() => new(upright.Predictions.ByName(one => one.Name, one => new PredictionEntry(
        one.PlateauDensity,
        one.BoundaryTemperature,
        one.Omega0Fraction,
        one.Mu(one.Temperature.Maximum),
        one.LeavesDensityOpen,
        Describe(one),
        one.Model?.CoefficientSource)));
}
