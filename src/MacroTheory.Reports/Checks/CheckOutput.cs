using MacroTheory.Checks;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Stripes;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Reports.Checks;

/// <summary>The files and the figures of <c>check</c>.</summary>
internal static class CheckOutput
{
    public static void Write(ComparisonResult result, string directory, FigureBatch figures)
    {
        var overlays = new OverlayFigures([.. result.Sets.Select(set => (set.Data.Label, set.Assessment))]);
        figures.AddTitled(directory, result.Case.Title, overlays.All());
        figures.AddTitled(directory, result.Case.Title, TemperatureFigure.Of(result.Sets));
        if (result.Stripes?.Phases is { } phases)
        {
            PhaseOutput.Write(phases, result.Case.Title, directory, figures);
        }

        if (result.Stripes is { Closures.Count: > 0 } stripes)
        {
            WriteFieldComparison(stripes, result, directory, figures);
        }
    }

    private static void WriteFieldComparison(
        StripeComparison stripes, ComparisonResult result, string directory, FigureBatch figures)
    {
        foreach (var one in stripes.Closures)
        {
            StripesOutput.WriteFields(Path.Combine(directory, $"stripes-simulated{one.Closure.Suffix}"), one.Solution);
        }

        StripesOutput.WriteMaps(directory, stripes.Checks);
        var drawn = new StripeComparisonFigures(stripes.Data, stripes.Closures);
        var failed = result.Verdicts.Select(verdict => verdict.Result).Where(check => check.Verdict == Verdict.Fail);
        var shown = stripes.Checks.Where(check => failed.Any(one => (one.Name, one.Value) == (check.Name, check.Value)));
        var failures = StripeFigures.CheckMaps("field-checks", stripes.Data.Geometry, shown);
        figures.AddTitled(directory, result.Case.Title, drawn.Fields(), drawn.Differences(), drawn.Cuts(), failures);
    }
}
