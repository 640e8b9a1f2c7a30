using MacroTheory.Continuum;
using MacroTheory.Model;
using static MacroTheory.Checks.FieldVerdict;
using static MacroTheory.Continuum.StripeOptions;

namespace MacroTheory.Checks;

/// <summary>The violation of local equilibrium in a solution of the PDE: anywhere, and at the coldest point.</summary>
internal static class ViolationChecks
{
    public static CheckResult LocalEquilibrium(StripeSolution solution, double tolerance)
    {
        if (solution.Profile.Minimum >= Ising.CriticalTemperature)
        {
            return Check.LocalEquilibrium.NotApplicable("T is above T_c everywhere, so no density is forbidden.");
        }

        double value = solution.Violation.Values.Max();
        var verdict = VerdictOn(solution, solution.Violation, tolerance);
        return Mapped(Check.LocalEquilibrium, verdict, value, tolerance, solution.Violation, verdict switch
        {
            Verdict.Fail => $"ρ lies up to {value:G3} inside the forbidden band (1 − ρ_c, ρ_c).",
            Verdict.Pass => $"ρ stays out of the forbidden band (1 − ρ_c, ρ_c), to within {Math.Max(value, Rounding):G2}.",
            _ => (FormattableString)$"ρ enters the forbidden band by {value:G3}, which the grid's error could explain.",
        });
    }

    /// <summary>
    /// The Claim: a coldest point inside a phase would be the domain's maximum of ρ, which Fick's law forbids. The value is the
    /// violation that the solution has there instead.
    /// </summary>
    public static CheckResult ColdPoint(StripeSolution solution, double tolerance)
    {
        var (geometry, profile) = (solution.Geometry, solution.Profile);
        if (geometry.Crossings.Length == 0)
        {
            return NoInterface(Check.ColdPoint);
        }

        if (!solution.Law.IsFick || profile.Minimum >= Ising.CriticalTemperature || profile.Minimum == profile.Maximum)
        {
            return Check.ColdPoint.NotApplicable("The claim assumes Fick's law and a subcritical temperature that varies.");
        }

        var map = new Field(geometry.Lattice);
        double depth = 0;
        foreach (var (x, y) in Continuum.LocalEquilibrium.ColdestSites(geometry.Lattice, profile))
        {
            (map[x, y], depth) = (solution.Violation[x, y], Math.Max(depth, geometry.Depth[x, y]));
        }

        double value = map.Values.Max();
        bool isSubcritical = profile.Maximum < Ising.CriticalTemperature;
        var verdict = isSubcritical ? VerdictOn(solution, map, tolerance) : Verdict.NotApplicable;
        string remark = verdict switch
        {
            Verdict.Fail => "so the domains are not macroscopic",
            Verdict.Pass => "within the tolerance",
            Verdict.Inconclusive => "which the grid's error could explain",
            _ => "but the claim assumes that T stays below T_c",
        };
        return Mapped(Check.ColdPoint, verdict, value, tolerance, map,
            $"A coldest point lies {depth:F1} sites inside a phase. Fick's law then forces a violation of {value:G3}, {remark}.");
    }

    private static Verdict VerdictOn(StripeSolution solution, Field violation, double tolerance)
    {
        int lx = violation.Lattice.Lx;
        var beyond =
            Enumerable.Range(0, violation.Values.Length).Where(site => violation.Values[site] > tolerance + Rounding).ToList();
        return Decide(
            beyond.Exists(
                site => violation.Values[site] > tolerance + Rounding + solution.Error.AllowanceAt(site % lx, site / lx)),
            beyond.Count == 0);
    }
}
