using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Reports.Stripes;

/// <summary>Writes the fields, maps and figures that belong to solutions of the PDE.</summary>
internal static class StripesOutput
{
    public static void Write(StripesResult result, string directory, FigureBatch figures)
    {
        foreach (var solved in result.Solutions)
        {
            var (folder, solution) = (Path.Combine(directory, solved.Folder), solved.Solution);
            WriteFields(folder, solution);
            WriteMaps(folder, solved.Checks);
            if (solved.Shape is { } shape)
            {
                WriteShape(folder, shape);
            }

            figures.AddTitled(
                folder,
                $"{solved.Title}, {solved.Label}",
                solved.Shape is null ? null : DumbbellFigure.Of(solved.Shape),
                StripeFigures.Density(solution),
                StripeFigures.Cuts(solution),
                StripeFigures.CheckMaps("checks", solution.Geometry, solved.Checks));
        }

        foreach (var closure in result.Solutions.GroupBy(solved => solved.Closure).Where(group => group.Count() > 1))
        {
            figures.AddTitled(
                directory,
                $"{result.Case.Title}: {closure.First().Label}",
                OverviewFigure.Of($"stripe-profiles{closure.Key.Suffix}", [.. closure]),
                DumbbellFigure.Together($"stripe-outlines{closure.Key.Suffix}", [.. closure]));
        }

        if (result.Violations.Any(study => study.Scaling.Points.Count > 1))
        {
            CsvFile.Write(
                Path.Combine(directory, "violation.csv"),
                ["closure", "count", "violation_at_coldest", "violation_max"],
                result.Violations.SelectMany(study => study.Scaling.Points.Select(
                    point => new object?[] { study.Closure.Name, point.Count, point.AtColdest, point.Largest })));
            figures.AddTitled(directory, result.Case.Title, StripeFigures.Scaling(result.Violations));
        }
    }

    public static void WriteFields(string folder, StripeSolution solution)
    {
        NpyFile.Write(Path.Combine(folder, "rho.npy"), solution.Density);
        NpyFile.Write(Path.Combine(folder, "jx.npy"), solution.Jx);
        NpyFile.Write(Path.Combine(folder, "jy.npy"), solution.Jy);
        NpyFile.Write(Path.Combine(folder, "level.npy"), solution.Geometry.Level);
    }

    public static void WriteMaps(string folder, IEnumerable<CheckResult> checks)
    {
        foreach (var check in checks.Where(check => check.Map is not null))
        {
            NpyFile.Write(Path.Combine(folder, "checks", $"{check.Name}.npy"), check.Map!);
        }
    }

    private static void WriteShape(string folder, SteadyShape shape)
    {
        CsvFile.Write(
            Path.Combine(folder, "outline.csv"),
            ["x", "y"],
            shape.Outline.Select(corner => new object?[] { corner.X, corner.Y }));
        CsvFile.Write(
            Path.Combine(folder, "profile.csv"),
            ["x", "temperature", "rho", "mu"],
            shape.Density.Select((density, x) => new object?[] { x, shape.Problem.Temperature(x), density, shape.Mu[x] }));
    }
}
