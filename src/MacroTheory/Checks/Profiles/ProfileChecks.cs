using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>The verdicts on one prediction of the density and the chemical potential.</summary>
internal sealed class ProfileChecks(Comparison comparison)
{
    public const string LeftOpen = "Phases coexist here, and the theory does not say how the mass is spread between them.";

    /// <summary>The mean over more than this share of the box is fixed by the mass.</summary>
    private const double NearlyAll = 0.75;

    /// <summary>The μ check averages the data in this many bands of temperature, because μ(ρ) is steep near ρ = 1.</summary>
    private const int PotentialBands = 16;

    private const int FewestBins = 4;
    private const string NoPlateau = "Ω₀ is empty here, so the theory predicts no plateau.";
    private const string TooNarrow = "Too little of the data lies inside Ω₀ and clear of its boundary layer.";

    private readonly DensityAllowance allowance = new(comparison);

    private Prediction Prediction => comparison.Prediction;

    private DensityCurve Curve => comparison.Curve;

    private double Rounding => comparison.Observation.Rounding;

    public IEnumerable<CheckResult> All()
    {
        (Check Check, Func<CheckResult> Result)[] checks =
        [
            (Check.Profile, new LocalProfileCheck(comparison, allowance).Result),
            (Check.PlateauLevel, CheckLevel),
            (Check.PlateauFlatness, CheckFlatness),
            (Check.Boundary, CheckBoundary),
            (Check.ColdZoneDensity, CheckColdZone),
            (Check.Potential, CheckPotential),
        ];
        return checks.Select(entry => Obstacle(entry.Check) ?? entry.Result()).Append(CheckShape());
    }

    private CheckResult? Obstacle(Check check)
    {
        if (Prediction.Temperature.DependsOnY && Curve.Axis == CurveAxis.X)
        {
            return check.Inconclusive("T varies along y, so an average over y cannot decide. A field of densities can.");
        }

        bool needsEveryDensity = check != Check.Profile && check != Check.Potential;
        return needsEveryDensity && Prediction.LeavesDensityOpen ? check.NotApplicable(LeftOpen) : null;
    }

    private CheckResult CheckShape() => comparison.Shape is { } shape
        ? new ShapeChecks(comparison, shape).Outline()
        : Check.Shape.NotApplicable(comparison.ShapeObstacle!);

    private CheckResult CheckLevel()
    {
        if (Prediction.Omega0Fraction == 0)
        {
            return Check.PlateauLevel.NotApplicable(NoPlateau);
        }

        var bins = HottestOf(comparison.Interior) is { Count: > 0 } deep ? deep : HottestOf(comparison.BeyondBoundary);
        if (bins.Count == 0)
        {
            return Check.PlateauLevel.Inconclusive(TooNarrow);
        }

        double measured = DensityCurve.Mean(bins, bin => bin.Density);
        double predicted = DensityCurve.Mean(bins, bin => comparison.Expected[bin.Index]);
        double gap = Math.Abs(measured - predicted);
        return comparison.Weigh(
            Check.PlateauLevel,
            gap,
            DensityCurve.Mean(bins, allowance.Level),
            comparison.ErrorOfMean(bins),
            comparison.Boundary is null ? comparison.Contrast : Math.Abs(predicted - 0.5),
            $"The hottest part has ρ = {Density(measured)} against {Density(predicted)} predicted: a gap of {Small(gap)}");

        List<Bin> HottestOf(IReadOnlyList<Bin> zone) => [.. comparison.Hottest.IntersectBy(zone.Select(Index), Index)];

        static int Index(Bin bin) => bin.Index;
    }

    private CheckResult CheckFlatness()
    {
        var bins = comparison.Interior;
        if (bins.Count < FewestBins)
        {
            return Prediction.Omega0Fraction == 0
                ? Check.PlateauFlatness.NotApplicable(NoPlateau)
                : Check.PlateauFlatness.Inconclusive(TooNarrow);
        }

        double spread = DensityAllowance.Spread(bins, comparison.Deviation);
        double offset = DensityCurve.Mean(bins, comparison.Deviation);
        double minority = DensityCurve.Mean(bins, bin => DensityAllowance.Minority(bin.Density));
        string shape = Prediction.Model is { HasFlatPlateau: true } ? "a constant" : "the predicted shape";
        var result = comparison.Weigh(
            Check.PlateauFlatness,
            spread,
            allowance.Shape(bins),
            comparison.AtLeastCounting(Curve.ShapeError(bins), bins),
            Math.Min(2 * minority, comparison.Contrast),
            $"Inside Ω₀ the density departs from {shape} by {Small(spread)} rms");
        return result with { Place = comparison.PlaceOf(bins.MaxBy(bin => Math.Abs(comparison.Deviation(bin) - offset))!) };
    }

