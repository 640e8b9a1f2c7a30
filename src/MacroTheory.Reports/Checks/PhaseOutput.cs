using MacroTheory.Files.Formats;
using MacroTheory.Observations;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Theory;
using MacroTheory.Studies.Checking;
using static System.FormattableString;

namespace MacroTheory.Reports.Checks;

/// <summary>The phase-resolved densities, as a table and as a figure.</summary>
internal static class PhaseOutput
{
    /// <summary>A depth with under this share of the commonest one's sites is reached only by a passing bulge.</summary>
    private const double RarestDepth = 0.1;

    public static void Write(PhaseComparison phases, string title, string directory, FigureBatch figures)
    {
        var data = phases.Data;
        if (data.Zones.Count == 0)
        {
            return;
        }

        CsvFile.Write(
            Path.Combine(directory, "phases.csv"),
            [
                "x", "temperature", "phase", "depth", "sites", "rho", "rho_error", "rho_coexistence",
                .. phases.Closures.Select(one => $"rho_{one.Closure.Name}"),
            ],
            data.Bulk(data.AllZones.OrderBy(zone => zone.Index)).Select(Row));
        figures.AddTitled(directory, title, AcrossStripes(phases));

        object?[] Row(PhaseBin bin)
        {
            var (ratio, coexistence) = (data.Ratio([bin], PhaseDensities.AtCoexistence), bin.Zone.Coexistence);
            return
            [
                bin.Zone.X, bin.Zone.Temperature, Phase(bin.Dense), bin.Depth, data.Sites(bin),
                Density(ratio.Value * coexistence, bin.Dense), ratio.Error * coexistence, Density(coexistence, bin.Dense),
                .. phases.Closures.Select(one => (object)Density(one.Prediction.Defects(bin), bin.Dense)),
            ];
        }
    }

    private static Figure AcrossStripes(PhaseComparison phases)
    {
        var zones = phases.Data.Zones;
        double middle = (zones[0].Temperature + zones[^1].Temperature) / 2;
        PhaseZone[] cuts = phases.Data.IsUniform
            ? [zones[0]]
            : [zones[0], zones.MinBy(zone => Math.Abs(zone.Temperature - middle))!, zones[^1]];
        return new Figure(
            "phases",
            "The density of each phase from an interface to the middle of a stripe: measured, with one standard error, and from "
                + "the PDE in the same domains. A point in the shaded band is metastable. Each panel pools the sites near its "
                + "temperature, scaled by their 1 − ρ_c. The PDE leaves out curvature, which moves the phases opposite ways.",
            cuts.Length,
            [
                .. from dense in (bool[])[true, false]
                   from cut in cuts
                   select Panel(phases, cut, dense, showsLegend: dense && cut == cuts[0]),
            ])
        {
            IsTable = true,
        };
    }

    private static Plot Panel(PhaseComparison phases, PhaseZone cut, bool dense, bool showsLegend)
    {
        var data = phases.Data;
        var zones = data.Around(cut).Intersect(data.Zones).ToList();
        var layers = data.BinsOf(zones).Where(bin => bin.Dense == dense).GroupBy(bin => bin.Depth).OrderBy(layer => layer.Key)
            .Select(layer => layer.ToList()).ToList();
        long commonest = layers.Select(layer => layer.Sum(data.Sites)).DefaultIfEmpty().Max();
        layers.RemoveAll(layer => layer.Sum(data.Sites) < RarestDepth * commonest);

        var bulk = data.Bulk(zones).ToHashSet();
        var measured = layers.Select(layer => layer.FindAll(bulk.Contains)).Where(layer => layer.Count > 0)
            .Select(layer => (layer[0].Depth, Ratio: data.Ratio(layer, PhaseDensities.AtCoexistence))).ToList();
        double edge = Density(cut.Coexistence, dense);
        var plot = new Plot("depth in sites", dense ? "ρ, dense phase" : "ρ, dilute phase")
        {
            Title = Invariant($"T = {cut.Temperature:0.00}"),
            HidesLegend = !showsLegend,
        };
        plot.ShadeY("forbidden", Math.Min(edge, 0.5), Math.Max(edge, 0.5)).Horizontal(null, edge).Points(
            "measured",
            measured.Select(point => point.Depth),
            measured.Select(point => Density(point.Ratio.Value * cut.Coexistence, dense)),
            measured.Select(point => point.Ratio.Error * cut.Coexistence),
            Style.Data);
        foreach (var (closure, prediction) in phases.Closures)
        {
            plot.Line(
                closure.Label,
                layers.Select(layer => layer[0].Depth),
                layers.Select(layer => Density((1 + data.Excess(layer, prediction.Defects)) * cut.Coexistence, dense)),
                ClosureStyles.Of(closure, phases.Closures.Select(one => one.Closure)));
        }

        return plot;
    }

    private static double Density(double defects, bool dense) => dense ? 1 - defects : defects;

    private static string Phase(bool dense) => dense ? "dense" : "dilute";
}
