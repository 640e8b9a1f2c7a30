using MacroTheory.Evolution;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Simulations;
using MacroTheory.Studies.Evolutions;

namespace MacroTheory.Reports.Evolutions;

/// <summary>The figures of <c>evolve</c>. Maps and series are those of the first realization.</summary>
internal sealed class EvolutionFigures(EvolutionResult result)
{
    private const int FramesShown = 6;

    /// <summary>The pictures of a strip are at least this factor apart in time.</summary>
    private const double FrameRatio = 3;

    private readonly EvolvedPattern pattern = result.Patterns[0];
    private readonly Lattice lattice = result.Case.Lattice;

    public IEnumerable<Figure?> All() =>
        [Comparison(), Pattern(), Profile(), Frames(), Series(), Kymograph.Of(pattern.History.Stripes, isLogarithmic: true)];

    /// <summary>The panel of a density on any grid over the lattice.</summary>
    private Map Density(Field density, string? title, string? quantity = null, (Field, Field)? currents = null)
    {
        double left = -0.5 * lattice.Lx / density.Lattice.Lx, bottom = -0.5 * lattice.Ly / density.Lattice.Ly;
        return new Map(density, quantity)
        {
            Colours = ColourScale.Grey,
            Range = (0, 1),
            Extent = (left, left + lattice.Lx, bottom, bottom + lattice.Ly),
            Currents = currents,
            Title = title,
        };
    }

    private Figure Pattern()
    {
        FinalState final = pattern.Final;
        var currents = pattern.Settings.IsDriven ? (final.Currents.CurrentX, final.Currents.CurrentY) : ((Field, Field)?)null;
        string flow = currents is null ? "" : ", with streamlines of its current in jumps per bond per sweep";
        return Figure.Row(
            "pattern",
            $"The theory's density at the end{flow}.",
            Density(final.Density, Times.Title(final.Sweeps), "ρ", currents));
    }

    private Figure? Comparison() => result.Simulation is not { First: var simulated } ? null : Figure.Row(
        "comparison",
        "The simulation's last configuration, and the theory's last density. Black is full. Their starts have different noise.",
        Density(simulated.Final.ToField(), $"simulation, {Times.Title(simulated.Settings.Sweeps)}"),
        Density(pattern.Final.Density, $"theory, {Times.Title(pattern.Final.Sweeps)}"));

    private Figure Profile()
    {
        double[] x = [.. result.Profile.Select((_, site) => (double)site)];
        var (plot, orientation) = (new Plot("x", "ρ̃"), result.Case.Orientation);
        if (result.Simulation is not { Means.Profile: var simulated })
        {
            plot.Line(null, x, result.Profile.Select(rho => rho.Value));
            return Figure.Row("profile", "The theory's density at the end, averaged over y.", plot).Turn(orientation);
        }

        plot.Line("simulation", x, simulated.Select(rho => rho.Value), Style.Data)
            .Band(null, x, simulated.Select(rho => rho.Value - rho.Error), simulated.Select(rho => rho.Value + rho.Error))
            .Line("theory", x, result.Profile.Select(rho => rho.Value), Style.Series(1));
        return Figure.Row(
            "profile",
            "The density averaged over y: the theory's at its end, and the simulation's time average with one standard error.",
            plot).Turn(orientation);
    }

    private Figure Frames()
    {
        List<(long Sweep, Picture Picture)> shown = [];
        foreach (var frame in pattern.History.Frames.Reverse())
        {
            if (shown.Count == 0 || (shown.Count < FramesShown && FrameRatio * frame.Sweep <= shown[0].Sweep))
            {
                shown.Insert(0, frame);
            }
        }

        return new Figure(
            "frames",
            "The theory's density in the course of time; t counts sweeps.",
            Math.Min(lattice.Ly > lattice.Lx ? FramesShown : FramesShown / 2, shown.Count),
            [.. shown.Select(frame => Density(frame.Picture.ToField(), Times.Title(frame.Sweep)))]);
    }

    private Figure Series()
    {
        const string Change = "the mean of |∂ρ/∂t| times t, which falls to zero as a pattern becomes steady";
        var series = pattern.History.Series;
        var change = new Plot("sweeps", "t ⟨|∂ρ/∂t|⟩") { LogX = true }
            .Line(null, series.Select(point => (double)point.Sweep), series.Select(point => point.Sweep * point.Activity));
        if (pattern.Count is null)
        {
            return Figure.Row("series", $"How fast the density changes: {Change}.", change);
        }

        var count = new Plot("sweeps", "N") { LogX = true };
        if (result.Simulation is { First.StripeHistory: { Samples.Count: > 0 } simulated })
        {
            AddCount("simulation", simulated, Style.Data);
        }

        AddCount(result.Simulation is null ? null : "theory", pattern.History.Stripes, Style.Series(0));
        return Figure.Stack("series", $"The number of dense domains that the coldest line crosses, and {Change}.", count, change);

        void AddCount(string? label, StripeHistory history, Style style)
        {
            var samples = history.Samples.Where(sample => sample.Sweep > 0).ToArray();
            count.Line(label, samples.Select(one => (double)one.Sweep), samples.Select(one => (double)one.Count), style);
        }
    }
}
