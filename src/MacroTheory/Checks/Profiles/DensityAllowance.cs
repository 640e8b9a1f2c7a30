using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>How far the density in Ω₀ may lie from the prediction on a finite lattice, even if the closure is right.</summary>
internal sealed class DensityAllowance
{
    /// <summary>The density of minority sites at which the static Q is furthest from the measured one.</summary>
    private const double WorstMinority = 0.2;

    private readonly Comparison comparison;
    private readonly Prediction prediction;
    private readonly double relativeShift, potentialShift, referenceError, smoothedMass;
    private readonly double[] potentialErrors;
    private readonly Prediction? withLayerMass;

    public DensityAllowance(Comparison comparison)
    {
        (this.comparison, prediction) = (comparison, comparison.Prediction);
        potentialErrors = PotentialErrors();
        if (comparison.Shape is { } shape)
        {
            relativeShift = ShiftAtTips(shape);
        }
        else if (comparison.Boundary is not { } boundary)
        {
            // Without a boundary to pin μ, the mass does: the change of the density must average to zero.
            double total = DensityCurve.Mean(comparison.Curve.Bins, Susceptibility);
            referenceError = total > 0
                ? DensityCurve.Mean(comparison.Curve.Bins, bin => Susceptibility(bin) * potentialErrors[bin.Index]) / total
                : 0;

            // What smoothing may add in one place is missing everywhere else.
            smoothedMass = DensityCurve.Mean(comparison.Curve.Bins, Smoothing);
        }
        else if (prediction.Model is null)
        {
            // In equilibrium the interface is flat, and μ vanishes somewhere within its width.
            potentialShift = Math.Abs(prediction.MuOverT(boundary.Warmer));
        }
        else if (!prediction.Model.HasFlatPlateau && boundary.Warmer > Ising.CriticalTemperature)
        {
            withLayerMass = WithLayerMass(boundary, prediction.Model);
        }
        else if (Minority(prediction.Density(boundary.Warmer)) is > 0 and var minority)
        {
            relativeShift = ShiftAtEdge(boundary, minority) / minority;
        }
    }

    /// <summary>Rounding, and the one particle by which the mass may miss the filling.</summary>
    private double Floor => comparison.Observation.Rounding + (1.0 / comparison.Observation.Lattice.Sites);

    /// <summary>The allowance for the density of one bin.</summary>
    public double Level(Bin bin) =>
        Floor + FromBoundary(bin) + FromStripeNumber(bin) + FromGradients(bin) + Math.Abs(FromCoefficients(bin));

    /// <summary>How much a bin's density depends on the number of stripes, where that is not known.</summary>
    public double FromStripeNumber(Bin bin) =>
        comparison.Shape?.Range(shape => bin.Places.Average(place => ShapePrediction.Density(shape, place.U))) ?? 0;

    /// <summary>Among stripes, a phase's share of the period 4R is defined only to within the width of an interface.</summary>
    public double AmongDomains(double temperature)
    {
        var lattice = comparison.Observation.Lattice;
        double width = comparison.Rules.InterfaceWidth ?? InterfaceScales.Width(temperature, 0, lattice.Lx);
        return ((2 * Ising.SpontaneousDensity(temperature)) - 1) * width / (4 * InterfaceScales.StripeRadius(lattice));
    }

    /// <summary>The allowance for the rms of the residual about its mean.</summary>
    public double Shape(IReadOnlyList<Bin> bins) =>
        Floor + DensityCurve.Rms(bins, FromGradients) + Spread(bins, FromCoefficients) + Spread(bins, FromBoundary);

    public static double Minority(double density) => Math.Min(density, 1 - density);

    /// <summary>The rms of a quantity about its mean.</summary>
    public static double Spread(IReadOnlyList<Bin> bins, Func<Bin, double> value)
    {
        double mean = DensityCurve.Mean(bins, value);
        return DensityCurve.Rms(bins, bin => value(bin) - mean);
    }

    /// <summary>∂ρ/∂(μ/T).</summary>
    private double Susceptibility(Bin bin) => prediction.Density(bin.Temperature) is > 0 and < 1 and var density
        ? 1 / EquationOfState.PotentialSlope(bin.Temperature, density)
        : 0;

    /// <summary>A shift at the edge of Ω₀ changes the number of minority sites by the same factor all through it.</summary>
    private double FromBoundary(Bin bin) =>
        (relativeShift * Minority(prediction.Density(bin.Temperature)))
            + (potentialShift > 0 ? potentialShift * Susceptibility(bin) : 0)
            + (withLayerMass is null ? 0 : Math.Abs(bin.Mean(withLayerMass.Density) - bin.Mean(prediction.Density)));

