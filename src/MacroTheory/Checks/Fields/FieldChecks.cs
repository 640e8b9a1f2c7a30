using MacroTheory.Continuum;

namespace MacroTheory.Checks;

/// <summary>The conditions that the macroscopic theory sets on a density field and its currents.</summary>
public static class FieldChecks
{
    /// <summary>The violation at the coldest point that a simulation's stripes may force.</summary>
    private const double MeasuredViolationTolerance = 0.01;

    /// <summary>The checks on a simulated field, in the order in which they are reported.</summary>
    private static readonly Check[] OnSimulations =
        [Check.MaximumPrinciple, Check.ColdPoint, Check.InterfaceDensity, Check.Stefan, Check.Continuity, Check.BulkDensity];

    /// <summary>
    /// Checks <c>local-equilibrium</c>, <c>maximum-principle</c>, <c>cold-point</c>, <c>interface-density</c>, <c>stefan</c> and
    /// <c>continuity</c>, in that order.
    /// </summary>
    /// <param name="solution">A solution of the PDE.</param>
    /// <param name="violationTolerance">How far ρ may enter the forbidden band (1 − ρ_c, ρ_c).</param>
    public static IReadOnlyList<CheckResult> Of(StripeSolution solution, double violationTolerance = 0)
    {
        var field = PhaseField.Of(solution);
        return
        [
            ViolationChecks.LocalEquilibrium(solution, violationTolerance),
            solution.Law.IsFick
                ? MaximumPrincipleCheck.Of(field)
                : Check.MaximumPrinciple.NotApplicable("The principle holds for ρ only under Fick's law."),
            ViolationChecks.ColdPoint(solution, violationTolerance),
            InterfaceChecks.Density(field),
            InterfaceChecks.Stefan(field),
            ContinuityCheck.Of(field),
        ];
    }

    /// <summary>
    /// The same for a simulated field, given Fick's solution inside its domains. Local equilibrium is left out, because a time
    /// average cannot tell a metastable state from a wandering interface.
    /// </summary>
    internal static IReadOnlyList<CheckResult> OfMeasured(PhaseField field, StripeSolution fick) =>
    [
        MaximumPrincipleCheck.Of(field),
        ViolationChecks.ColdPoint(fick, MeasuredViolationTolerance),
        InterfaceChecks.Density(field),
        InterfaceChecks.Stefan(field),
        ContinuityCheck.Of(field),
        Check.BulkDensity.Inconclusive($"A time average mixes the two phases. {FieldVerdict.NeedsSnapshots}"),
    ];

    /// <summary>Whether a check's statement follows from Fick's law, and so says nothing about another closure.</summary>
    internal static bool AssumesFick(Check check) => check == Check.MaximumPrinciple || check == Check.ColdPoint;

    /// <summary>The checks of <see cref="OfMeasured"/>, for data that they were not applied to.</summary>
    internal static IReadOnlyList<CheckResult> Skipped(Verdict verdict, string reason) =>
        Array.ConvertAll(OnSimulations, check => check.Result(verdict, null, null, reason));
}
