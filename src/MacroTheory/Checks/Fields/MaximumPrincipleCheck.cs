using System.Runtime.CompilerServices;
using MacroTheory.Model;
using static MacroTheory.Checks.FieldVerdict;

namespace MacroTheory.Checks;

/// <summary>
/// Under Fick's law, ρ in each domain stays between the lowest and the highest value on the domain's interfaces.
/// </summary>
internal static class MaximumPrincipleCheck
{
    /// <summary>A solution is held to a hundred times the solver's error, and a time average to what it resolves.</summary>
    private const double ComputedTolerance = 1e-7, MeasuredTolerance = 0.01;

    public static CheckResult Of(PhaseField field)
    {
        if (field.Geometry.Crossings.Length == 0)
        {
            return NoInterface(Check.MaximumPrinciple);
        }

        double tolerance = field.IsMeasured ? MeasuredTolerance : ComputedTolerance;
        var domains = new Clusters(field.Lattice, field.Geometry.Dense);
        var ranges = BoundaryRanges(field, domains);
        Field convicting = new(field.Lattice), eitherWay = new(field.Lattice);
        int judged = 0, precise = 0;
        foreach (int site in Enumerable.Range(0, field.Lattice.Sites).Where(site => IsClearOfInterfaces(field, site)))
        {
            var (y, x) = Math.DivRem(site, field.Lattice.Lx);
            var (lowest, highest) = ranges[domains.Labels[site]];
            var (purity, error, peak) = Neighbourhood(field, x, y);
            double tooPure = Math.Max(purity - highest, peak) - error, tooMixed = lowest - purity - error;
            eitherWay[x, y] = Math.Max(0, Math.Max(tooPure, tooMixed));

            // Wandering interfaces pull a time average towards 1/2, so only an excess of purity can convict it.
            convicting[x, y] = field.IsMeasured ? Math.Max(0, tooPure) : eitherWay[x, y];
            judged++;
            precise += error <= tolerance ? 1 : 0;
        }

        bool violated = convicting.Values.Max() > tolerance, suspect = eitherWay.Values.Max() > tolerance;
        var verdict = Decide(violated, satisfied: !suspect && 2 * precise > judged);
        var map = violated ? convicting : eitherWay;
        double value = map.Values.Max();
        return Mapped(Check.MaximumPrinciple, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"Inside a domain ρ goes {value:G3} beyond the values round it, which Fick's law forbids.",
            Verdict.Pass => $"In every domain the extremes of ρ lie on the boundary.",
            _ when suspect => $"In a domain ρ is {value:G3} too near to 1/2, as blur would also make it. {NeedsSnapshots}",
            _ => (FormattableString)$"The field is too noisy or blurred, or its domains too thin, to judge. {NeedsSnapshots}",
        });
    }

    /// <summary>A measured site is averaged with its neighbours, which must lie beyond the margin too.</summary>
    private static bool IsClearOfInterfaces(PhaseField field, int site) => !field.IsMeasured
        || (field.Geometry.Depth.Values[site] >= field.Margin + 1
            && field.ShowsPhases(site % field.Lattice.Lx, site / field.Lattice.Lx));

    /// <summary>The least and the greatest purity on each domain's interfaces.</summary>
    private static (double Lowest, double Highest)[] BoundaryRanges(PhaseField field, Clusters domains)
    {
        var ranges = domains.All.Select(_ => (Lowest: 1.0, Highest: 0.0)).ToArray();
        foreach (var crossing in field.Geometry.Crossings)
        {
            for (int end = 0; end < 2; end++)
            {
                var (x, y, _) = crossing.End(end, field.Lattice);
                bool dense = field.Geometry.IsDense(x, y);
                double density = field.InterfaceDensity(crossing.X, crossing.Y, dense), edge = dense ? density : 1 - density;
                ref var range = ref ranges[domains.Labels[field.Lattice.Index(x, y)]];
                range = (Math.Min(range.Lowest, edge), Math.Max(range.Highest, edge));
            }
        }

        return ranges;
    }

    /// <summary>
    /// The share of the site's own phase, ρ or 1 − ρ. A measured one is the mean of five sites, with an error. For a computed
    /// one the principle holds in every subdomain too, so the peak is how far it stands out from all four neighbours.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Purity, double Error, double Peak) Neighbourhood(PhaseField field, int x, int y)
    {
        bool dense = field.Geometry.IsDense(x, y), inside = true;
        double own = Purity(x, y), sum = own, lowest = double.MaxValue, highest = double.MinValue;
        foreach (var (i, j) in (ReadOnlySpan<(int, int)>)[(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)])
        {
            double purity = Purity(i, j);
            (sum, lowest, highest) = (sum + purity, Math.Min(lowest, purity), Math.Max(highest, purity));
            inside &= field.Geometry.IsDense(i, j) == dense;
        }

        double spread = Math.Max(own, highest) - Math.Min(own, lowest);
        return field.IsMeasured
            ? (sum / 5, spread + (NoiseSigmas * field.Noise(x, y)), 0)
            : (own, 0, inside ? Math.Max(own - highest, lowest - own) : 0);

        double Purity(int i, int j) => dense ? field.Density[i, j] : 1 - field.Density[i, j];
    }
}
