using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Simulations;

/// <summary>The density along the coldest line against time, for a simulation or an evolution.</summary>
internal static class Kymograph
{
    /// <summary>The samples are laid on this many even columns, so that uneven times fall in their places.</summary>
    private const int Columns = 400;

    private const double HeightOverWidth = 0.6;

    /// <summary>The figure; null without two samples.</summary>
    public static Figure? Of(StripeHistory history, bool isLogarithmic)
    {
        if (history is not { Samples.Count: > 1, Zone: { } zone })
        {
            return null;
        }

        double[] times = [.. history.Samples.Select(sample => isLogarithmic ? Math.Log10(sample.Sweep) : sample.Sweep)];
        Field[] cuts = [.. history.Samples.Select(sample => sample.Cut.ToField())];
        Field[] columns = [.. Enumerable.Range(0, Columns).Select(column => cuts[Nearest((column + 0.5) / Columns)])];
        var picture = Field.From(new Lattice(Columns, cuts[0].Lattice.Ly), (column, y) => columns[column][0, y]);
        return Figure.Row(
            "kymograph",
            "The density along the coldest line against time, which shows stripes merge and split.",
            new Map(picture, "ρ")
            {
                Colours = ColourScale.Grey,
                Range = (0, 1),
                Extent = (times[0], times[^1], 0, zone.Length),
                Shape = HeightOverWidth,
                XLabel = isLogarithmic ? "log_{10} sweeps" : "sweeps",
                YLabel = zone.Coordinate,
            });

        int Nearest(double share) =>
            Enumerable.Range(0, times.Length).MinBy(index => Math.Abs(times[index] - double.Lerp(times[0], times[^1], share)));
    }
}
