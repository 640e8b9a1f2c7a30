using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Isotherms;

/// <summary>
/// Thermodiffusion at one temperature, as a function of a = μ/T. It is many times as fast as
/// <see cref="TransportCoefficients.Dense"/>, has slopes, and has none of the tiny jumps between that table's patches, in which
/// Newton's method could be caught.
/// </summary>
internal sealed class TabulatedIsotherm : IIsotherm
{
    /// <summary>
    /// At T_c, Q goes like |a|^(1/15), which is nearly a jump. Whatever happens within this distance of a = 0 is spread evenly
    /// over it. That moves a solution's a by no more than this, and keeps every slope finite.
    /// </summary>
    private const double Resolution = 1e-7;

    /// <summary>Away from the critical point, the coefficients bend over about this change of a.</summary>
    private const double LargestScale = 0.25;

    /// <summary>Fewer holes than this are lost in the rounding of ρ.</summary>
    private const double FewestHoles = 1e-16;

    private readonly double logRate;
    private readonly GradedCurve stable;

    /// <summary>The metastable branch against −a; null above T_c, where a negative a mirrors a positive one.</summary>
    private readonly GradedCurve? metastable;

    /// <param name="transport">σ, Q and ρ.</param>
    /// <param name="temperature">T.</param>
    /// <param name="rate">The prefactor γ(T) of the exchange rates.</param>
    public TabulatedIsotherm(TransportCoefficients transport, double temperature, double rate)
    {
        logRate = Math.Log(rate);
        double scale = Math.Min(LargestScale, ScalingPoint.FieldScale(1 / temperature) / 2);
        stable = new GradedCurve(a => Pack(transport.Dense(temperature, a)), scale, Resolution, double.PositiveInfinity);
        if (temperature < Ising.CriticalTemperature)
        {
            var branch = new MetastableBranch(temperature, transport.Rule);
            double length = Math.Max(-branch.End, Resolution);
            metastable = new GradedCurve(
                depth => Pack(transport.Corrected(temperature, branch.At(branch.End * depth / length))),
                LargestScale,
                Resolution,
                length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Response At(double potential, bool dense)
    {
        double sign = dense ? 1 : -1;
        var (values, slopes) = DensePhase(sign * potential);
        double exponent = logRate + values[0];
        return new Response(Math.Exp(exponent), exponent, sign * slopes[0], sign * values[1], slopes[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Density(double potential, bool dense)
    {
        double own = dense ? potential : -potential;
        bool isMirrored = own < 0 && metastable is null;
        double defects = Math.Exp(DensePhase(own).Values[2]);
        return dense != isMirrored ? 1 - defects : defects;
    }

    /// <summary>ln σ, Q and ln(1 − ρ), which are all linear in a for dilute holes.</summary>
    private static Vector256<double> Pack(LocalCoefficients state) => Vector256.Create(
        Math.Log(Math.Max(state.Mobility, double.Epsilon)),
        state.HeatOfTransport,
        Math.Log(Math.Max(1 - state.Density, FewestHoles)),
        0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<double> Values, Vector256<double> Slopes) DensePhase(double potential)
    {
        if (potential >= 0)
        {
            return stable.At(potential);
        }

        var (values, slopes) = (metastable ?? stable).At(-potential);
        var mirror = metastable is null ? Vector256.Create(1.0, -1, 1, 0) : Vector256<double>.One;
        return (mirror * values, -mirror * slopes);
    }
}
