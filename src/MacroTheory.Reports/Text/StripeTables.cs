using System.Text.Json.Nodes;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Reports.Text;

/// <summary>What <c>stripes</c> prints, taken from its entries in the summary.</summary>
internal static class StripeTables
{
    public static IEnumerable<TextBlock> Of(StripesResult result)
    {
        JsonObject[] entries = [.. result.Solutions.Select(solved => solved.ToJson())];
        if (entries.Length == 0)
        {
            yield break;
        }

        if (entries.Any(entry => entry["shape"] is not null))
        {
            yield return Shapes(entries);
        }

        yield return new(
            "The PDE inside the stripes",
            [
                "solution", "violation,\ncoldest", "violation,\nlargest", "flux\nmismatch", "stripe\ncurrent", "grid\nerror",
                "iter.", "residual",
            ],
            entries.Select(entry => (string[])
            [
                Name(entry),
                Number(entry, "violation_at_coldest", 4),
                Number(entry, "violation_max", 4),
                Number(entry, "stefan_residual", 2),
                Number(entry, "current", 3),
                Number(entry, "error_estimate", 2),
                $"{entry["iterations"]}",
                Number(entry, "residual", 1),
            ]));
        yield return new(
            "Checks",
            ["solution", .. OfChecks(entries[0], "name").Select(name => name.Replace("-", "-\n", StringComparison.Ordinal))],
            entries.Select(entry =>
                OfChecks(entry, "verdict").Select(word => word == "not-applicable" ? "-" : word).Prepend(Name(entry))));
        foreach (string sentence in result.Violations.SelectMany(Findings))
        {
            yield return new(sentence);
        }
    }

    private static TextBlock Shapes(JsonObject[] entries)
    {
        string[] keys = ["length", "width_max", "width_at_coldest", "plateau_density", "dip"];
        var rows =
            from entry in entries
            where entry["shape"] is not null
            select keys.Select(key => Number(entry["shape"]!.AsObject(), key, 6)).Prepend(Name(entry));
        return new("The steady shapes", ["solution", .. keys.Select(key => key.Replace('_', ' '))], rows);
    }

    private static IEnumerable<string> Findings(ViolationStudy study)
    {
        string label = study.Closure.Label, goal = $"keeps the violation within {Rounding.Number(study.Tolerance)}";
        int? largest = study.Scaling.Points.LastOrDefault()?.Count;
        if (study.HasSearched)
        {
            yield return study.SmallestCount is { } smallest
                ? $"{label}: the smallest N that {goal} is {smallest}."
                : $"{label}: no N up to {largest} {goal}, and the lattice takes no more.";
        }

        if (study.Scaling.Fit(point => point.Largest) is var (_, exponent, from))
        {
            yield return FormattableString.Invariant(
                $"{label}: from N = {from} to {largest} the largest violation goes as N^{exponent:0.00}.");
        }
    }

    private static IEnumerable<string> OfChecks(JsonObject entry, string key) =>
        entry["checks"]!.AsArray().Select(check => $"{check![key]}");

    private static string Name(JsonObject entry) => $"{entry["folder"]}"["stripes-".Length..];

    private static string Number(JsonObject entry, string key, int digits) => Rounding.Number((double?)entry[key], digits);
}