    /// <summary>
    /// A whole family of zero-current curves ends at T_c, so an edge there does not set the level: the mass does. What is open
    /// is the mass within an interface's width of the edge, and this is the prediction with that mass added.
    /// </summary>
    private Prediction WithLayerMass(ZoneBoundary boundary, ClosureModel closure)
    {
        double mass = (prediction.Density(boundary.Warmer) - 0.5) * boundary.Width * boundary.AreaPerSite;
        return Prediction.Nonequilibrium(prediction.Temperature, Math.Clamp(prediction.Filling + mass, 0, 1), closure);
    }

    private double FromGradients(Bin bin) => OneSite(bin) + Smoothing(bin) + smoothedMass;

    /// <summary>
    /// A fluid cannot follow what varies within its correlation length ξ, and so misses the local theory by about ξ² ∇²ρ. Near
    /// T_c, where that matters, ξ² is about the susceptibility.
    /// </summary>
    private double Smoothing(Bin bin)
    {
        if (!prediction.InOmega0(bin.Temperature))
        {
            return 0;
        }

        var ((u, v), lattice) = (bin.Places[bin.Places.Length / 2], comparison.Observation.Lattice);
        double length = Math.Min(Math.Sqrt(Susceptibility(bin)), lattice.Lx / 4.0);
        double du = length / lattice.Lx, dv = length / lattice.Ly;
        double bend = At(u - du, v) + At(u + du, v) + At(u, v - dv) + At(u, v + dv) - (4 * At(u, v));
        return double.IsFinite(bend) ? Math.Abs(bend) : 0;
    }

    private double At(double u, double v) => prediction.Density(prediction.Temperature.At(u, v));

    /// <summary>
    /// Codes differ in whether a bond takes the temperature of a site or of its midpoint: a shift of up to one site.
    /// </summary>
    private double OneSite(Bin bin)
    {
        var (u, v) = bin.Places[bin.Places.Length / 2];
        double slope = ZoneBoundary.Slope(At, u, v, comparison.Observation.Lattice);
        return double.IsFinite(slope) ? slope : 0;
    }

    private double FromCoefficients(Bin bin) => (potentialErrors[bin.Index] - referenceError) * Susceptibility(bin);

    /// <summary>
    /// The error of μ/T in each bin. Since d(μ/T) = −Q d(1/T), each step up in T adds Q's relative error times the rise of μ/T.
    /// The static Q is exact for a lone hole, and its measured errors lie under a square root of the density of holes.
    /// </summary>
    private double[] PotentialErrors()
    {
        var errors = new double[comparison.Curve.Bins.Count];
        if (prediction.Model is not { HasFlatPlateau: false } || prediction.Filling is 0 or 1)
        {
            return errors;
        }

        double sum = 0, previous = 0;
        var inside = comparison.Curve.Bins.Where(bin => prediction.InOmega0(bin.Temperature));
        foreach (var bin in inside.OrderBy(bin => bin.Temperature))
        {
            double potential = prediction.MuOverT(bin.Temperature);
            double share = Math.Sqrt(Math.Min(1, Minority(prediction.Density(bin.Temperature)) / WorstMinority));
            sum += comparison.Rules.CoefficientError * share * (potential - previous);
            (errors[bin.Index], previous) = (sum, potential);
        }

        return errors;
    }

    /// <summary>
    /// The relative change in the number of minority sites that is left open by a steady shape. The tips set that number, through
    /// the 1 − ρ_c of their temperature, and their place is known only to within the outline's play and the mesh's error.
    /// </summary>
    private double ShiftAtTips(ShapePrediction shape)
    {
        var steady = shape.Steady;
        return ((AtTip(steady.Tips.Left) + AtTip(steady.Tips.Right)) / 2)
            + (steady.PlateauDensityError / Minority(steady.PlateauDensity));

        double AtTip(double x)
        {
            double play = shape.Play(x, comparison.Rules);
            return Math.Abs(Math.Log(Coexisting(x + (play / 2)) / Coexisting(x - (play / 2))));
        }

        double Coexisting(double x) => 1 - Ising.SpontaneousDensity(steady.Problem.Temperature(x));
    }

    /// <summary>
    /// The condition ρ = ρ_c(T_b) holds only to within an interface's width and the Gibbs-Thomson shift at the stripes' tips.
    /// The mass takes part of that back, because a denser plateau must be narrower, which moves its edge to where ρ_c is lower.
    /// </summary>
    private double ShiftAtEdge(ZoneBoundary boundary, double edgeMinority)
    {
        double temperature = boundary.Temperature, dense = Ising.SpontaneousDensity(temperature);
        double acrossWidth = Ising.SpontaneousDensity(boundary.Colder) - dense;
        double capillary = InterfaceScales.CapillaryPotential(temperature, boundary.TipRadius);
        double atTips = Math.Max(0, EquationOfState.InterpolatedAtMu(temperature, capillary).Density - dense);
        double massPerSite = (0.5 - edgeMinority) * boundary.AreaPerSite / prediction.Omega0Fraction;
        return (acrossWidth + atTips) * massPerSite / (massPerSite + (acrossWidth / boundary.Width));
    }
}
