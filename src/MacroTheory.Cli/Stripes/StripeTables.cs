using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Cli.Stripes;

/// <summary>What <c>stripes</c> prints, taken from its entries in the summary.</summary>
internal static class StripeTables
{
    public static void Print(Terminal terminal, IReadOnlyList<JsonObject> entries)
    {
        terminal.Table(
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
        terminal.Table(
            "Checks",
            ["solution", .. OfChecks(entries[0], "name").Select(name => name.Replace("-", "-\n", StringComparison.Ordinal))],
            entries.Select(entry =>
                OfChecks(entry, "verdict").Select(word => word == "not-applicable" ? "-" : word).Prepend(Name(entry))));
    }

    private static IEnumerable<string> OfChecks(JsonObject entry, string key) =>
        entry["checks"]!.AsArray().Select(check => $"{check![key]}");

    private static string Name(JsonObject entry) => $"{entry["folder"]}"["stripes-".Length..];

    private static string Number(JsonObject entry, string key, int digits) => Terminal.Number((double?)entry[key], digits);
}
