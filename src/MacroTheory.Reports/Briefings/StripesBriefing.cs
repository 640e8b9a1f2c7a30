using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Ensembles;
using MacroTheory.Reports.Text;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>stripes</c> found.</summary>
internal static class StripesBriefing
{
    /// <summary>The checks that stripes of finite width must fail, by the paper's own argument.</summary>
    private static readonly string[] BoundToFail = ["local-equilibrium", "cold-point"];

    public static Briefing Of(JsonNode summary)
    {
        JsonObject[] solutions = summary.Records("stripes");
        if (solutions.Length == 0)
        {
            return new(["There is no steady shape.", $"{summary.Records("stripes_without_shape")[0].Text("reason")}"], null);
        }

        string?[] sentences = [Shape(solutions), Violation(solutions), Trend(summary, solutions), OtherFailures(solutions)];
        string[][] rows = [.. solutions.Select(Row)];
        return new(
            [.. sentences.OfType<string>()],
            Briefing.Small(["closure", "N", "length", "width", "violation", "current", "other checks"], rows));
    }

    /// <summary>"N = 4", or the name of a geometry that is given otherwise.</summary>
    public static string Geometry(JsonNode solution) =>
        IsCounted(solution) ? $"N = {solution.Text("count")}" : $"the {solution.Text("geometry")} geometry";

    public static bool IsBoundToFail(JsonNode check) => BoundToFail.Contains(check.Text("name"));

    private static bool IsCounted(JsonNode solution) => solution.Text("geometry") is not ("unequal" or "custom" or "contour");

    private static string? Shape(JsonObject[] solutions)
    {
        if (solutions.LastOrDefault(solution => solution["shape"] is not null) is not { } steady)
        {
            return null;
        }

        JsonNode? shape = steady["shape"];
        string theory = shape.Text("theory") ?? Subject(steady.Text("closure")!);
        return $"With {Geometry(steady)}, {theory} gives steady stripes "
            + $"{Rounding.Number(shape.Number("length"), 3)} sites long and up to "
            + $"{Rounding.Number(shape.Number("width_max"), 3)} wide, "
            + $"beside a plateau of ρ = {Density(shape.Number("plateau_density"))}.";
    }

    private static string Violation(JsonObject[] solutions)
    {
        var violating = solutions.Where(solution => solution.Records("checks").Any(IsViolation)).ToList();
        if (violating.Count == 0)
        {
            return "No solution violates local equilibrium by more than its tolerance and the grid's error.";
        }

        JsonObject worst = violating.MaxBy(solution => solution.Number("violation_max"))!;
        string which = violating.Count == solutions.Length ? "" : $" in {violating.Count} of {solutions.Length} solutions";
        return $"Local equilibrium fails{which}, as the theory expects of stripes of finite width: ρ enters the forbidden band "
            + $"(1 − ρ_c, ρ_c), by up to {Rounding.Number(worst.Number("violation_max"), 2)} with {Geometry(worst)}.";

        static bool IsViolation(JsonObject check) => IsBoundToFail(check) && check.Has(Verdict.Fail);
    }

    /// <summary>How the violation falls with N, under the first closure.</summary>
    private static string? Trend(JsonNode summary, JsonObject[] solutions)
    {
        if (summary.Names("violation_scaling") is not [var closure, ..])
        {
            return null;
        }

        JsonNode? scaling = summary["violation_scaling"]![closure];
        string tolerance = Rounding.Number(scaling.Number("tolerance"));
        if (scaling.Text("smallest_count") is { } smallest)
        {
            return $"Under {closure}, the smallest N that keeps the violation within {tolerance} is {smallest}.";
        }

        if (scaling.Number("tolerance") > 0 && solutions[0].Text("geometry") != "droplets")
        {
            return $"Under {closure}, no N that the lattice resolves keeps the violation within {tolerance}.";
        }

        int fitted = solutions.Where(solution => solution.Text("closure") == closure && IsCounted(solution))
            .Count(solution => solution.Number("count") >= scaling.Number("fitted_from"));
        return fitted < PowerLaw.FewestPointsToTest ? null : FormattableString.Invariant(
            $"Under {closure} it goes as N^{scaling.Number("exponent"):0.0} from N = {scaling.Text("fitted_from")} on.");
    }

    private static string? OtherFailures(JsonObject[] solutions)
    {
        string[] failed = [.. solutions.SelectMany(solution => Others(solution, Verdict.Fail)).Distinct()];
        if (failed is ["stefan"])
        {
            return "Where stefan fails, the currents would move the interfaces: that shape is not a steady one.";
        }

        return failed.Length == 0 ? null : $"Also failing: {List(failed)}. The report says where.";
    }

    private static string[] Others(JsonObject solution, Verdict verdict) =>
    [
        .. solution.Records("checks").Where(check => !IsBoundToFail(check) && check.Has(verdict))
            .Select(check => check.Text("name")!),
    ];

    private static string[] Row(JsonObject solution)
    {
        string others = (Others(solution, Verdict.Fail), Others(solution, Verdict.Inconclusive)) switch
        {
            ([var only], _) => $"FAIL {only}",
            ([_, ..] failed, _) => $"{failed.Length} FAIL",
            (_, [_, ..] open) => $"{open.Length} undecided",
            _ => "pass",
        };

        // The current is taken on one column, which such domains need not reach.
        bool endsInColdZone =
            solution.Text("geometry") is "finite-stripes" or "droplets" || solution["shape"]?["tips"] is not null;
        return
        [
            solution.Text("closure") ?? "",
            solution.Text(IsCounted(solution) ? "count" : "geometry") ?? "",
            Rounding.Number(solution["shape"].Number("length"), 3),
            Rounding.Number(solution["shape"].Number("width_max"), 3),
            Rounding.Number(solution.Number("violation_max"), 3),
            endsInColdZone ? "" : Rounding.Number(solution.Number("current"), 3),
            others,
        ];
    }
}
