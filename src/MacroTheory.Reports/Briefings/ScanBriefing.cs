using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>scan</c> found.</summary>
internal static class ScanBriefing
{
    /// <summary>More scanned keys and results than this do not fit side by side in 80 columns.</summary>
    private const int MostColumns = 5;

    private static readonly string EvolvedCount = $"{OutputPart.Evolution.Name}.domain_count";

    /// <summary>The exponents that the conclusion gives. The rest are in exponents.csv.</summary>
    private static readonly Dictionary<string, string> Quantities = new()
    {
        ["stripe_count"] = "the stripe count",
        ["stripe_count_rescaled"] = "the stripe count",
        ["current"] = "the current",
        ["structure_peak"] = "the peak of S(k)",
        ["period"] = "the simulated period",
        [$"{OutputPart.Evolution.Name}.period"] = "the theory's period",
    };

    public static Briefing Of(FolderSummary summary)
    {
        ScanRow[] points = [.. summary.Scan!.Points.Select(cells => new ScanRow(cells))];
        string[] keys =
        [
            .. from name in summary.Case.Values.Keys
               where name.StartsWith(CaseKeys.ScanPrefix, StringComparison.Ordinal)
               let key = name[CaseKeys.ScanPrefix.Length..]
               where points.All(point => point.Has(key))
               select key,
        ];
        string[] closures = [.. points.SelectMany(point => point.Closures).Distinct()];
        string over = keys.Length == 0 ? "" : $" over {List(keys)}";
        string?[] sentences =
        [
            $"Scanned {Count(points.Length, "point")}{over}.",
            Nearest(points, closures),
            Exponents([.. summary.Scan.Exponents.Select(cells => new ScanRow(cells))], keys),
        ];
        return new([.. sentences.OfType<string>()], Table(points, keys, closures));
    }

    /// <summary>How far each closure's plateau lies from the simulated one, at the worst point.</summary>
    private static string? Nearest(ScanRow[] points, string[] closures)
    {
        var gaps = closures.Select(closure => (Closure: closure, Gap: points.Max(point => Gap(point.Comparison(closure)))))
            .Where(one => one.Gap >= 0)
            .Select(one => $"{Rounding.Number(one.Gap, 2)} of {Subject(one.Closure)}")
            .ToList();
        return gaps.Count == 0 ? null : $"At every point the simulated plateau lies within {List(gaps)}.";

        static double Gap(ComparisonEntry numbers) => Math.Abs(numbers.SimulatedPlateau.Value - numbers.PredictedPlateau);
    }

    /// <summary>The power laws of the first curve that have enough sizes, and an error that leaves them a meaning.</summary>
    private static string? Exponents(ScanRow[] rows, string[] keys)
    {
        var curves = rows.GroupBy(row => List(keys.Where(row.Has).Select(key => $"{key} = {row.Text(key)}"))).ToList();
        ExponentEntry[] laws =
        [
            .. from row in curves.Take(1).SelectMany(curve => curve)
               where Quantities.ContainsKey(row.Fit.Quantity)
               where row.Fit.Sizes >= PowerLaw.FewestPointsToTest && StandsOut(row.Fit.Exponent)
               select row.Fit,
        ];
        if (laws.Length == 0)
        {
            return rows.Length == 0 ? null : "No exponent is settled: that takes three sizes, with several realizations.";
        }

        string where = curves.Count > 1 ? $" at {curves[0].Key}" : "";
        bool isInLx = keys.Contains(SystemSection.Lx.Name) && !rows[0].Has(SystemSection.Lx.Name);
        string sentence = $"The exponent in {(isInLx ? "Lx" : "Ly")}{where} is {Each(laws, law => law.Exponent)}.";
        ExponentEntry[] bent = Array.FindAll(laws, Bends);
        return bent.Length == 0 ? sentence : $"{sentence} But not every curve is a power law: "
            + $"between the two largest sizes it is {Each(bent, law => law.LocalSlope)}.";

        static string Each(ExponentEntry[] some, Func<ExponentEntry, Estimate> slope) =>
            List(some.Select(law => $"{Rounding.Show(slope(law))} for {Quantities[law.Quantity]}"));
    }

    /// <summary>The two slopes share their largest sizes, so adding their errors as independent ones is cautious.</summary>
    private static bool Bends(ExponentEntry law) =>
        StandsOut(new(law.LocalSlope.Value - law.Exponent.Value, double.Hypot(law.LocalSlope.Error, law.Exponent.Error)));

    private static TextBlock? Table(ScanRow[] points, string[] keys, string[] closures)
    {
        List<(string Heading, Func<ScanRow, string> Cell)> columns =
            [.. keys.Select(key => (CaseKeys.LastWord(key), (Func<ScanRow, string>)(point => point.Text(key))))];
        if (closures is [var first, ..])
        {
            Add("simulated ρ", point => point.Comparison(first).SimulatedPlateau is { Value: >= 0 } rho ? Density(rho) : "");
        }

        foreach (string closure in closures)
        {
            Add($"{closure} ρ", point => point.Closures.Contains(closure) ? Density(Plateau(point, closure)) : "");
        }

        Add("stripes", point => Stripes(point.Simulation.DomainCount));
        Add("stripes, theory", point => Stripes(point.Mean(EvolvedCount)));
        if (points.Any(point => point.Shapes.Any()))
        {
            Add("stripe length", point => OfShape(point, shape => shape.Length));
            Add("stripe width", point => OfShape(point, shape => shape.WidthMax));
        }

        Add("current", point => StandsOut(point.Simulation.Current) ? Rounding.Show(point.Simulation.Current) : "");
        Add("entropy production", point => Rounding.Number(point.Simulation.EntropyProduction));
        Add("energy per site", point => Rounding.Number(point.Simulation.EnergyPerSite));
        return Briefing.Small(
            columns.ConvertAll(column => column.Heading),
            [.. points.Select(point => columns.Select(column => column.Cell(point)).ToArray())]);

        void Add(string heading, Func<ScanRow, string> cell)
        {
            if (columns.Count < Math.Max(MostColumns, keys.Length + 1) && points.Any(point => cell(point) is not ("" or "-")))
            {
                columns.Add((heading, cell));
            }
        }

        string OfShape(ScanRow point, Func<ShapeEntry, double> size) =>
            point.Shapes.FirstOrDefault() is { } solution ? Rounding.Number(size(point.Shape(solution)), 3) : "no steady shape";
    }

    /// <summary>Beside a simulation, the theory is averaged over the same hottest tenth.</summary>
    private static double Plateau(ScanRow point, string closure) =>
        point.Comparison(closure).PredictedPlateau is >= 0 and var averaged ? averaged : point.Prediction(closure).PlateauDensity;

    private static string Stripes(Estimate count) => count switch
    {
        { Value: not > 0 } => "",
        { Error: > 0 } => Rounding.Show(count),
        _ => Rounding.Number(count.Value),
    };
}
