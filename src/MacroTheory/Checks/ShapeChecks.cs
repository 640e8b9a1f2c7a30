using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Observations;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>The verdicts on where the stripes end and on their outline, for a closure that has a steady shape.</summary>
internal sealed class ShapeChecks(Comparison comparison, ShapePrediction shape)
{
    public const string Name = "shape";

    /// <summary>The curves are compared at this many places in each site, to find a crossing between two sites.</summary>
    private const int PlacesPerSite = 20;

    /// <summary>Codes differ in whether a bond takes a site's temperature or its midpoint's, which moves the pattern.</summary>
    private const double BondShift = 0.5;

    private DensityCurve Curve => comparison.Curve;

    private SteadyShape Steady => shape.Steady;

    private int Lx => Steady.Problem.Lx;

    /// <summary>The distance between the data's points, in sites, beyond the one site of a full profile.</summary>
    private double Coarseness => Math.Max(0, (Curve.Coverage * Lx / Curve.Bins.Count) - 1);

    /// <summary>The mean distance, over the two ends, between the places where the data and the shape are halfway up.</summary>
    public CheckResult Boundary()
    {
        double middle = (Steady.PlateauDensity + 0.5) / 2;
        var data = Curve.Interpolant(bin => bin.Density);
        double roughness = Curve.Errors is null ? Curve.TypicalError(Curve.Bins) : 0;
        var errors = Curve.Interpolant(bin => Curve.Errors?[bin.Index] ?? roughness);
        double distance = Distance(data, Steady);

        // The data lies within an error of the middle on both sides of its crossing.
        double error = AtEachEnd(u => Math.Abs(data(u) - middle) < errors(u)) / 2;
        double rounding = AtEachEnd(u => Math.Abs(shape.Density(u) - middle) < comparison.Observation.Rounding) / 2;
        double play = Math.Max(shape.Play(Steady.Tips.Left, comparison.Rules), shape.Play(Steady.Tips.Right, comparison.Rules));
        double range = shape.Range(other => Distance(shape.Density, other));
        return comparison.Judge(
            ProfileChecks.Boundary,
            distance,
            play + BondShift + (Coarseness / 2) + (Steady.LengthError / 2) + range + rounding,
            error,
            Math.Max(Steady.Length, Lx - Steady.Length),
            $"The density is halfway up its step {Small(distance)} sites from where the steady shape has it");

        double Distance(Func<double, double> density, SteadyShape from) =>
            AtEachEnd(u => density(u) > middle != ShapePrediction.Density(from, u) > middle);
    }

    /// <summary>The rms of the data minus the shape's ρ̃, from one tip to the other.</summary>
    public CheckResult Outline()
    {
        double centre = (Steady.Tips.Left + Steady.Tips.Right) / 2;
        List<Bin> bins = [.. Curve.Bins.Where(bin => Math.Abs(Math.IEEERemainder(X(bin) - centre, Lx)) <= Steady.Length / 2)];
        if (bins.Count < ProfileChecks.FewestBins)
        {
            return Undecided(Name, "Too little of the data lies between the stripes' tips.");
        }

        double gap = DensityCurve.Rms(bins, comparison.Deviation);
        string finding =
            $"Along the stripes ρ̃ departs from the steady shape for N = {comparison.Stripes.Count} by {Small(gap)} rms";
        double error = Curve.TypicalError(bins);
        var result = Judge(
            Name,
            gap,
            comparison.Observation.Rounding + DensityCurve.Rms(bins, FromPlay),
            Curve.RmsConfidence(bins, comparison.Rules.Sigmas) * error,
            DensityCurve.Mean(bins, Jump) / 2,
            finding,
            Curve.Errors is null ? null : error);
        if (comparison.Stripes.Source == StripeSource.Assumed)
        {
            result = Undecided(Name, $"{finding}, but that N is a guess. Set check.stripes to decide.") with { Value = gap };
        }

        return result with { Place = (X(bins.MaxBy(bin => Math.Abs(comparison.Deviation(bin)))!), null) };
    }

    private static double Jump(Bin bin) => (2 * Ising.SpontaneousDensity(bin.Temperature)) - 1;

    private double X(Bin bin) => bin.Position * Lx;

    /// <summary>What ρ̃ changes by if the outline moves by its play: across y at both sides, and along x at the tips.</summary>
    private double FromPlay(Bin bin)
    {
        double play = shape.Play(X(bin), comparison.Rules);
        double slope = shape.Density((X(bin) + 0.5) / Lx) - shape.Density((X(bin) - 0.5) / Lx);
        return double.Hypot(2 * play * Jump(bin) / Steady.Problem.Period, (play + (Coarseness / 2)) * slope);
    }

    /// <summary>The length along x, in sites, over which a condition on u holds, shared between the stripes' two ends.</summary>
    private double AtEachEnd(Func<double, bool> holds)
    {
        int places = PlacesPerSite * Lx;
        return Enumerable.Range(0, places).Count(place => holds((double)place / places)) / (2.0 * PlacesPerSite);
    }
}
