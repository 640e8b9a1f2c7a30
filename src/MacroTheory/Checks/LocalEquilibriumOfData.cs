using MacroTheory.Model;
using MacroTheory.Observations;
using MathNet.Numerics.Distributions;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>
/// Tests ρ ∉ (1 − ρ_c, ρ_c) on data. Interfaces wander, so a time average mixes the phases and lands in that band without being
/// metastable. Only snapshots can fail, where a phase holds more defects than the 1 − ρ_c of coexistence.
/// </summary>
internal static class LocalEquilibriumOfData
{
    public const string Name = "local-equilibrium";

    /// <summary>Snapshots pass only if a violation this deep throughout their bulk would have failed.</summary>
    private const double ShallowestViolation = 0.01;

    public static CheckResult Check(Observation observation, TemperatureProfile temperature, CheckRules rules) =>
        temperature.Minimum >= Ising.CriticalTemperature
            ? NotApplicable(Name, "The temperature is nowhere below T_c, so no density is metastable.")
            : observation.Snapshots.Count > 0 ? OnSnapshots(observation.Snapshots, temperature, rules)
            : OnAverages(observation, temperature);

    private static CheckResult OnAverages(Observation observation, TemperatureProfile temperature)
    {
        bool isOutside = observation.Densities.Count > 0 && observation.Densities.All(field =>
            Enumerable.Range(0, field.Lattice.Ly).All(y => Enumerable.Range(0, field.Lattice.Lx).All(x =>
                Math.Max(field[x, y], 1 - field[x, y]) + observation.Rounding
                >= Ising.SpontaneousDensity(temperature.At(field.Lattice, x, y)))));
        return isOutside
            ? new CheckResult(
                Name, Verdict.Pass, 0, observation.Rounding, "The density lies outside the metastable band at every site.")
            : Undecided(Name, (observation.Densities.Count > 0
                ? "The time average enters the band between 1 − ρ_c and ρ_c, as it must wherever interfaces wander."
                : "An average over y mixes the two phases.") + " Only snapshots can tell that from a metastable state.");
    }

    private static CheckResult OnSnapshots(
        IReadOnlyList<Configuration> snapshots, TemperatureProfile temperature, CheckRules rules)
    {
        var census = new DefectCensus(snapshots[0].Lattice, temperature, rules);
        foreach (var snapshot in snapshots)
        {
            census.Add(snapshot);
        }

        var regions = Regions(census.Cells).ToList();
        double sigmas = -Normal.InvCDF(0, 1, Normal.CDF(0, 1, -rules.Sigmas) / (2.0 * regions.Count));
        var findings =
            from counts in new[] { census.Bulk, census.Everywhere }
            from region in regions
            let count = Sum(counts, census.Cells, region)
            where count.Sites > 0
            let depth = (count.Defects - count.Expected) / count.Sites
            select (Region: region, Count: count, Excess: depth, Tolerance: Tolerance(count));
        var (where, worst, excess, tolerance) = findings.DefaultIfEmpty().MaxBy(finding => finding.Excess / finding.Tolerance);
        if (worst.Sites == 0)
        {
            return Undecided(Name, "The temperature is everywhere too near T_c, or above it, to tell a defect from a domain.");
        }

        var place = Centre(where, snapshots[0].Lattice, census.Cells);
        string finding = FormattableString.Invariant($"near x = {place.X:0}{(place.Y is { } y ? $", y = {y:0}" : "")}, ")
            + $"the minority phase takes {Small(worst.Defects / worst.Sites)} of the sites "
            + $"against 1 − ρ_c = {Small(worst.Expected / worst.Sites)}";
        var bulk = census.Bulk.Aggregate((a, b) => a + b);
        double planted = ShallowestViolation * bulk.Sites;
        var (verdict, reason) = excess > tolerance
            ? (Verdict.Fail, $"A region is metastable: {finding}, an excess beyond the tolerance of {Small(tolerance)}.")
            : bulk.Sites > 0 && Margin(bulk.Variance + planted) <= planted
            ? (Verdict.Pass, $"No region of the {snapshots.Count} snapshot(s) is metastable away from interfaces. "
                + $"At worst, {finding}, within the tolerance of {Small(tolerance)}.")
            : (Verdict.Inconclusive, $"Only {bulk.Sites:0} sites are cold and away from interfaces: too few to decide.");
        return new CheckResult(Name, verdict, Math.Max(0, excess), tolerance, reason) { Place = place };

        double Margin(double variance) => sigmas * Math.Sqrt(census.Persistence * Math.Max(1, variance));

        double Tolerance(DefectCount count) =>
            (count.Allowed - count.Expected + Margin(Math.Max(count.Variance, count.Allowed))) / count.Sites;
    }

    /// <summary>Squares of doubling size, and strips along y, that overlap by half. Lengths are in cells.</summary>
    private static IEnumerable<Region> Regions(Lattice cells) =>
        from side in Enumerable.Range(2, 29).Select(power => 1 << power).TakeWhile(side => side <= 4 || side / 2 < cells.Lx)
        from height in new[] { Math.Min(side, cells.Ly), cells.Ly }.Distinct()
        let width = Math.Min(side, cells.Lx)
        from left in Starts(width, cells.Lx)
        from bottom in Starts(height, cells.Ly)
        select new Region(left, bottom, width, height);

    private static IEnumerable<int> Starts(int length, int period) =>
        length == period ? [0] : Enumerable.Range(0, period).Where(start => start % (length / 2) == 0);

    private static DefectCount Sum(DefectCount[] counts, Lattice cells, Region region)
    {
        DefectCount sum = default;
        for (int y = 0; y < region.Height; y++)
        {
            for (int x = 0; x < region.Width; x++)
            {
                sum += counts[cells.Index(region.Left + x, region.Bottom + y)];
            }
        }

        return sum;
    }

    private static (double X, double? Y) Centre(Region region, Lattice lattice, Lattice cells) => (
        (region.Left + (region.Width / 2.0)) * DefectCensus.CellSide % lattice.Lx,
        region.Height == cells.Ly ? null : (region.Bottom + (region.Height / 2.0)) * DefectCensus.CellSide % lattice.Ly);

    private readonly record struct Region(int Left, int Bottom, int Width, int Height);
}
