using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Observations;
using MathNet.Numerics.LinearAlgebra;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>The verdicts on where the stripes end and on their outline, for a closure that has a steady shape.</summary>
internal sealed class ShapeChecks(Comparison comparison, ShapePrediction shape)
{
    /// <summary>The curves are compared at this many places in each site, to find a crossing between two sites.</summary>
    private const int PlacesPerSite = 20;

    /// <summary>Three numbers are fitted to the outline, and a form needs several times as many points.</summary>
    private const int FewestBins = 10;

    /// <summary>Codes differ in whether a bond takes a site's temperature or its midpoint's, which moves the pattern.</summary>
    private const double BondShift = 0.5;

    private double? tipError;

    private DensityCurve Curve => comparison.Curve;

    private SteadyShape Steady => shape.Steady;

    private int Lx => Steady.Problem.Lx;

    /// <summary>The length after which equal cold zones repeat.</summary>
    private double Span => Steady.Problem.Span;

    /// <summary>The distance between the data's points, in sites, beyond the one site of a full profile.</summary>
    private double Coarseness => Math.Max(0, (Curve.Coverage * Lx / Curve.Bins.Count) - 1);

    /// <summary>The density halfway up the step at the stripes' ends.</summary>
    private double Middle => (Steady.PlateauDensity + 0.5) / 2;

    /// <summary>The standard error of the place where the data crosses <see cref="Middle"/>, in sites.</summary>
    private double TipError => tipError ??= FindTipError();

    /// <summary>The mean distance, over the two ends, between the places where the data and the shape are halfway up.</summary>
    public CheckResult Boundary()
    {
        var data = Curve.Interpolant(bin => bin.Density);
        double distance = Distance(data, Steady);
        double rounding = AtEachEnd(u => Math.Abs(shape.Density(u) - Middle) < comparison.Observation.Rounding) / 2;
        double play = Math.Max(shape.Play(Steady.Tips.Left, comparison.Rules), shape.Play(Steady.Tips.Right, comparison.Rules));
        double range = shape.Range(other => Distance(shape.Density, other));
        return comparison.Weigh(
            Check.Boundary,
            distance,
            play + BondShift + (Coarseness / 2) + (Steady.LengthError / 2) + range + rounding,
            TipError,
            Math.Max(Steady.Length, Span - Steady.Length),
            $"The density is halfway up its step {Small(distance)} sites from where the steady shape has it");

        double Distance(Func<double, double> density, SteadyShape from) =>
            AtEachEnd(u => density(u) > Middle != ShapePrediction.Density(from, u) > Middle);
    }

    /// <summary>
    /// The rms of the data minus the shape's ρ̃, from one tip to the other. The places of the tips and the mean density have
    /// verdicts of their own and carry most of the noise, so they are fitted away, and the form is left. It passes only where
    /// the macroscopic theory's step would have failed.
    /// </summary>
    public CheckResult Outline()
    {
        List<Bin> bins = [.. Curve.Bins.Where(bin => Math.Abs(FromCentre(bin)) <= Steady.Length / 2)];
        if (bins.Count < FewestBins)
        {
            return Check.Shape.Inconclusive("Too little of the data lies between the stripes' tips.");
        }

        var fit = Matrix<double>.Build.DenseOfRowArrays(bins.Select(Modes)).QR().Q;
        double[] deviation = Form(comparison.Deviation);
        double[] step = Form(bin => comparison.Predicted[bin.Index] - comparison.Expected[bin.Index]);
        List<double[]> samples = [.. Curve.Samples.Select(sample => Form(bin => sample[bin.Index]))];
        var noise = samples.Count > 0 ? Curve with { Samples = samples, Errors = Observation.Spread(samples) } : Curve;
        double gap = DensityCurve.Rms(bins, bin => deviation[bin.Index]), error = noise.TypicalError(bins);
        string finding =
            $"Along the stripes ρ̃ departs from the steady shape for N = {comparison.Stripes.Count} by {Small(gap)} rms";
        var result = Judge(
            Check.Shape,
            gap,
            comparison.Observation.Rounding + DensityCurve.Rms(bins, FromPlay),
            noise.RmsConfidence(bins, comparison.Rules.Sigmas) * error,
            DensityCurve.Rms(bins, bin => step[bin.Index]) / Resolution,
            finding,
            Curve.Errors is null ? null : error);
        if (comparison.Stripes.Source == StripeSource.Assumed)
        {
            string guess = $"{finding}, but that N is a guess. Set check.stripes to decide.";
            result = Check.Shape.Result(Verdict.Inconclusive, gap, null, guess);
        }

        return result with { Place = (X(bins.MaxBy(bin => Math.Abs(deviation[bin.Index]))!), null) };

        // What the least-squares fit of the modes leaves of a quantity, at each bin's index.
        double[] Form(Func<Bin, double> quantity)
        {
            var values = Vector<double>.Build.DenseOfEnumerable(bins.Select(quantity));
            var left = new double[Curve.Bins.Count];
            foreach (var (bin, value) in bins.Zip(values - (fit * fit.TransposeThisAndMultiply(values))))
            {
                left[bin.Index] = value;
            }

            return left;
        }
    }

