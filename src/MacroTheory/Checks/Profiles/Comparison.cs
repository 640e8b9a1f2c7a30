using MacroTheory.Continuum.Plateaus;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>One prediction set against one observed curve.</summary>
internal sealed class Comparison
{
    /// <summary>The plateau is the mean over this share of the area, at its hottest.</summary>
    public const double PlateauShare = 0.1;

    /// <summary>
    /// Defects come in clusters, which makes a count of them vary at least this many times more than Poisson's.
    /// </summary>
    private const double Clustering = 2;

    public Comparison(Prediction prediction, Observation observation, DensityCurve curve, StripeNumber stripes, CheckRules rules)
    {
        (Prediction, Observation, Curve, Stripes, Rules) = (prediction, observation, curve, stripes, rules);
        Predicted = [.. curve.Bins.Select(bin => bin.Mean(prediction.Density))];
        (Shape, ShapeObstacle) = ShapePrediction.Of(prediction, observation.Lattice, stripes, rules);
        Expected = Shape is { } shape ? [.. curve.Bins.Select(bin => shape.Density(bin.Position))] : Predicted;
        Boundary = ZoneBoundary.Of(prediction, observation.Lattice, rules);
        Hottest = curve.Hottest(PlateauShare);
        Interior = Away(2, bin => bin.Temperatures.All(prediction.InOmega0));
        BeyondBoundary = Away(1, bin => bin.Temperatures.All(prediction.InOmega0));
        ColdInterior = Away(1, bin => bin.Temperatures.All(t => !prediction.InOmega0(t) && t < Ising.CriticalTemperature));

        List<Bin> Away(int layers, Func<Bin, bool> belongs) =>
            [.. curve.Bins.Where(bin =>
                belongs(bin) && (Boundary is null || Boundary.DistanceTo(bin) > layers * Boundary.Layer))];
    }

    public Prediction Prediction { get; }

    public Observation Observation { get; }

    public DensityCurve Curve { get; }

    public StripeNumber Stripes { get; }

    public CheckRules Rules { get; }

    /// <summary>The macroscopic theory's density in each bin; NaN where the theory leaves it open.</summary>
    public double[] Predicted { get; }

    /// <summary>The prediction for this lattice, if a steady shape exists.</summary>
    public ShapePrediction? Shape { get; }

    /// <summary>Why there is no <see cref="Shape"/>, as a sentence.</summary>
    public string? ShapeObstacle { get; }

    /// <summary>What each bin is judged against: the shape's density, or without a shape the macroscopic one.</summary>
    public double[] Expected { get; }

    public ZoneBoundary? Boundary { get; }

    /// <summary>The hottest tenth of the area.</summary>
    public IReadOnlyList<Bin> Hottest { get; }

    /// <summary>The bins of Ω₀ that lie beyond the reach of the stripes' tips: two boundary layers in.</summary>
    public IReadOnlyList<Bin> Interior { get; }

    /// <summary>The bins of Ω₀ that lie one layer in. Near T_c the layers are so wide that there may be no others.</summary>
    public IReadOnlyList<Bin> BeyondBoundary { get; }

    /// <summary>The subcritical bins outside Ω₀ and its boundary layer.</summary>
    public IReadOnlyList<Bin> ColdInterior { get; }

    public Estimate SimulatedPlateau => new(DensityCurve.Mean(Hottest, bin => bin.Density), ErrorOfMean(Hottest));

    public double PredictedPlateau => DensityCurve.Mean(Hottest, bin => Predicted[bin.Index]);

    public double ExpectedPlateau => DensityCurve.Mean(Hottest, bin => Expected[bin.Index]);

    /// <summary>The error of the macroscopic theory over the whole curve.</summary>
    public double Rms => DensityCurve.Rms(Curve.Bins, Residual);

    public double? RmsWithShape => Shape is null ? null : DensityCurve.Rms(Curve.Bins, Deviation);

    /// <summary>NaN if Ω₀ is empty.</summary>
    public double RmsInOmega0 =>
        DensityCurve.Rms([.. Curve.Bins.Where(bin => bin.Temperatures.All(Prediction.InOmega0))], Residual);