    private CheckResult CheckBoundary()
    {
        if (comparison.Boundary is not { } boundary)
        {
            return Check.Boundary.NotApplicable("The predicted density has no step here.");
        }

        if (!Curve.CoversTheBox)
        {
            return Check.Boundary.Inconclusive("The data covers only a part of the box.");
        }

        if (comparison.Shape is { } shape)
        {
            return new ShapeChecks(comparison, shape).Boundary();
        }

        double edge = boundary.Temperature, hot = Prediction.Density(boundary.Warmer), cold = Prediction.Density(boundary.Colder);
        double middle = (hot + cold) / 2, hotArea = DensityCurve.Mean(Curve.Bins, HotShare);
        double distance = Sites(bin => Math.Abs(((bin.Density - middle) * (hot - cold) > 0 ? 1 : 0) - HotShare(bin)));
        double halfBin = Curve.Bins.MinBy(bin => Math.Abs(bin.Temperature - edge))!.Area / boundary.AreaPerSite;
        double roughness = Curve.TypicalError(Curve.Bins);
        return comparison.Weigh(
            Check.Boundary,
            distance,
            boundary.Layer + halfBin,
            Sites(bin => Math.Abs(bin.Density - middle) < Margin(bin) ? 1 : 0) / comparison.Confidence,
            2 * Math.Max(hotArea, 1 - hotArea) / boundary.AreaPerSite,
            $"The density is halfway up its step, at {Density(middle)}, {Small(distance)} sites from the predicted boundary");

        double Margin(Bin bin) => comparison.Confidence * (Curve.Errors?[bin.Index] ?? roughness);

        double HotShare(Bin bin) => bin.Mean(temperature => temperature > edge ? 1 : 0);

        double Sites(Func<Bin, double> share) => DensityCurve.Mean(Curve.Bins, share) / boundary.AreaPerSite;
    }

    private CheckResult CheckColdZone()
    {
        if (Prediction.Model is null || Prediction.InOmega0(Prediction.Temperature.Minimum)
            || Prediction.Temperature.Minimum >= Ising.CriticalTemperature)
        {
            return Check.ColdZoneDensity.NotApplicable("The theory predicts no zone of stripes here.");
        }

        var bins = comparison.ColdInterior;
        if (bins.Count == 0)
        {
            return Check.ColdZoneDensity.Inconclusive("The cold zone is no wider than its boundary layers.");
        }

        if (bins.Sum(bin => bin.Area) > NearlyAll || Prediction.Omega0Fraction == 0)
        {
            return Check.ColdZoneDensity.NotApplicable(
                "The mass fixes the cold zone's mean density here; profile tests the rest.");
        }

        double temperature = DensityCurve.Mean(bins, bin => bin.Temperature);
        double jump = (2 * Ising.SpontaneousDensity(temperature)) - 1;
        double measured = DensityCurve.Mean(bins, bin => bin.Density);
        double predicted = DensityCurve.Mean(bins, bin => comparison.Expected[bin.Index]);
        double gap = Math.Abs(measured - predicted);
        double range = DensityCurve.Mean(bins, allowance.FromStripeNumber);
        return comparison.Weigh(
            Check.ColdZoneDensity,
            gap,
            Rounding + range + allowance.AmongDomains(temperature),
            comparison.ErrorOfMean(bins),
            jump / 2,
            $"The cold zone has ρ = {Density(measured)} against {Density(predicted)} predicted: a gap of {Small(gap)}");
    }

    private CheckResult CheckPotential()
    {
        if (double.IsInfinity(Prediction.Temperature.Maximum))
        {
            return Check.Potential.NotApplicable("μ has no finite value where T is infinite; profile tests the density there.");
        }

        bool isZero = Prediction.Omega0Fraction == 0;
        var single = isZero
            ? [.. Curve.Bins.Where(bin => bin.Temperatures.Min() > Ising.CriticalTemperature)]
            : comparison.Interior;
        if (single.Count == 0)
        {
            return isZero
                ? Check.Potential.NotApplicable("Phases coexist everywhere, so any mean density between theirs gives μ = 0.")
                : Check.Potential.Inconclusive(TooNarrow);
        }

        var bands = Bin.Merge([.. single.OrderBy(bin => bin.Temperature)], PotentialBands);
        if (bands.Exists(band =>
            DensityAllowance.Minority(band.Density) <= Rounding || DensityAllowance.Minority(Expected(band)) <= 0))
        {
            return Check.Potential.Inconclusive("In part of Ω₀ the lattice is full or empty, which gives no finite μ.");
        }

        double gap = DensityCurve.Rms(bands, band => Shift(band, band.Density - Expected(band)));
        double systematic = DensityCurve.Rms(bands, band => Towards(band, allowance.Level(band)));
        double typicalError = comparison.AtLeastCounting(Curve.TypicalError(single), single);
        double error = comparison.Confidence * typicalError;
        double statistical = DensityCurve.Rms(bands, band => Towards(band, allowance.Level(band) + error)) - systematic;
        double radius = InterfaceScales.StripeRadius(comparison.Observation.Lattice);

        // μ is far from linear in ρ, so the standard errors are counted in the density.
        double errors = DensityCurve.Rms(bands, band => band.Density - Expected(band)) / typicalError;
        return Judge(
            Check.Potential,
            gap,
            systematic + (isZero ? InterfaceScales.CapillaryPotential(Prediction.Temperature.Minimum, radius) : 0),
            statistical,
            DensityCurve.Rms(bands, band => Math.Max(band.Temperature, Math.Abs(Prediction.Mu(band.Temperature)))),
            $"The μ inferred {(isZero ? "above T_c" : "in Ω₀")} departs from the predicted one by {Small(gap)} rms",
            Curve.Errors is null ? null : gap / errors);

        double Expected(Bin band) =>
            comparison.Shape is { } shape ? band.Places.Average(place => shape.Density(place.U)) : band.Mean(Prediction.Density);

        // The change of μ when the predicted density moves by the given amount towards the data.
        double Towards(Bin band, double amount) => Shift(band, band.Density >= Expected(band) ? amount : -amount);

        double Shift(Bin band, double change) =>
            EquationOfState.Mu(band.Temperature, Math.Clamp(Expected(band) + change, 1e-15, 1 - 1e-15))
            - EquationOfState.Mu(band.Temperature, Expected(band));
    }
}
