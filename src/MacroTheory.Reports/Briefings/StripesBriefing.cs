using MacroTheory.Checks;
using MacroTheory.Ensembles;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;
using static System.FormattableString;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>stripes</c> found.</summary>
internal static class StripesBriefing
{
    public static Briefing Of(FolderSummary summary)
    {
        StripesPart part = summary.Stripes!;
        var solutions = part.Stripes;
        if (solutions.Count == 0)
        {
            return new(["There is no steady shape.", part.StripesWithoutShape[0].Reason], null);
        }

        // A shape whose currents do not balance is reported as that failure, and is not called steady.
        var balanced = solutions.Where(one => !Others(one, Verdict.Fail).Contains(Check.Stefan)).ToList();
        string?[] sentences = [Shapes(balanced), Violation(solutions), Trend(part), OtherFailures(solutions)];
        return new(
            [.. sentences.OfType<string>()],
            Briefing.Small(
                ["closure", "N", "length", "width", "violation", "current", "other checks"], [.. solutions.Select(Row)]));
    }

    /// <summary>The steady shapes under the last closure that has any.</summary>
    private static string? Shapes(List<SolutionEntry> solutions)
    {
        if (solutions.LastOrDefault(solution => solution.Shape is not null) is not { Shape: { } shape } last)
        {
            return null;
        }

        string theory = shape.Theory ?? Subject(last.Closure);
        var steady =
            solutions.Where(one => one.Closure == last.Closure && one.Shape is not null).OrderBy(one => one.Count).ToList();
        string size = $"{Range(one => Rounding.Number(one.Length, 3))} sites long "
            + $"and {(steady.Count == 1 ? "up to " : "")}{Range(one => Rounding.Number(one.WidthMax, 3))} wide, "
            + $"beside a plateau of ρ = {Range(one => Density(one.PlateauDensity))}.";
        return steady.Count == 1
            ? $"With {last.Description}, {theory} gives steady stripes {size}"
            : Invariant($"{Capital(theory)} gives steady stripes for {steady.Count} values of N from {steady[0].Count} to ")
                + Invariant($"{steady[^1].Count}, and selects none of them. They are {size}");

        string Range(Func<ShapeEntry, string> number) =>
            string.Join(" to ", new[] { number(steady[0].Shape!), number(steady[^1].Shape!) }.Distinct());
    }

    private static string Violation(IReadOnlyList<SolutionEntry> solutions)
    {
        var violating = solutions.Where(solution => solution.Checks.Any(IsViolation)).ToList();
        if (violating.Count == 0)
        {
            return "No solution violates local equilibrium by more than its tolerance and the grid's error.";
        }

        SolutionEntry worst = violating.MaxBy(solution => solution.ViolationMax)!;
        string which = violating.Count == solutions.Count ? "" : $" in {violating.Count} of {solutions.Count} solutions";
        string depth = $"ρ enters the forbidden band (1 − ρ_c, ρ_c) by up to {Rounding.Number(worst.ViolationMax, 2)}, "
            + $"with {worst.Description}.";
        return worst.Shape?.Tips is null
            ? $"Local equilibrium fails{which}, as the theory expects of domains of finite width: {depth}"
            : $"Local equilibrium fails{which}: {depth} The stripes' width forces a part of that, and the curvature of their "
                + "tips, which grows with N, adds the rest.";
    }

    /// <summary>How the violation falls with N, under the first closure.</summary>
    private static string? Trend(StripesPart part)
    {
        // Curvature keeps the violation of dumbbells and droplets from falling with N, so it is neither searched nor a power law.
        if (part.ViolationScaling.Count == 0 || part.Stripes.Any(solution => solution.Shape?.Tips is not null))
        {
            return null;
        }

        var (closure, scaling) = part.ViolationScaling.First();
        string goal = $"keeps the violation within {Rounding.Number(scaling.Tolerance)}";
        if (scaling.SmallestCount is { } smallest)
        {
            return Invariant($"Under {closure}, the smallest N that {goal} is {smallest}.");
        }

        if (scaling.Tolerance > 0 && part.Stripes[0].Geometry is not ("droplets" or "steady"))
        {
            return $"Under {closure}, no N that the lattice resolves {goal}.";
        }

        int fitted = part.Stripes.Count(one => one.Closure == closure && one.IsCounted && one.Count >= scaling.FittedFrom);
        return fitted < PowerLaw.FewestPointsToTest
            ? null
            : Invariant($"Under {closure} it goes as N^{scaling.Exponent:0.0} from N = {scaling.FittedFrom} on.");
    }

    private static string? OtherFailures(IReadOnlyList<SolutionEntry> solutions) =>
        solutions.SelectMany(solution => Others(solution, Verdict.Fail)).Distinct().ToList() switch
        {
            [] => null,
            [var only] when only == Check.Stefan =>
                "Where stefan fails, the currents would move the interfaces: that shape is not a steady one.",
            var failed => $"Also failing: {List(failed.Select(check => check.Name))}. The report says where.",
        };

    private static bool IsViolation(CheckEntry entry) => entry is { Topic: Topic.LocalEquilibrium, Verdict: Verdict.Fail };

    private static Check[] Others(SolutionEntry solution, Verdict verdict) =>
        [.. solution.Checks.Where(one => one.Topic != Topic.LocalEquilibrium && one.Verdict == verdict).Select(one => one.Check)];

    private static string[] Row(SolutionEntry solution)
    {
        string others = (Others(solution, Verdict.Fail), Others(solution, Verdict.Inconclusive)) switch
        {
            ([var only], _) => $"FAIL {only.Name}",
            ([_, ..] failed, _) => $"{failed.Length} FAIL",
            (_, [_, ..] open) => $"{open.Length} inconclusive",
            _ => "pass",
        };

        // The current is taken on one column, which such domains need not reach.
        bool endsInColdZone = solution.Geometry is "finite-stripes" or "droplets" || solution.Shape?.Tips is not null;
        return
        [
            solution.Closure,
            solution.IsCounted ? Invariant($"{solution.Count}") : solution.Geometry,
            Rounding.Number(solution.Shape?.Length, 3),
            Rounding.Number(solution.Shape?.WidthMax, 3),
            Rounding.Number(solution.ViolationMax, 3),
            endsInColdZone ? "" : Rounding.Number(solution.Current, 3),
            others,
        ];
    }
}
