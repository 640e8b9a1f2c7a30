using MacroTheory.Model;

namespace MacroTheory.Continuum.Isotherms;

/// <summary>Gives each site a tabulated isotherm: its own, or a blend of two if T(x, y) takes too many values.</summary>
internal static class IsothermFamily
{
    /// <summary>An isotherm takes some 40 µs to fill and 5 kB to keep.</summary>
    private const int MostExact = 5000;

    /// <summary>
    /// Blended isotherms lie at the values of 1/T − 1/T_c that have eight bits of mantissa. They crowd towards T_c, where the
    /// coefficients are singular, and leave relative errors of about 1e-6.
    /// </summary>
    private const long Spacing = 1L << (52 - 8);

    public static IIsotherm[] For(double[] temperatures, Func<double, IIsotherm> make)
    {
        Dictionary<double, IIsotherm> made = [];
        bool blends = temperatures.Distinct().Skip(MostExact).Any();
        return Array.ConvertAll(temperatures, temperature => blends ? Blended(temperature) : Exact(temperature));

        IIsotherm Exact(double temperature) =>
            made.TryGetValue(temperature, out var known) ? known : made[temperature] = make(temperature);

        IIsotherm Blended(double temperature)
        {
            double criticalBeta = 1 / Ising.CriticalTemperature, distance = (1 / temperature) - criticalBeta;
            long bits = BitConverter.DoubleToInt64Bits(distance) & -Spacing;
            double nearer = BitConverter.Int64BitsToDouble(bits), further = BitConverter.Int64BitsToDouble(bits + Spacing);
            return distance == nearer || criticalBeta + further <= 0
                ? Exact(temperature)
                : new Blend(
                    Exact(1 / (criticalBeta + nearer)),
                    Exact(1 / (criticalBeta + further)),
                    (distance - nearer) / (further - nearer));
        }
    }

    private sealed class Blend(IIsotherm first, IIsotherm second, double share) : IIsotherm
    {
        public Response At(double potential, bool dense)
        {
            Response from = first.At(potential, dense), to = second.At(potential, dense);
            double exponent = Mix(from.Exponent, to.Exponent);
            return new Response(
                Math.Exp(exponent), exponent, Mix(from.LogSlope, to.LogSlope), Mix(from.Heat, to.Heat),
                Mix(from.HeatSlope, to.HeatSlope));
        }

        public double Density(double potential, bool dense) =>
            Mix(first.Density(potential, dense), second.Density(potential, dense));

        private double Mix(double from, double to) => from + (share * (to - from));
    }
}