    /// <summary>
    /// How far ρ̃ rises (side 1) or falls (side −1) if the outline moves along x or widens, each by its play. It may also have
    /// moved by chance, which the error of a bin that the stripes happened to stay away from does not show.
    /// </summary>
    public double Leeway(Bin bin, int side)
    {
        double reach = shape.Play(X(bin), comparison.Rules) + BondShift + (Coarseness / 2) + (Steady.LengthError / 2)
            + (comparison.Confidence * TipError);
        double moved = Math.Max(Change(-reach), Change(reach));
        bool isAmongStripes = Math.Abs(FromCentre(bin)) <= (Steady.Length / 2) + reach;
        return Math.Max(0, moved) + (isAmongStripes ? FromPlay(bin) : 0);

        double Change(double shift) => side * (shape.Density((X(bin) + shift) / Lx) - comparison.Expected[bin.Index]);
    }

    private static double Jump(Bin bin) => (2 * Ising.SpontaneousDensity(bin.Temperature)) - 1;

    /// <summary>The data lies within an error of the middle on both sides of its crossing.</summary>
    private double FindTipError()
    {
        double roughness = Curve.Errors is null ? Curve.TypicalError(Curve.Bins) : 0;
        var data = Curve.Interpolant(bin => bin.Density);
        var errors = Curve.Interpolant(bin => Curve.Errors?[bin.Index] ?? roughness);
        return AtEachEnd(u => Math.Abs(data(u) - Middle) < errors(u)) / 2;
    }

    private double X(Bin bin) => bin.Position * Lx;

    private double FromCentre(Bin bin) => Math.IEEERemainder(X(bin) - ((Steady.Tips.Left + Steady.Tips.Right) / 2), Span);

    private double Slope(Bin bin) => shape.Density((X(bin) + 0.5) / Lx) - shape.Density((X(bin) - 0.5) / Lx);

    /// <summary>How a bin's ρ̃ changes with the mean density, and with the place of each tip.</summary>
    private double[] Modes(Bin bin) => FromCentre(bin) < 0 ? [1, Slope(bin), 0] : [1, 0, Slope(bin)];

    /// <summary>What ρ̃ changes by if the stripe's width varies by its play, or a coarse profile blurs it.</summary>
    private double FromPlay(Bin bin) =>
        double.Hypot(shape.Play(X(bin), comparison.Rules) * Jump(bin) / Steady.Problem.Period, Coarseness * Slope(bin) / 2);

    /// <summary>The length along x, in sites, over which a condition on u holds, shared between the stripes' two ends.</summary>
    private double AtEachEnd(Func<double, bool> holds)
    {
        int places = PlacesPerSite * Lx;
        double ends = 2 * Steady.Problem.Zones;
        return Enumerable.Range(0, places).Count(place => holds((double)place / places)) / (ends * PlacesPerSite);
    }
}
