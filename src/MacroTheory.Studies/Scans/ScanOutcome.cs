using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Scans;

/// <summary>The points that differ only along one axis of the scan.</summary>
/// <param name="FixedKeys">The keys of the other axes.</param>
/// <param name="Points">The points, in the order of the axis.</param>
internal sealed record ScanCurve(IReadOnlyList<string> FixedKeys, IReadOnlyList<PointResult> Points)
{
    /// <summary>"amplitude = 0.2"; empty if the scan has no other axis.</summary>
    public string Name => Points[0].Point.Describe(FixedKeys);
}

/// <summary>A quantity whose growth with Lx is fitted.</summary>
/// <param name="Name">Its column in scan.csv.</param>
/// <param name="Of">Its value at a point, given that point's ensemble or a bootstrap sample of it.</param>
internal sealed record ScalingQuantity(string Name, Func<ScanPoint, Ensemble, Estimate> Of);

/// <summary>The power law of one quantity along one curve; null where too few of its means are positive.</summary>
internal sealed record ScalingFit(ScalingQuantity Quantity, ScanCurve Curve, PowerLaw? Law)
{
    public string Name => Quantity.Name + (Curve.Name == "" ? "" : $" at {Curve.Name}");
}

/// <summary>A finished scan, and its power laws in Lx.</summary>
internal sealed class ScanOutcome
{
    public ScanOutcome(ScanPlan plan, IReadOnlyList<PointResult> points)
    {
        Plan = plan;
        Points = points;
        StripeCount = new(plan.RescaleTo is null ? "stripe_count" : "stripe_count_rescaled", Rescaled);
        ScalingQuantity[] quantities = [StripeCount, Current, StructurePeak];
        Fits = !plan.Simulates ? [] :
        [
            .. from quantity in quantities
               from curve in CurvesAlong(SystemSection.Lx.Name)
               let sizes = curve.Points.Select(result =>
                   new SizedEnsemble(result.Lx, result.Ensemble!, sample => quantity.Of(result.Point, sample).Value))
               select new ScalingFit(quantity, curve, PowerLaw.Of(sizes)),
        ];
    }

    public static ScalingQuantity Current { get; } = new("current", (_, ensemble) => ensemble.Current);

    public static ScalingQuantity StructurePeak { get; } = new("structure_peak", (_, ensemble) => ensemble.StructurePeak.Height);

    /// <summary>The stripe count, rescaled if the case asks for that.</summary>
    public ScalingQuantity StripeCount { get; }

    public ScanPlan Plan { get; }

    public IReadOnlyList<PointResult> Points { get; }

    public IReadOnlyList<ScalingFit> Fits { get; }

    public IEnumerable<string> TheoryColumns => Points.SelectMany(result => result.TheoryValues.Keys).Distinct();

    /// <summary>
    /// What a reader of the tables should know: which points' realizations had warnings, and what was not fitted.
    /// </summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            var warned = Points.Where(result => result.Ensemble?.Warned > 0).ToArray();
            if (warned is [var first, ..])
            {
                int count = warned.Sum(result => result.Ensemble!.Warned);
                yield return $"{Plural.Of(count, "realization")}, at {warned.Length} of {Plural.Of(Points.Count, "point")}, "
                    + $"{Plural.Verb(count, "has", "have")} warnings; see each point's realizations.csv. "
                    + $"At {first.Point.Describe(Plan.Keys)}: "
                    + first.Ensemble!.Realizations.SelectMany(one => one.Warnings).First();
            }

            foreach (ScalingFit fit in Fits.Where(fit => (fit.Law?.Sizes.Count ?? 0) < fit.Curve.Points.Count))
            {
                yield return $"The power law of {fit.Name} leaves out sizes whose mean is not positive. "
                    + "To include them, raise simulation.sweeps or simulation.realizations.";
            }
        }
    }

    /// <summary>The curves along the axis of a key; none unless it takes several values.</summary>
    public IReadOnlyList<ScanCurve> CurvesAlong(string key)
    {
        if (Plan.Axes.FirstOrDefault(axis => axis.Length > 1 && axis.Lists.Any(list => list.Name == key)) is not { } along)
        {
            return [];
        }

        string[] others = [.. Plan.Keys.Except(along.Lists.Select(list => list.Name))];
        return [.. Points.GroupBy(result => result.Point.Describe(others)).Select(group => new ScanCurve(others, [.. group]))];
    }

    /// <summary>At fixed Lx the number of stripes is proportional to Ly.</summary>
    private Estimate Rescaled(ScanPoint point, Ensemble ensemble)
    {
        double factor = Plan.RescaleTo * point.Case.Lattice.Lx / point.Case.Lattice.Ly ?? 1;
        Estimate count = ensemble.StripeCount;
        return new Estimate(factor * count.Value, factor * count.Error);
    }
}
