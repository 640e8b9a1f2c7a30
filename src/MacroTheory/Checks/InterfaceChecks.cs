using MacroTheory.Continuum.Interfaces;
using MacroTheory.Measurements;
using MacroTheory.Model;
using static MacroTheory.Checks.FieldVerdict;

namespace MacroTheory.Checks;

/// <summary>
/// The two conditions on an interface: ρ = ρ_c or 1 − ρ_c beside it, and the same normal current on both sides.
/// </summary>
internal static class InterfaceChecks
{
    public const string DensityName = "interface-density", StefanName = "stefan";

    /// <summary>A measured interface is sharp if this share of its jump falls within the margin.</summary>
    private const double Sharpness = 0.98;

    /// <summary>Among thousands of noisy points a few always stray, so a measured field fails only if this share does.</summary>
    private const double StrayShare = 0.02;

    /// <summary>A balance can be confirmed only where its error is below this share of the mean current.</summary>
    private const double PreciseCurrent = 0.15;

    public static CheckResult Density(PhaseField field)
    {
        var crossings = InterfaceFit.SubcriticalCrossings(field);
        if (crossings.Length == 0)
        {
            return NoSubcriticalInterface(DensityName);
        }

        double tolerance = field.IsMeasured ? 0.01 : 0.001;
        var points = crossings.Where(crossing => IsSharp(field, crossing))
            .Select(crossing => (Crossing: crossing, Gap: DensityGap(field, crossing)))
            .Where(point => double.IsFinite(point.Gap.Error)).ToList();
        var violations = points.FindAll(point => point.Gap.Value > tolerance + point.Gap.Error);
        bool violated = violations.Count > (field.IsMeasured ? Math.Max(5, StrayShare * crossings.Length) : 0);
        var judged = violated ? violations : points.FindAll(point => Math.Max(point.Gap.Value, point.Gap.Error) <= tolerance);
        var verdict = Decide(violated, satisfied: 2 * judged.Count >= crossings.Length);
        var map = MapOf(field.Lattice, judged.Select(point => (point.Crossing, point.Gap.Value)));
        double value = map.Values.Max(), share = (double)judged.Count / crossings.Length;
        return Mapped(DensityName, verdict, verdict == Verdict.Inconclusive ? null : value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"Beside the interfaces ρ differs from its coexistence value by up to {value:G3}.",
            Verdict.Pass => $"Beside the interfaces ρ has its coexistence value, on the {share:0%} of them that can be judged.",
            _ => (FormattableString)$"{1 - share:0%} of the interface is too blurred, crowded or noisy to judge.",
        });
    }

    /// <summary>The value is Σ|J₊·n − J₋·n| over Σ (|J₊·n| + |J₋·n|)/2, along the interfaces.</summary>
    public static CheckResult Stefan(PhaseField field)
    {
        var crossings = InterfaceFit.SubcriticalCrossings(field);
        if (crossings.Length == 0 || field.Currents is not { } currents)
        {
            return crossings.Length == 0
                ? NoSubcriticalInterface(StefanName)
                : NotApplicable(StefanName, "It needs the currents.");
        }

        double tolerance = field.IsMeasured ? 0.1 : 0.02;
        var points = crossings.Where(crossing => IsSharp(field, crossing)).Select(crossing => Balance(field, crossing, currents))
            .Where(point => double.IsFinite(point.Error)).ToList();
        if (2 * points.Count < crossings.Length)
        {
            return new CheckResult(StefanName, Verdict.Inconclusive, null, tolerance,
                "Most of the interfaces are too blurred or too close together to find the currents at them.");
        }

        double flux = Math.Max(10 * field.CurrentResolution, Mean(points, point => point.Flux));
        double certain = Mean(points, point => Math.Max(0, point.Mismatch - point.Error)) / flux;
        var precise = points.FindAll(point => point.Error <= PreciseCurrent * flux);
        bool resolved = 2 * precise.Count >= points.Count;
        double value = Mean(resolved && certain <= tolerance ? precise : points, point => point.Mismatch) / flux;
        var verdict = Decide(certain > tolerance, resolved && value <= tolerance);
        var map = MapOf(field.Lattice, points.Select(point => (point.Crossing, point.Mismatch / flux)));
        return Mapped(StefanName, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"The currents into and out of the interfaces differ by {value:0.#%}, so the interfaces would move.",
            Verdict.Pass => $"The currents into and out of the interfaces balance to {value:0.##%}.",
            _ => (FormattableString)$"The currents into and out of the interfaces differ by {value:0.#%}, within their errors.",
        });

        static double Mean(List<FluxBalance> points, Func<FluxBalance, double> value) =>
            points.Sum(point => point.Length * value(point)) / points.Sum(point => point.Length);
    }

    private static CheckResult NoSubcriticalInterface(string name) => NotApplicable(name, "There is no interface below T_c.");

    /// <summary>The distance from coexistence, on the side where it is more significant.</summary>
    private static Estimate DensityGap(PhaseField field, Crossing crossing)
    {
        var (x, y) = (crossing.X, crossing.Y);
        double edge = field.SpontaneousDensity(x, y);

        // Where ρ_c bends within one cell, as at a kink of T, no smooth fit can follow it.
        double bend = field.SpontaneousDensity(x - 1, y) + field.SpontaneousDensity(x + 1, y)
            + field.SpontaneousDensity(x, y - 1) + field.SpontaneousDensity(x, y + 1) - (4 * edge);
        double noise = Math.Abs(bend) + (3 * field.Noise(crossing.SiteX, crossing.SiteY));
        Estimate high = Gap(dense: true, edge), low = Gap(dense: false, 1 - edge);
        return high.Value - high.Error > low.Value - low.Error ? high : low;

        Estimate Gap(bool dense, double expected)
        {
            var (value, error) = new InterfaceFit(field, crossing, dense).Density();
            return new Estimate(Math.Abs(value - expected), error + noise);
        }
    }

    private static FluxBalance Balance(PhaseField field, Crossing crossing, (Field, Field) currents)
    {
        var dense = new InterfaceFit(field, crossing, dense: true).NormalCurrent(currents);
        var dilute = new InterfaceFit(field, crossing, dense: false).NormalCurrent(currents);
        double flux = (Math.Abs(dense.Value) + Math.Abs(dilute.Value)) / 2;
        return new FluxBalance(crossing, Math.Abs(dense.Value - dilute.Value), flux, dense.Error + dilute.Error);
    }

    /// <summary>
    /// An interface that wandered during a time average has mixed the two phases round it, and says nothing of either.
    /// </summary>
    private static bool IsSharp(PhaseField field, Crossing crossing)
    {
        return !field.IsMeasured || Jump(field.Margin) >= Sharpness * Math.Max(Jump(field.Margin + InterfaceFit.Reach), 0.1);

        double Jump(double distance) => At(distance) - At(-distance);

        double At(double distance) =>
            field.Density.Interpolate(crossing.X + (distance * crossing.Normal.X), crossing.Y + (distance * crossing.Normal.Y));
    }

    private static Field MapOf(Lattice lattice, IEnumerable<(Crossing Crossing, double Value)> points)
    {
        var map = new Field(lattice);
        foreach (var (crossing, value) in points)
        {
            for (int end = 0; end < 2; end++)
            {
                var (x, y, _) = crossing.End(end, lattice);
                map[x, y] = Math.Max(map[x, y], value);
            }
        }

        return map;
    }

    private sealed record FluxBalance(Crossing Crossing, double Mismatch, double Flux, double Error)
    {
        /// <summary>The length of interface that one crossed bond stands for.</summary>
        public double Length => 1 / (Math.Abs(Crossing.Normal.X) + Math.Abs(Crossing.Normal.Y));
    }
}
