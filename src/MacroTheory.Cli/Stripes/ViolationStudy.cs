using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Continuum;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Stripes;

namespace MacroTheory.Cli.Stripes;

/// <summary>
/// The violation against N for each closure: over the case's counts, and those that the search for the smallest N visits.
/// </summary>
internal sealed class ViolationStudy(CaseContext context, IEnumerable<CaseSolver> solvers)
{
    private readonly Dictionary<CaseSolver, ViolationScaling> scalings = solvers.ToDictionary(
        solver => solver, solver => new ViolationScaling(count => solver.Solve(context.Case.Stripes.Counted(count).Build())));

    /// <summary>The findings, a sentence each.</summary>
    public List<string> Sentences { get; } = [];

    public void Add(CaseSolver solver, int count, StripeSolution solution) => scalings[solver].Add(count, solution);

    /// <summary>Searches, writes the table and the figure, and returns the summary's <c>violation_scaling</c>.</summary>
    public JsonObject Complete(string directory)
    {
        var summary = new JsonObject(
            scalings.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Key.Name, Study(pair.Key, pair.Value))));
        if (scalings.Values.Any(scaling => scaling.Points.Count > 1))
        {
            CsvFile.Write(
                Path.Combine(directory, "violation.csv"),
                ["closure", "count", "violation_at_coldest", "violation_max"],
                scalings.SelectMany(pair => pair.Value.Points.Select(
                    point => new object?[] { pair.Key.Name, point.Count, point.AtColdest, point.Largest })));
            SolutionFiles.WriteFigures(directory, context.Case.Title, StripeFigures.Scaling(
                [.. scalings.Select(pair => (pair.Key.Label, (int)pair.Key.Closure, pair.Value))],
                context.Case.Stripes.ViolationTolerance));
        }

        return summary;
    }

    private JsonObject Study(CaseSolver solver, ViolationScaling scaling)
    {
        double? tolerance = context.Case.Stripes.ViolationTolerance;
        int? smallest = tolerance is { } limit && context.Case.Stripes.Shape != StripeShape.Droplets
            ? Search(solver, scaling, limit)
            : null;
        var fit = scaling.Fit(point => point.Largest);
        if (fit is var (_, exponent, from))
        {
            int to = scaling.Points.Last().Count;
            Sentences.Add(FormattableString.Invariant(
                $"{solver.Label}: from N = {from} to {to} the largest violation goes as N^{exponent:0.00}."));
        }

        return new JsonObject
        {
            ["exponent"] = fit?.Exponent,
            ["exponent_at_coldest"] = scaling.Fit(point => point.AtColdest)?.Exponent,
            ["fitted_from"] = fit?.From,
            ["tolerance"] = tolerance,
            ["smallest_count"] = smallest,
        };
    }

    private int? Search(CaseSolver solver, ViolationScaling scaling, double tolerance)
    {
        int? smallest = scaling.SmallestCount(tolerance, context.Case.Stripes.MostCount);
        string goal = $"keeps the violation within {Terminal.Number(tolerance)}";
        Sentences.Add(smallest is null
            ? $"{solver.Label}: no N up to {scaling.Points.Last().Count} {goal}, and the lattice takes no more."
            : $"{solver.Label}: the smallest N that {goal} is {smallest}.");
        return smallest;
    }
}
