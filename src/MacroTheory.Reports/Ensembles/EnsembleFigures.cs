using MacroTheory.Ensembles;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Drawing;
using static System.FormattableString;

namespace MacroTheory.Reports.Ensembles;

/// <summary>An ensemble's curve in a figure.</summary>
/// <param name="Label">Its entry in the legend, if any.</param>
/// <param name="Ensemble">The realizations.</param>
/// <param name="Lattice">Their lattice.</param>
internal sealed record LabelledEnsemble(string? Label, Ensemble Ensemble, Lattice Lattice);

/// <summary>Figures of the means over realizations, for one ensemble or for several together.</summary>
internal static class EnsembleFigures
{
    private const string Bands = "Bands are one standard error, from the spread between realizations.";

    public static IEnumerable<Figure> Of(Ensemble ensemble, SimulationSettings settings)
    {
        Lattice lattice = settings.Lattice;
        double[] x = [.. Enumerable.Range(0, lattice.Lx).Select(column => (double)column)];
        string over = $"averaged over {ensemble.Realizations.Count} realizations. {Bands}";
        yield return Figure.Row(
            "profile", $"The density profile, {over}", new Plot("x", "ρ̃").Mean(null, x, ensemble.Profile, 0));
        yield return Series("series", [new(null, ensemble, lattice)]);
        yield return StructureFactor("structure-factor", [new(null, ensemble, lattice)]);
        if (ensemble.DenseRows is { Length: > 0 } rows && !settings.Temperature.DependsOnY)
        {
            var coexistence = x.Select(column => Ising.SpontaneousDensity(settings.Temperature.At(lattice, column, 0)));
            yield return Figure.Row(
                "dense-rows",
                $"The density along the dense rows against ρ_c, {over}",
                new Plot("x", "ρ").Mean("dense rows", x, rows, 0).Line("ρ_c(T(x))", x, coexistence, Style.Series(1)));
        }
    }

    public static double[] Wavenumbers(Lattice lattice) =>
        [.. Enumerable.Range(0, (lattice.Ly / 2) + 1).Select(mode => (double)mode / lattice.Ly)];

    public static Figure Series(string name, IReadOnlyList<LabelledEnsemble> curves)
    {
        Plot energy = new("sweeps", "energy per site"), stripes = new("sweeps", "stripe count");
        foreach (var (index, (label, ensemble, _)) in curves.Index())
        {
            // The starting configuration lies far off, and would flatten all the rest.
            var points = ensemble.Series.Skip(1).ToArray();
            double[] sweeps = [.. points.Select(point => point.Sweep)];
            energy.Mean(label, sweeps, [.. points.Select(point => point.EnergyPerSite)], index);
            stripes.Mean(null, sweeps, [.. points.Select(point => point.Stripes)], index);
        }

        return Figure.Stack(name, $"The energy and the stripe count against time. {Bands}", energy, stripes);
    }

    public static Figure StructureFactor(string name, IReadOnlyList<LabelledEnsemble> curves)
    {
        double reach = curves.Max(curve => Math.Max(3.0 * curve.Ensemble.StructurePeak.Mode, 8) / curve.Lattice.Ly);
        var plot = new Plot("k_y", "S(0, k_y)") { XRange = (0, Math.Min(0.5, reach)) };
        foreach (var (index, (label, ensemble, lattice)) in curves.Index())
        {
            string kept = Invariant($"{100 * ensemble.FractionKept:0}% kept");
            plot.Mean(label is null ? kept : $"{label} ({kept})", Wavenumbers(lattice), ensemble.StructureCut, index);
        }

        return Figure.Row(name, $"The structure factor, over the realizations with the most common stripe count. {Bands}", plot);
    }

    private static Plot Mean(this Plot plot, string? label, double[] x, Estimate[] y, int series)
    {
        plot.Line(label, x, y.Select(mean => mean.Value), Style.Series(series));
        return y.Any(mean => double.IsFinite(mean.Error))
            ? plot.Band(null, x, y.Select(mean => mean.Value - mean.Error), y.Select(mean => mean.Value + mean.Error))
            : plot;
    }
}
