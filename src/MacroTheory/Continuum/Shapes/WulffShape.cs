using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// The exact equilibrium shape of a droplet, cosh X + cosh Y = cosh²(2K)/sinh(2K) with K = J/T (Rottman and Wortis, Phys. Rev.
/// B 24, 6274, 1981). Where its normal is n, (X, Y)·n is the tension τ/T, and its radius of curvature is the stiffness γ̃/T.
/// </summary>
internal static class WulffShape
{
    /// <summary>The point at which the outward unit normal is the given one. From T_c up the shape is a point.</summary>
    public static (double X, double Y) Point(double beta, (double X, double Y) normal)
    {
        // The normal is along the gradient, so (sinh X, sinh Y) = λn. The shape's equation is then a quadratic in λ².
        double sinh = Math.Max(1, Math.Sinh(2 * Ising.Coupling * beta));
        double sum = sinh + (1 / sinh), difference = sinh - (1 / sinh), sinOfTwice = 2 * normal.X * normal.Y;
        double root = Math.Sqrt(4 + (difference * difference * sinOfTwice * sinOfTwice)) / sum;
        double lambda = difference / Math.Sqrt(1 + root);
        return (Math.Asinh(lambda * normal.X), Math.Asinh(lambda * normal.Y));
    }

    /// <summary>τ/T for an interface along an axis. Its stiffness γ̃/T is the sinh of this.</summary>
    public static double AxisTension(double beta) => Point(beta, (1, 0)).X;
}
