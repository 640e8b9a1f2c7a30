using MathNet.Numerics.RootFinding;

namespace MacroTheory.Thermodynamics;

/// <summary>Roots of increasing functions, which may jump.</summary>
internal static class Roots
{
    /// <summary>Bisection stops at this width, since the last bit of a root at zero is a thousand steps away.</summary>
    private const double NarrowestBracket = 1e-30;

    /// <summary>A root below this is taken as zero, before the search reaches subnormal numbers.</summary>
    private const double SmallestRoot = 1e-280;

    /// <summary>The descent's first step keeps this share of the bound, and the share shrinks from step to step.</summary>
    private const double FirstShare = 0.7, Quickening = 0.9;

    private const double RelativeAccuracy = 1e-13;

    /// <summary>Brent's method needs about ten steps on a smooth function, so beyond this many it has met a jump.</summary>
    private const int MostBrentSteps = 40;

    /// <summary>The point of [low, high] at which the function changes sign, to the last bit.</summary>
    public static double Bisect(Func<double, double> function, double low, double high)
    {
        while (true)
        {
            double middle = (low + high) / 2;
            bool canSplit = middle > low && middle < high && high - low > NarrowestBracket;
            if (!canSplit)
            {
                return high;
            }

            (low, high) = function(middle) < 0 ? (middle, high) : (low, middle);
        }
    }

    /// <summary>
    /// The root below <paramref name="high"/>, to 13 digits however small it is, or zero. The search comes from above in
    /// small steps, because small arguments lead towards the critical point, where the equation of state costs most.
    /// </summary>
    public static double Descend(Func<double, double> function, double high)
    {
        for (double share = FirstShare; high > SmallestRoot; share *= Quickening)
        {
            double low = share * high;
            if (function(low) < 0)
            {
                // Brent's method reports failure at a jump, and bisection finds that too.
                double Scaled(double ratio) => function(low * ratio);
                bool isFound = Brent.TryFindRoot(Scaled, 1, high / low, RelativeAccuracy, MostBrentSteps, out double root);
                return low * (isFound ? root : Bisect(Scaled, 1, high / low));
            }

            high = low;
        }

        return 0;
    }
}
