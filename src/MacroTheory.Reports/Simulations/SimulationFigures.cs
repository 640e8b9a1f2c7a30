using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Text;
using static System.FormattableString;

namespace MacroTheory.Reports.Simulations;

/// <summary>A figure for each measurement of one realization.</summary>
internal sealed class SimulationFigures(SimulationResult result)
{
    private const int SnapshotsInRow = 6, MostSnapshots = 24;
    private const int CurrentBins = 16;

    private readonly SimulationSettings settings = result.Settings;
    private readonly Lattice lattice = result.Settings.Lattice;
    private readonly SimulationCurves curves = new(result);

    public IEnumerable<Figure> All() => ((Figure?[])
    [
        Density(), Profile(), Snapshots(), Series(), Kymograph.Of(result.StripeHistory, isLogarithmic: false), StructureFactor(),
        DenseRows(), StripeCurrent(), Heat(),
    ]).OfType<Figure>();

    /// <summary>The means over <see cref="CurrentBins"/> runs of neighbouring values, as equal in length as can be.</summary>
    private static double[] Binned(double[] values) =>
        [.. values.Index().GroupBy(one => one.Index * CurrentBins / values.Length, one => one.Item).Select(bin => bin.Average())];

    private Figure Density()
    {
        // Where detailed balance holds, the counted currents are noise.
        bool driven = settings.Dynamics == Dynamics.Nonequilibrium && settings.Temperature.Maximum > settings.Temperature.Minimum;
        return Figure.Row(
            "density",
            driven
                ? "The time-averaged density, with streamlines of the counted current in jumps per bond per sweep."
                : "The simulated density, averaged over time. These rates obey detailed balance, so no current is drawn.",
            new Map(result.Density, "ρ")
            {
                Colours = ColourScale.Grey,
                Range = (0, 1),
                Currents = driven ? (result.CurrentX, result.CurrentY) : null,
            });
    }

    private Figure Profile() => Figure.Row(
        "profile",
        "The simulated density, averaged over time and y. The band is one standard error.",
        new Plot("x", "ρ̃").Line(null, curves.X, curves.Density).Band(
            null, curves.X, result.Profile.Select(rho => rho.Value - rho.Error),
            result.Profile.Select(rho => rho.Value + rho.Error)));

    private Figure? Snapshots()
    {
        int all = result.Snapshots.Count, shown = Math.Min(all, MostSnapshots);
        var snapshots = Enumerable.Range(0, shown).Select(index => result.Snapshots[index * (all - 1) / Math.Max(1, shown - 1)]);
        return all == 0 ? null : new Figure(
            "snapshots",
            "Configurations in the course of the run; t counts sweeps." + (shown < all ? $" snapshots.npy has all {all}." : ""),
            lattice.Ly > lattice.Lx ? SnapshotsInRow : SnapshotsInRow / 2,
            [.. snapshots.Select(snapshot => new Map(snapshot.Configuration.ToField(), null)
            {
                Colours = ColourScale.Grey,
                Range = (0, 1),
                Title = Times.Title(snapshot.Sweep),
            })]);
    }

    private Figure Series()
    {
        // White noise is far off the scale of all that follows it.
        var series = result.Series.Skip(result.Series.Count > 2 ? 1 : 0).ToArray();
        double[] times = [.. series.Select(point => (double)point.Sweep)];
        double opening = settings.Sweeps * (1 - settings.AverageLast);
        var stripes = new Plot("sweeps", "stripe count")
            .ShadeX(null, opening, settings.Sweeps)
            .Line("the paper's count", times, series.Select(point => (double)point.Stripes));
        if (result.StripeHistory.Samples.Count > 0)
        {
            var counts = series.Select(point => result.StripeHistory.CountAt(point.Sweep) ?? double.NaN);
            stripes.Line("at any filling", times, counts);
        }

        return Figure.Stack(
            "series",
            "The energy and the number of stripes against time.",
            new Plot("sweeps", "energy per site")
                .ShadeX("averaging window", opening, settings.Sweeps)
                .Line(null, times, series.Select(point => point.EnergyPerSite)),
            stripes);
    }

    private Figure StructureFactor()
    {
        double[] cut = result.StructureCut, k = curves.Wavenumbers;
        int peak = Array.IndexOf(cut, cut.Max()), shown = Math.Min(cut.Length, Math.Max(4 * peak, 8) + 1);
        int halfX = lattice.Lx / 2, halfY = lattice.Ly / 2;
        var centred = Field.From(
            lattice, (x, y) => result.StructureFactor[x - halfX, y - halfY] is > 1e-12 and var s ? Math.Log10(s) : double.NaN);
        return Figure.Row(
            "structure-factor",
            "The structure factor, with k in cycles per site, "
            + Invariant($"and its cut along k_x = 0, which peaks at k_y = {peak}/{lattice.Ly}."),
            new Map(centred, "log_{10} S")
            {
                XLabel = "k_x",
                YLabel = "k_y",
                Extent = (
                    (-halfX - 0.5) / lattice.Lx, 1 + ((-halfX - 0.5) / lattice.Lx), (-halfY - 0.5) / lattice.Ly,
                    1 + ((-halfY - 0.5) / lattice.Ly)),
            },
            new Plot("k_y", "S(0, k_y)").Line(null, k[..shown], cut[..shown], Style.Series(0))
                .Points(null, [k[peak]], [cut[peak]], style: Style.Series(0)));
    }

    private Figure? DenseRows() => result.DenseRows is not { } rows ? null : Figure.Row(
        "dense-rows",
        "The density along the rows that lie deepest inside the dense stripes, against the coexistence density.",
        new Plot("x", "ρ").Line("dense rows", curves.X, rows).Line("ρ_c(T)", curves.X, curves.CoexistenceOnDenseRows));

    private Figure StripeCurrent()
    {
        double[] bonds = [.. curves.X.Select(x => x + 0.5)];
        return Figure.Row(
            "stripe-current",
            "The current along the rows deep inside the stripes, in jumps per bond per sweep, "
            + "with its sign reversed in the dense ones. "
            + "The microscopic formula is sampled sparsely and so is noisier; it is averaged over bins of x.",
            new Plot("x", "∓J_x")
                .Line("counted jumps", bonds, curves.CountedCurrent)
                .Points("microscopic formula", Binned(bonds), Binned(curves.FormulaCurrent))
                .Vertical("probe", settings.Protocol.ProbeColumn(lattice) + 0.5)
                .Horizontal(null, 0));
    }

    private Figure Heat()
    {
        var smoothed = Field.From(lattice, (x, y) =>
            Enumerable.Range(0, 9).Average(near => result.Heat[x - 1 + (near % 3), y - 1 + (near / 3)]));
        return Figure.Row(
            "heat",
            "The heat drawn from the bath per site per sweep: as a map, averaged over 3 × 3 sites, and averaged over y. "
            + "The lattice produces entropy at "
            + $"{Rounding.Number(result.EntropyProduction)} per sweep.",
            new Map(smoothed, "heat") { Colours = ColourScale.Diverging },
            new Plot("x", "heat, averaged over y").Line(null, curves.X, result.Heat.AverageOverY()).Horizontal(null, 0));
    }
}
