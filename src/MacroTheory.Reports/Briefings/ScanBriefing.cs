using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Reports.Text;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>scan</c> found.</summary>
internal static class ScanBriefing
{
    /// <summary>More scanned keys and results than this do not fit side by side in 80 columns.</summary>
    private const int MostColumns = 5;

    private const string Plateau = ".plateau_density";

    private static readonly Dictionary<string, string> Quantities = new()
    {
        ["stripe_count"] = "the stripe count",
        ["stripe_count_rescaled"] = "the stripe count",
        ["current"] = "the current",
        ["structure_peak"] = "the peak of S(k)",
    };

    public static Briefing Of(JsonNode summary)
    {
        JsonObject[] points = summary["scan"].Records("points");
        string[] keys = [.. summary["case"].Names("scan").Where(key => points.All(point => point.ContainsKey(key)))];
        string[] columns = [.. points.SelectMany(point => point.Select(cell => cell.Key)).Distinct()];
        string[] closures = [.. columns.Where(name => name.EndsWith(Plateau, StringComparison.Ordinal))
            .Select(name => name[..^Plateau.Length])];
        string over = keys.Length == 0 ? "" : $" over {List(keys)}";
        string?[] sentences =
            [$"Scanned {Count(points.Length, "point")}{over}.", Nearest(points, closures), Exponents(summary["scan"]!, keys)];
        return new([.. sentences.OfType<string>()], Table(points, keys, closures));
    }

    /// <summary>How far each closure's plateau lies from the simulated one, at the worst point.</summary>
    private static string? Nearest(JsonObject[] points, string[] closures)
    {
        var gaps = closures.Select(closure => (Closure: closure, Gap: points.Max(point => Gap(point, closure))))
            .Where(one => one.Gap >= 0)
            .Select(one => $"{Rounding.Number(one.Gap, 2)} of {Subject(one.Closure)}")
            .ToList();
        return gaps.Count == 0 ? null : $"At every point the simulated plateau lies within {List(gaps)}.";

        static double Gap(JsonObject point, string closure) =>
            Math.Abs(point.Number($"{closure}.simulated_plateau") - point.Number($"{closure}.predicted_plateau"));
    }

    /// <summary>The power laws of the first curve that have enough sizes, and an error that leaves them a meaning.</summary>
    private static string? Exponents(JsonNode scan, string[] keys)
    {
        JsonObject[] fits = scan.Records("exponents");
        var curves = fits.GroupBy(fit => List(keys.Where(fit.ContainsKey).Select(key => $"{key} = {fit.Text(key)}"))).ToList();
        JsonObject[] laws =
        [
            .. curves.Take(1).SelectMany(curve => curve)
                .Where(fit => fit.Number("sizes") >= PowerLaw.FewestPointsToTest && StandsOut(fit.Measured("exponent"))),
        ];
        if (laws.Length == 0)
        {
            return fits.Length == 0 ? null : "No exponent in Lx is settled: that takes three sizes, with several realizations.";
        }

        string sentence = $"The exponent in Lx{(curves.Count > 1 ? $" at {curves[0].Key}" : "")} is {Each(laws, "exponent")}.";
        JsonObject[] bent = Array.FindAll(laws, Bends);
        return bent.Length == 0
            ? sentence
            : $"{sentence} But not every curve is a power law: between the two largest sizes it is {Each(bent, "local_slope")}.";

        static string Each(JsonObject[] some, string key) =>
            List(some.Select(fit => $"{Rounding.Show(fit.Measured(key))} for {Quantities[fit.Text("quantity")!]}"));
    }

    /// <summary>The two slopes share their largest sizes, so adding their errors as independent ones is cautious.</summary>
    private static bool Bends(JsonObject fit)
    {
        var (whole, local) = (fit.Measured("exponent"), fit.Measured("local_slope"));
        return StandsOut(new(local.Value - whole.Value, double.Hypot(local.Error, whole.Error)));
    }

    private static TextBlock? Table(JsonObject[] points, string[] keys, string[] closures)
    {
        List<(string Heading, Func<JsonObject, string> Cell)> columns =
            [.. keys.Select(key => (CaseKeys.LastWord(key), (Func<JsonObject, string>)(point => point.Text(key) ?? "")))];
        if (closures is [var first, ..])
        {
            Add("simulated ρ", point => point.Measured($"{first}.simulated_plateau") is { Value: >= 0 } rho ? Density(rho) : "");
        }

        foreach (string closure in closures)
        {
            // Beside a simulation, the theory is averaged over the same hottest tenth.
            string name = points[0].ContainsKey($"{closure}.predicted_plateau") ? ".predicted_plateau" : Plateau;
            Add($"{closure} ρ", point => Density(point.Number(closure + name)));
        }

        Add("stripes", point => SimulationBriefing.Stripes(point)?.Split(" stripe")[0] ?? "");
        Add("current", point => StandsOut(point.Measured("current")) ? Rounding.Show(point.Measured("current")) : "");
        Add("energy per site", point => Rounding.Number(point.Measured("energy_per_site")));
        return Briefing.Small(
            columns.ConvertAll(column => column.Heading),
            [.. points.Select(point => columns.Select(column => column.Cell(point)).ToArray())]);

        void Add(string heading, Func<JsonObject, string> cell)
        {
            if (columns.Count < Math.Max(MostColumns, keys.Length + 1) && points.Any(point => cell(point) is not ("" or "-")))
            {
                columns.Add((heading, cell));
            }
        }
    }
}