    public double RmsInHotterHalf => DensityCurve.Rms(Curve.Hottest(0.5), Residual);

    /// <summary>The factor from a standard error to the statistical margin.</summary>
    public double Confidence => Curve.Confidence(Rules.Sigmas);

    /// <summary>Whether mass and symmetry alone give the predicted density: at uniform T, or at half filling above T_c.</summary>
    public bool IsFeatureless => Prediction.Temperature.Minimum == Prediction.Temperature.Maximum || !(Variation > 0);

    /// <summary>
    /// The effect that a check of the density looks for. In a single phase a pass must resolve how much the gradient moves the
    /// density, or it would say no more than <c>mass</c> does.
    /// </summary>
    public double Contrast => IsFeatureless ? 0.5 : Math.Min(0.5, Variation / CheckRules.Resolution);

    /// <summary>
    /// By how much the density varies about its mean: by 1/2 where phases coexist, and otherwise as predicted, or as the heat of
    /// transport Q would make it, by (∂ρ/∂(μ/T)) Q Δ(1/T).
    /// </summary>
    private double Variation
    {
        get
        {
            var (bath, filling) = (Prediction.Temperature, Prediction.Filling);
            if (filling is 0 or 1)
            {
                return 0;
            }

            if (Boundary is not null || (bath.Minimum < Ising.CriticalTemperature && !Prediction.InOmega0(bath.Minimum)))
            {
                return 0.5;
            }

            double temperature = 2 / ((1 / bath.Minimum) + (1 / bath.Maximum));
            var state = EquationOfState.Interpolated(temperature, filling, Rules.Acceptance);
            double heat = filling == 0.5 ? 0 : Math.Abs(state.HeatOfTransport);
            double driven =
                heat * ((1 / bath.Minimum) - (1 / bath.Maximum)) / EquationOfState.PotentialSlope(temperature, filling);
            return Math.Max(driven, Math.Abs(Prediction.PlateauDensity - Prediction.Density(bath.Minimum))) / 2;
        }
    }

    /// <summary>The standard error of the mean density of some bins.</summary>
    public double ErrorOfMean(IReadOnlyList<Bin> bins) => Math.Max(Curve.MeanDensity(bins).Error, CountingError(bins));

    /// <summary>An rms error of single bins, raised if need be to what counting allows.</summary>
    public double AtLeastCounting(double error, IReadOnlyList<Bin> bins) =>
        Math.Max(error, DensityCurve.Rms(bins, bin => CountingError([bin])));

    public (double, double?)? PlaceOf(Bin bin) =>
        Curve.Axis == CurveAxis.X ? (bin.Position * Observation.Lattice.Lx, null) : null;

    /// <summary>
    /// <see cref="CheckRules.Judge"/> for a deviation of this curve. An error that is only guessed from the curve's roughness
    /// enters the verdict, but is not quoted as a standard error.
    /// </summary>
    public CheckResult Weigh(Check check, double value, double allowance, double error, double effect, string finding) =>
        CheckRules.Judge(check, value, allowance, Confidence * error, effect, finding, Curve.Errors is null ? null : error);

    /// <summary>The data minus the macroscopic theory.</summary>
    public double Residual(Bin bin) => bin.Density - Predicted[bin.Index];

    /// <summary>The data minus what it is judged against.</summary>
    public double Deviation(Bin bin) => bin.Density - Expected[bin.Index];

    /// <summary>
    /// A few snapshots may hold no hole where some are expected. Their spread is then zero, but their error is not.
    /// </summary>
    private double CountingError(IReadOnlyList<Bin> bins)
    {
        if (!Observation.IsRawSnapshots)
        {
            return 0;
        }

        double sites = bins.Sum(bin => bin.Area) * Observation.Lattice.Sites * Observation.Snapshots.Count;
        double measured = DensityAllowance.Minority(DensityCurve.Mean(bins, bin => bin.Density));
        double expected = DensityAllowance.Minority(DensityCurve.Mean(bins, bin => Expected[bin.Index]));
        return Math.Sqrt(Clustering * double.MaxNumber(measured, expected) / sites);
    }
}
