using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Studies.Scans;

/// <summary>The points that differ only along one axis of the scan.</summary>
/// <param name="FixedKeys">The keys of the other axes.</param>
/// <param name="Points">The points, in the order of the axis.</param>
internal sealed record ScanCurve(IReadOnlyList<string> FixedKeys, IReadOnlyList<PointResult> Points)
{
    /// <summary>"amplitude = 0.2"; empty if the scan has no other axis.</summary>
    public string Name => Points[0].Point.Describe(FixedKeys);
}

/// <summary>The power law of one observable along one curve; null where too few of its means are positive.</summary>
/// <param name="Observable">The observable at the scan's first point, for its names.</param>
/// <param name="Curve">The points.</param>
/// <param name="Law">The fit.</param>
internal sealed record ScalingFit(Observable Observable, ScanCurve Curve, PowerLaw? Law)
{
    public string Name => Observable.Column + (Curve.Name == "" ? "" : $" at {Curve.Name}");
}

/// <summary>A finished scan, and its power laws in Lx.</summary>
internal sealed class ScanOutcome
{
    public ScanOutcome(ScanPlan plan, IReadOnlyList<PointResult> points)
    {
        (Plan, Points) = (plan, points);
        Fits =
        [
            .. from observable in Observables
               from curve in CurvesAlong(SizeKey)
               let sizes = from point in curve.Points
                           let one = At(point, observable)
                           select new SizedMean(point.Lx, one.Mean.Value, one.Resample)
               select new ScalingFit(observable, curve, PowerLaw.Of(sizes)),
        ];
    }

    /// <summary>What the long runs measure, as the first point has it. Every point has the same list.</summary>
    public IEnumerable<Observable> Observables => Points[0].Observables.Select(one => Rescaled(Points[0].Point, one));

    public Orientation Orientation => Points[0].Point.Case.Orientation;

    /// <summary>The key that sets the length along the gradient. With an aspect ratio it is lattice.lx, for a T(y) too.</summary>
    public string SizeKey => Orientation.IsTransposed && Plan.Document[ScanSection.AspectRatio.Name] is null
        ? SystemSection.Ly.Name
        : SystemSection.Lx.Name;

    public ScanPlan Plan { get; }

    public IReadOnlyList<PointResult> Points { get; }

    public IReadOnlyList<ScalingFit> Fits { get; }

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
            else if (Points.Where(result => result.RunWarnings.Count > 0).ToArray() is [var one, ..] others)
            {
                yield return $"There are warnings at {others.Length} of {Plural.Of(Points.Count, "point")}; see their reports. "
                    + $"At {one.Point.Describe(Plan.Keys)}: {one.RunWarnings[0]}";
            }

            foreach (ScalingFit fit in Fits.Where(LeavesOutSizes))
            {
                yield return $"The power law of {fit.Name} leaves out sizes whose mean is not positive. "
                    + "To include them, raise the sweeps or the realizations.";
            }
        }
    }

    /// <summary>One of <see cref="Observables"/> at a point.</summary>
    public Observable At(PointResult point, Observable observable) =>
        point.Observables.Select(one => Rescaled(point.Point, one)).First(one => one.Column == observable.Column);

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

    /// <summary>A quantity that the case does not have at all, such as a period without stripes, is not missed.</summary>
    private bool LeavesOutSizes(ScalingFit fit) => fit.Curve.Points.Any(point => At(point, fit.Observable).Mean.Value <= 0);

    /// <summary>At fixed Lx the number of stripes is proportional to Ly, so the case may ask for it at another Ly.</summary>
    private Observable Rescaled(ScanPoint point, Observable one)
    {
        if (one.Quantity != Observable.StripeCount || Plan.RescaleTo is not { } ratio)
        {
            return one;
        }

        double factor = ratio * point.Case.Upright.Lattice.Lx / point.Case.Upright.Lattice.Ly;
        return one with
        {
            Column = one.Column + "_rescaled",
            Mean = new Estimate(factor * one.Mean.Value, factor * one.Mean.Error),
            Resample = one.Resample is { } resample ? random => factor * resample(random) : null,
        };
    }
}
