using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>The map u = (x − origin) / period from a file's x column to the unit box.</summary>
internal sealed record XAxis(double Origin, double Period)
{
    private const string Remedy = "Give the x of the first site with --x-origin and the length of the box with --x-period.";

    /// <summary>Whether x counts lattice sites, so that the period is Lx.</summary>
    public bool CountsSites => Period > 1;

    /// <param name="x">The distinct values of x, ascending.</param>
    /// <param name="reading">The reading in progress.</param>
    public static XAxis Of(double[] x, Reading reading)
    {
        if (x.Length < 2)
        {
            throw reading.Error("a single value of x is not a profile.");
        }

        double first = x[0], last = x[^1], step = (last - first) / (x.Length - 1);
        bool isScaled = first >= 0 && last <= 1;
        bool isEven = x.Index().All(point => Math.Abs(point.Item - first - (point.Index * step)) <= 0.3 * step)
            && (isScaled || x.Skip(1).Zip(x, (b, a) => b - a).All(gap => Math.Abs(gap - step) <= 0.3 * step));
        double origin = reading.Options.XOrigin ?? (isScaled || first == 0 ? 0
            : first == 1 || (first == 0.5 && Math.Abs(step - 1) < 1e-6) ? first
            : first > 0 && first <= step * 1.001 ? 0
            : reading.Options.XPeriod is not null && first > 0 ? 0
            : throw reading.Error(Invariant($"x starts at {first:G6}, not at 0 or 1."), Remedy));
        double period = reading.Options.XPeriod ?? (isScaled && last - first + (2 * step) > 0.95 ? 1
            : last - first == reading.Lattice.Lx ? reading.Lattice.Lx
            : isEven && !isScaled ? Math.Round(x.Length * step, 4)
            : last - origin < reading.Lattice.Lx && last - origin > 0.9 * reading.Lattice.Lx ? reading.Lattice.Lx
            : throw reading.Error(
                Invariant($"x runs from {first:G6} to {last:G6}, which does not tell the length of the box."), Remedy));
        if (!(period > 0) || last - first > period * (1 + 1e-6))
        {
            throw reading.Error(
                Invariant($"x runs from {first:G6} to {last:G6}, which does not fit in a period of {period:G6}."));
        }

        string shifted = origin == 0 ? "x" : Invariant($"(x − {origin:G6})");
        reading.Assume(
            Invariant(
                $"x runs from {first:G6} to {last:G6}, and u = {shifted}{(period == 1 ? "" : Invariant($" / {period:G6}"))}"),
            "--x-origin, --x-period");
        return new XAxis(origin, period);
    }

    /// <summary>The position in [0, 1).</summary>
    public double Scale(double x) => ((x - Origin) / Period) - Math.Floor((x - Origin) / Period);
}
