using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Checks;

/// <summary>The numbers of stripes that the theory in time has formed, one for each realization.</summary>
/// <param name="Lattice">The lattice on which it ran.</param>
/// <param name="Counts">The numbers.</param>
/// <param name="Doubt">Why they cannot be held against data, if they cannot.</param>
internal sealed record EvolvedCounts(Lattice Lattice, IReadOnlyList<double> Counts, string? Doubt);

/// <summary>
/// <c>stripe-count</c>: the data's number of stripes or spokes against the theory's. Periods are compared as logarithms.
/// </summary>
internal static class StripeCountCheck
{
    /// <summary>
    /// From a quench, the theory's count has been within this share of the Monte Carlo's; see docs/evolution.md.
    /// </summary>
    private const double Accuracy = 0.25;

    /// <summary>The count N of one quench scatters by this times √N. Thirteen pairs of evolutions gave 0.37.</summary>
    private const double UsualScatter = 0.4;

    /// <summary>From this many realizations on, their own scatter is used if it is larger than the usual one.</summary>
    private const int FewestForScatter = 3;

    /// <summary>The check decides if it would have caught twice or half as many stripes.</summary>
    private static readonly double Effect = Math.Log(2) / CheckRules.Resolution;

    /// <summary>A bridge changes a snapshot's count for a while, so the mean over this many is taken.</summary>
    private const int MostSnapshots = 64;

    public static CheckResult Of(Observation data, TemperatureProfile temperature, EvolvedCounts theory, CheckRules rules)
    {
        if (ColdZone.Of(data.Lattice, temperature) is not { } zone || ColdZone.Of(theory.Lattice, temperature) is not { } evolved)
        {
            return Check.StripeCount.NotApplicable("The cold zone is neither a band nor a ring, so no stripes cross it.");
        }

        if (zone.Breadth != evolved.Breadth)
        {
            return Check.StripeCount.NotApplicable(
                $"The theory ran on {theory.Lattice} sites, and the period depends on the size.");
        }

        if ((rules.Stripes ?? CountIn(data, zone)) is not { } count)
        {
            return Check.StripeCount.NotApplicable("A profile shows no stripes. Give their number as check.stripes.");
        }

        if (theory.Doubt is { } doubt)
        {
            return Check.StripeCount.Inconclusive(doubt);
        }

        if (count == 0 && data.Snapshots.Count == 0)
        {
            return Check.StripeCount.Inconclusive("The time average shows no stripes, as it would if they had moved meanwhile.");
        }

        Estimate formed = Estimate.OfIndependent(theory.Counts);
        double expected = formed.Value * zone.Length / evolved.Length;
        double stripesInTheory = formed.Value * theory.Counts.Count, stripesInData = expected * (data.Run?.Realizations ?? 1);
        double error = Scatter(formed, theory.Counts.Count) * Math.Sqrt((1 / stripesInTheory) + (1 / stripesInData));

        // No stripe at all counts as half a one, which keeps the logarithm finite.
        double deviation = Math.Abs(Math.Log(Math.Max(count, 0.5) / expected));
        string finding = Invariant($"The data has N = {count:0.#} and the theory in time {expected:0.#}; ")
            + $"the logarithms differ by {CheckRules.Small(deviation)}";
        return CheckRules.Judge(
            Check.StripeCount, deviation, Math.Log(1 + Accuracy), rules.Sigmas * error, Effect, finding, error);
    }

    /// <summary>The standard deviation of one realization's count, over √N.</summary>
    private static double Scatter(Estimate mean, int realizations) => realizations < FewestForScatter
        ? UsualScatter
        : Math.Max(UsualScatter, mean.Error * Math.Sqrt(realizations / mean.Value));

    private static double? CountIn(Observation data, ColdZone zone)
    {
        int all = data.Snapshots.Count, used = Math.Min(all, MostSnapshots);
        return all > 0
            ? Enumerable.Range(0, used).Average(index => zone.Count(data.Snapshots[(int)((long)index * all / used)]))
            : data.Densities.Average(density => (double?)zone.Count(density));
    }
}
