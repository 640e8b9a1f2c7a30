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
    /// <summary>A measured interface is sharp if this share of its jump falls within the margin.</summary>
    private const double Sharpness = 0.98;

    /// <summary>Among thousands of noisy points a few always stray, so a measured field fails only if this share does.</summary>
    private const double StrayShare = 0.02;

    /// <summary>A balance can be confirmed only where its error is below this share of the mean current.</summary>
    private const double PreciseCurrent = 0.15;

    /// <summary>However short the interfaces, this many points may stray.</summary>
    private const int FewestStrays = 5;

    /// <summary>
    /// A jump of ρ that is under this share of the one between the phases is no interface, however steep. An average has such
    /// steps where an interface rested for a part of the time.
    /// </summary>
    private const double SmallestJump = 0.75;

    /// <summary>A fit that leaves [0, 1] by more than this has followed the noise, and says nothing of a density.</summary>
    private const double LargestOvershoot = 0.1;

    /// <summary>A mean current below this many rounding errors is no current.</summary>
    private const double FaintestCurrent = 10;

    /// <summary>The fits' own error sets the tolerances for a solution, and noise sets those for a simulation.</summary>
    private static readonly (double Computed, double Measured) DensityTolerance = (0.001, 0.01), StefanTolerance = (0.02, 0.1);

    public static CheckResult Density(PhaseField field)
    {
        var crossings = InterfaceFit.SubcriticalCrossings(field);
        if (crossings.Length == 0)
        {
            return NoSubcriticalInterface(Check.InterfaceDensity);
        }

        double tolerance = field.IsMeasured ? DensityTolerance.Measured : DensityTolerance.Computed;
        var sharp = Array.FindAll(crossings, crossing => field.ShowsPhases(crossing.X, crossing.Y) && IsSharp(field, crossing));
        var fitted = sharp.Select(crossing => (Crossing: crossing, Gap: DensityGap(field, crossing)))
            .Where(point => double.IsFinite(point.Gap.Error)).ToList();
        var violating = fitted.FindAll(point => point.Gap.Value > tolerance + point.Gap.Error);
        double allowedStrays = field.IsMeasured ? Math.Max(FewestStrays, StrayShare * crossings.Length) : 0;

        // Where most of an average is blurred, the few stretches that look sharp do so by chance.
        if (violating.Count > allowedStrays && IsMost(sharp.Length, crossings.Length))
        {
            var gaps = MapOfGaps(violating);
            double largest = gaps.Values.Max();
            return Mapped(Check.InterfaceDensity, Verdict.Fail, largest, tolerance, gaps,
                $"Beside the interfaces ρ differs from its coexistence value by up to {largest:G3}.");
        }

        var confirming = fitted.FindAll(point => point.Gap.Value <= tolerance && point.Gap.Error <= tolerance);
        var map = MapOfGaps(confirming);
        double share = (double)confirming.Count / crossings.Length;
        if (IsMost(confirming.Count, crossings.Length))
        {
            return Mapped(Check.InterfaceDensity, Verdict.Pass, map.Values.Max(), tolerance, map,
                $"Beside the interfaces ρ has its coexistence value, on the {share:0%} of them that can be judged.");
        }

        string remedy = field.IsMeasured ? NeedsSnapshots : "A finer grid would decide it.";
        return Mapped(Check.InterfaceDensity, Verdict.Inconclusive, null, tolerance, map,
            $"{1 - share:0%} of the interface is too blurred, crowded or noisy to judge. {remedy}");

        Field MapOfGaps(List<(Crossing Crossing, Estimate Gap)> points) =>
            MapOf(field.Lattice, points.Select(point => (point.Crossing, point.Gap.Value)));
    }

    /// <summary>The value is Σ|J₊·n − J₋·n| over Σ (|J₊·n| + |J₋·n|)/2, along the interfaces.</summary>
    public static CheckResult Stefan(PhaseField field)
    {
        var crossings = InterfaceFit.SubcriticalCrossings(field);
        if (crossings.Length == 0)
        {
            return NoSubcriticalInterface(Check.Stefan);
        }

        if (field.Currents is not { } currents)
        {
            return Check.Stefan.NotApplicable("It needs the currents.");
        }

        // A blurred interface has no two sides to compare, and continuity covers its sites.
        var repeatsContinuity = Check.Stefan.NotApplicable("In a simulation's time average it would only repeat continuity.");
        var sharp = Array.FindAll(crossings, crossing => IsSharp(field, crossing));
        if (!IsMost(sharp.Length, crossings.Length))
        {
            return repeatsContinuity;
        }

        double tolerance = field.IsMeasured ? StefanTolerance.Measured : StefanTolerance.Computed;
        var fitted = sharp.Select(crossing => Balance(field, crossing, currents))
            .Where(point => double.IsFinite(point.Error)).ToList();
        var result = IsMost(fitted.Count, crossings.Length)
            ? OfBalance(field, fitted, tolerance)
            : Check.Stefan.Result(Verdict.Inconclusive, null, tolerance,
                "Most of the interfaces are too close together to find the currents at them. A larger lattice would decide it.");

        // Counted jumps balance at an interface as anywhere else, so a mismatch in their fits is only noise.
        bool isNoise = field.IsMeasured && result.Verdict != Verdict.Pass && ContinuityCheck.AreCountedJumps(currents);
        return isNoise ? repeatsContinuity : result;
    }

    private static CheckResult OfBalance(PhaseField field, List<FluxBalance> points, double tolerance)
    {
        double flux = Math.Max(FaintestCurrent * field.CurrentResolution, Mean(points, point => point.Flux));
        double beyondErrors = Mean(points, point => Math.Max(0, point.Mismatch - point.Error)) / flux;
        bool violated = beyondErrors > tolerance;

        // A failure rests on all points, and a pass on the precise ones alone.
        var precise = points.FindAll(point => point.Error <= PreciseCurrent * flux);
        bool canPass = !violated && IsMost(precise.Count, points.Count);
        double value = Mean(canPass ? precise : points, point => point.Mismatch) / flux;
        var verdict = Decide(violated, canPass && value <= tolerance);
        var map = MapOf(field.Lattice, points.Select(point => (point.Crossing, point.Mismatch / flux)));
        string remedy = field.IsMeasured ? "A longer average" : "A finer grid";
        return Mapped(Check.Stefan, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"The currents into and out of the interfaces differ by {value:0.#%}, so the interfaces would move.",
            Verdict.Pass => $"The currents into and out of the interfaces balance to {value:0.##%}.",
            _ => (FormattableString)$"The currents differ by {value:0.#%}, within their errors. {remedy} would decide it.",
        });

        static double Mean(List<FluxBalance> points, Func<FluxBalance, double> value) =>
            points.Sum(point => point.Length * value(point)) / points.Sum(point => point.Length);
    }

    private static bool IsMost(int part, int whole) => 2 * part >= whole;

    private static CheckResult NoSubcriticalInterface(Check check) => check.NotApplicable("There is no interface below T_c.");

    /// <summary>The distance from coexistence, on the side where it is more significant.</summary>
    private static Estimate DensityGap(PhaseField field, Crossing crossing)
    {
        var (x, y) = (crossing.X, crossing.Y);
        double edge = field.SpontaneousDensity(x, y);

        // Where ρ_c bends within one cell, as at a kink of T, no smooth fit can follow it.
        double bend = field.SpontaneousDensity(x - 1, y) + field.SpontaneousDensity(x + 1, y)
            + field.SpontaneousDensity(x, y - 1) + field.SpontaneousDensity(x, y + 1) - (4 * edge);
        double noise = Math.Abs(bend) + (NoiseSigmas * field.Noise(crossing.SiteX, crossing.SiteY));
        Estimate high = Gap(dense: true), low = Gap(dense: false);
        return high.Value - high.Error > low.Value - low.Error ? high : low;

        Estimate Gap(bool dense)
        {
            var (value, error) = new InterfaceFit(field, crossing, dense).Density();
            bool hasRunAway = field.IsMeasured && Math.Abs(value - 0.5) > 0.5 + LargestOvershoot;
            double gap = Math.Abs(value - field.InterfaceDensity(x, y, dense));
            return new Estimate(gap, hasRunAway ? double.PositiveInfinity : error + noise);
        }
    }

    private static FluxBalance Balance(PhaseField field, Crossing crossing, (Field, Field) currents)
    {
        var dense = new InterfaceFit(field, crossing, dense: true).NormalCurrent(currents);
        var dilute = new InterfaceFit(field, crossing, dense: false).NormalCurrent(currents);
        double flux = (Math.Abs(dense.Value) + Math.Abs(dilute.Value)) / 2;
        double mismatch = Math.Abs(dense.Value - dilute.Value - field.Geometry.FluxJump(crossing.X, crossing.Y));
        return new FluxBalance(crossing, mismatch, flux, dense.Error + dilute.Error);
    }

    /// <summary>
    /// An interface that wandered during a time average has mixed the two phases round it, and says nothing of either.
    /// </summary>
    private static bool IsSharp(PhaseField field, Crossing crossing)
    {
        if (!field.IsMeasured)
        {
            return true;
        }

        double betweenPhases = (2 * field.SpontaneousDensity(crossing.X, crossing.Y)) - 1;
        double wholeJump = Math.Max(Jump(field.Margin + InterfaceFit.Reach), SmallestJump * betweenPhases);
        return Jump(field.Margin) >= Sharpness * wholeJump;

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
