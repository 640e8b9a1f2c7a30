using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Checks;

/// <summary>A place where T is not smooth. The theory assumes that T changes little over a few sites.</summary>
/// <param name="From">The site before the jump.</param>
/// <param name="Axis">The direction in which T jumps.</param>
/// <param name="Before">T at that site.</param>
/// <param name="After">T at the next.</param>
/// <param name="Wraps">Whether the next site is the first, so that T only fails to be periodic.</param>
internal sealed record TemperatureJump((int X, int Y) From, Axis Axis, double Before, double After, bool Wraps)
{
    /// <summary>
    /// A smaller step, as a share of the range of 1/T, is the grain of a table that was printed with few digits.
    /// </summary>
    private const double SmallestShare = 0.1;

    /// <summary>On a coarse lattice every step is large, so a jump must also be this many times the steps near it.</summary>
    private const double Prominence = 4;

    /// <summary>Those are this many sites away, since a table on another grid spreads a jump over two or three bonds.</summary>
    private const int Reach = 3;

    public string Sentence =>
        $"T jumps from {CheckRules.Temperature(Before)} to {CheckRules.Temperature(After)} "
        + (Axis == Axis.X ? Invariant($"after x = {From.X}") : Invariant($"after y = {From.Y}"))
        + (Wraps ? ", where the periodic lattice wraps round" : "")
        + ", and the theory needs a smooth T.";

    /// <summary>The largest jump; null if T is smooth.</summary>
    public static TemperatureJump? Find(Lattice lattice, TemperatureProfile bath)
    {
        var temperature = bath.OnSites(bath.DependsOnY ? lattice : new Lattice(lattice.Lx, 1));
        double range = (1 / temperature.Values.Min()) - (1 / temperature.Values.Max());
        var jumps =
            from y in Enumerable.Range(0, temperature.Lattice.Ly)
            from x in Enumerable.Range(0, lattice.Lx)
            from axis in (Axis[])[Axis.X, Axis.Y]
            let step = Step(x, y, axis, 0)
            where step > SmallestShare * range
            where step > Prominence * Math.Max(Step(x, y, axis, -Reach), Step(x, y, axis, Reach))
            orderby step descending
            select new TemperatureJump(
                (x, y), axis, At(x, y, axis, 0), At(x, y, axis, 1), axis == Axis.X ? x == lattice.Lx - 1 : y == lattice.Ly - 1);
        return jumps.FirstOrDefault();

        double At(int x, int y, Axis axis, int shift) => axis == Axis.X ? temperature[x + shift, y] : temperature[x, y + shift];

        double Step(int x, int y, Axis axis, int shift) =>
            Math.Abs((1 / At(x, y, axis, shift + 1)) - (1 / At(x, y, axis, shift)));
    }
}
