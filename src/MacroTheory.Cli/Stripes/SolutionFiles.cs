using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Cli.Stripes;

/// <summary>Writes the fields, maps and figures that belong to solutions of the PDE.</summary>
internal static class SolutionFiles
{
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

    /// <summary>Saves the figures that exist, under one title.</summary>
    public static void WriteFigures(string folder, string title, params IEnumerable<Figure?> figures)
    {
        foreach (var figure in figures.OfType<Figure>())
        {
            (figure with { Title = Label.Literal(title) }).Save(folder);
        }
    }
}
