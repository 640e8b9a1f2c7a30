using MacroTheory.Model;
using static MacroTheory.Checks.FieldVerdict;

namespace MacroTheory.Checks;

/// <summary>
/// Under Fick's law, ρ in each domain stays between the lowest and the highest value on the domain's interfaces.
/// </summary>
internal static class MaximumPrincipleCheck
{
    public const string Name = "maximum-principle";

    public static CheckResult Of(PhaseField field)
    {
        if (field.Geometry.Crossings.Length == 0)
        {
            return NoInterface(Name);
        }

        double tolerance = field.IsMeasured ? 0.01 : 1e-7;
        var domains = new Clusters(field.Lattice, field.Geometry.Dense);
        var ranges = BoundaryRanges(field, domains);
        int judged = 0, clear = 0;
        var convicting = new Field(field.Lattice);
        var map = Field.From(field.Lattice, (x, y) =>
        {
            if (field.IsMeasured && field.Geometry.Depth[x, y] < field.Margin + 1)
            {
                return 0;
            }

            var (lowest, highest) = ranges[domains.Labels[field.Lattice.Index(x, y)]];
            var (purity, error, peak) = Neighbourhood(field, x, y);
            double over = Math.Max(purity - highest, peak), under = lowest - purity;

            // Wandering interfaces pull a time average towards 1/2, so only an excess of purity can convict it.
            convicting[x, y] = Math.Max(0, (field.IsMeasured ? over : Math.Max(over, under)) - error);
            (judged, clear) = (judged + 1, clear + (error <= tolerance ? 1 : 0));
            return Math.Max(0, Math.Max(over, under) - error);
        });
        bool violated = convicting.Values.Max() > tolerance, suspect = map.Values.Max() > tolerance;
        var verdict = Decide(violated, !suspect && 2 * clear > judged);
        map = violated ? convicting : map;
        double value = map.Values.Max();
        return Mapped(Name, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"Inside a domain ρ goes {value:G3} beyond the values round it, which Fick's law forbids.",
            Verdict.Pass => $"In each of the {domains.All.Count} domains the extremes of ρ lie on the boundary.",
            _ when suspect => $"Inside a domain ρ is {value:G3} nearer to 1/2 than on its boundary, as blur would also make it.",
            _ => (FormattableString)$"The field is too noisy or too blurred, or its domains too thin, to find their extremes.",
        });
    }

    private static (double Lowest, double Highest)[] BoundaryRanges(PhaseField field, Clusters domains)
    {
        var ranges = domains.All.Select(_ => (Lowest: 1.0, Highest: 0.0)).ToArray();
        foreach (var crossing in field.Geometry.Crossings)
        {
            double edge = field.SpontaneousDensity(crossing.X, crossing.Y);
            for (int end = 0; end < 2; end++)
            {
                var (x, y, _) = crossing.End(end, field.Lattice);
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

        return field.IsMeasured
            ? (sum / 5, Math.Max(own, highest) - Math.Min(own, lowest) + (3 * field.Noise(x, y)), 0)
            : (own, 0, inside ? Math.Max(own - highest, lowest - own) : 0);

        double Purity(int i, int j) => dense ? field.Density[i, j] : 1 - field.Density[i, j];
    }
}
