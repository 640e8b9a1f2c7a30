using MacroTheory.Model;
using MathNet.Numerics;

namespace MacroTheory.Tests.Continuum.Stripes;

internal static class Convergence
{
    public static double Order(int[] sizes, double[] errors) =>
        -Fit.Power(Array.ConvertAll(sizes, size => (double)size), errors).B;

    public static double Distance(Field a, Field b) => MathNet.Numerics.Distance.Chebyshev(a.Values, b.Values);
}
