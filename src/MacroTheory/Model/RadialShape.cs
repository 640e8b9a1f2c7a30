using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace MacroTheory.Model;

/// <summary>
/// φ(r) = ±cos 2π min(αr, cutoff), with r the distance from the centre of the unit square and α chosen so that φ has
/// zero mean over the square.
/// </summary>
internal sealed class RadialShape
{
    /// <summary>The largest r, at the corners.</summary>
    public static readonly double CornerRadius = Math.Sqrt(0.5);

    private readonly double sign;
    private readonly double cutoff;

    private RadialShape(double sign, double cutoff, double lowestAlpha, double highestAlpha)
    {
        this.sign = sign;
        this.cutoff = cutoff;
        Alpha = Brent.FindRoot(Mean, lowestAlpha, highestAlpha, accuracy: 1e-13);
    }

    public static RadialShape MexicanHat { get; } = new(sign: 1, cutoff: 1, lowestAlpha: 1.5, highestAlpha: 2);

    public static RadialShape Dip { get; } = new(sign: -1, cutoff: 0.5, lowestAlpha: 0.5, highestAlpha: 0.7);

    public double Alpha { get; }

    /// <summary>The largest φ on the square, which both shapes reach at the corners. The smallest is −1.</summary>
    public double Maximum => At(CornerRadius);

    public static double Radius(double u, double v) => Math.Sqrt(((u - 0.5) * (u - 0.5)) + ((v - 0.5) * (v - 0.5)));

    public double At(double radius) => Shape(Alpha, radius);

    private double Shape(double alpha, double radius) => sign * double.CosPi(2 * Math.Min(alpha * radius, cutoff));

    /// <summary>The mean of φ, over one eighth of the square in polar coordinates.</summary>
    private double Mean(double alpha) => 8 * GaussLegendreRule.Integrate(
        angle => GaussLegendreRule.Integrate(r => r * Shape(alpha, r), 0, 0.5 / Math.Cos(angle), 128), 0, Math.PI / 4, 64);
}
