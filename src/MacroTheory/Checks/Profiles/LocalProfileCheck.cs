using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;
using static System.FormattableString;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>
/// The verdict <c>profile</c>: the density against the prediction in each of some stretches, which together cover the box. No
/// surplus in one place can hide behind a deficit in another, as it can in the mean over a zone.
/// </summary>
internal sealed class LocalProfileCheck(Comparison comparison, DensityAllowance allowance)
{
    /// <summary>Fewer stretches would average over the dip of a dumbbell, and more would each be noisier.</summary>
    private const int Stretches = 16;

    /// <summary>A pass needs a narrow tolerance over this share of the data. Round a step it is wide in any case.</summary>
    private const double LeastShare = 0.5;

    /// <summary>
    /// Without a steady shape, the share of each phase in a zone of domains is open by this much. It is the deepest dip in ρ̃ of
    /// the shapes that can be solved for.
    /// </summary>
    private const double OpenShare = 0.2;

    private readonly ShapeChecks? outline = comparison.Shape is { } shape ? new(comparison, shape) : null;

    /// <summary>The line on which domains end, where no plateau sets a boundary.</summary>
    private readonly ZoneBoundary? criticalLine = comparison.Boundary is null
        ? ZoneBoundary.At(Ising.CriticalTemperature, comparison.Prediction, comparison.Observation.Lattice, comparison.Rules)
        : null;

    private static Check Check => Check.Profile;

    private DensityCurve Curve => comparison.Curve;

    public CheckResult Result()
    {
        List<Bin> predicted = [.. Curve.Bins.Where(bin => double.IsFinite(comparison.Expected[bin.Index]))];
        if (predicted.Count == 0)
        {
            return Check.NotApplicable(ProfileChecks.LeftOpen);
        }

        if (IsCriticalThroughout())
        {
            return Check.Inconclusive(
                "So near the critical point, slow fluctuations as large as the lattice hide the mean profile.");
        }

        var stretches = predicted.Index().GroupBy(bin => bin.Index * Stretches / predicted.Count, bin => bin.Item).ToList();
        double sigmas = comparison.Rules.SigmasOver(stretches.Count);
        var results = stretches.ConvertAll(stretch => InStretch([.. stretch], Curve.Confidence(sigmas)));
        var verdict = results.Exists(result => result.Verdict == Verdict.Fail) ? Verdict.Fail
            : results.Count(result => result.Verdict == Verdict.Pass) >= LeastShare * results.Count ? Verdict.Pass
            : Verdict.Inconclusive;
        return results.Where(result => result.Verdict == verdict).MaxBy(result => result.Value / result.Tolerance)!;
    }

    /// <summary>Whether T is uniform, and the correlation length, about √χ near T_c, spans two stretches or more.</summary>
    private bool IsCriticalThroughout()
    {
        var (bath, filling) = (comparison.Prediction.Temperature, comparison.Prediction.Filling);
        double twoStretches = 2.0 * comparison.Observation.Lattice.Lx / Stretches;
        return bath.Minimum == bath.Maximum && filling is > 0 and < 1
            && EquationOfState.PotentialSlope(bath.Minimum, filling) * twoStretches * twoStretches < 1;
    }

    private CheckResult InStretch(List<Bin> bins, double confidence)
    {
        double measured = DensityCurve.Mean(bins, bin => bin.Density);
        double predicted = DensityCurve.Mean(bins, bin => comparison.Expected[bin.Index]);
        double gap = Math.Abs(measured - predicted), error = comparison.ErrorOfMean(bins);
        int side = measured > predicted ? 1 : -1;
        var middle = bins[bins.Count / 2];
        var result = Judge(
            Check,
            gap,
            DensityCurve.Mean(bins, bin => Allowed(bin, side)),
            confidence * error,
            comparison.Contrast,
            $"{Where(middle)} the density is {Density(measured)} against {Density(predicted)} predicted: a gap of {Small(gap)}",
            Curve.Errors is null ? null : error);
        return result with { Place = comparison.PlaceOf(middle) };
    }

    private string Where(Bin bin) => Curve.Axis switch
    {
        CurveAxis.X => Invariant($"Near x = {bin.Position * comparison.Observation.Lattice.Lx:0}"),
        CurveAxis.Radius => Invariant($"Near r = {bin.Position:0.00}"),
        _ => $"Near T = {Temperature(bin.Position)}",
    };

    /// <summary>How far a finite lattice may take a bin's density above the prediction (side 1) or below it (side −1).</summary>
    private double Allowed(Bin bin, int side)
    {
        if (comparison.Interior.Contains(bin))
        {
            return allowance.Level(bin);
        }

        return allowance.Level(bin) + (outline?.Leeway(bin, side) ?? (WithoutShape(bin) + AcrossStep(bin, side)));
    }

    private double WithoutShape(Bin bin)
    {
        var prediction = comparison.Prediction;
        if (prediction.LeavesDensityOpen && bin.Temperature > Ising.CriticalTemperature && !prediction.InOmega0(bin.Temperature))
        {
            // Nothing keeps such domains symmetric, so their interfaces shift μ from zero, and the fluid above T_c follows it.
            double radius = InterfaceScales.StripeRadius(comparison.Observation.Lattice);
            double shift = InterfaceScales.CapillaryPotential(prediction.Temperature.Minimum, radius);
            return EquationOfState.InterpolatedAtMu(bin.Temperature, shift).Density - 0.5;
        }

        if (prediction.Model is null)
        {
            return 0;
        }

        if (prediction.Filling != 0.5)
        {
            return OpenShare;
        }

        // The domains reach a little beyond T_c, where their interfaces are as wide as the gradient lets them be.
        bool isAtTheirEnds = criticalLine is not null && criticalLine.DistanceTo(bin) <= criticalLine.Layer;
        return Math.Min(OpenShare, allowance.AmongDomains(isAtTheirEnds ? criticalLine!.Colder : bin.Temperature));
    }

    /// <summary>Near the edge of Ω₀ the density may be anything that is predicted within two boundary layers.</summary>
    private double AcrossStep(Bin bin, int side)
    {
        if (comparison.Boundary is not { } boundary || boundary.DistanceTo(bin) > 2 * boundary.Layer)
        {
            return 0;
        }

        var (prediction, reach) = (comparison.Prediction, 2 * boundary.Layer * boundary.Gradient);
        double[] ends =
        [
            Math.Max(boundary.Temperature - reach, prediction.Temperature.Minimum),
            Math.Min(boundary.Temperature + reach, prediction.Temperature.Maximum),
        ];
        return ends.Select(end => side * (prediction.Density(end) - comparison.Expected[bin.Index]))
            .Where(double.IsFinite).Append(0).Max();
    }
}
