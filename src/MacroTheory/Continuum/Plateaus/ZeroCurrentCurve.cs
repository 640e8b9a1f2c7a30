using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using MathNet.Numerics.Interpolation;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// The solution of da/dβ = −Q(β, a) for a = μ/T, from the hottest point towards the cold. It ends either on the coexistence
/// line, where a falls to zero linearly, or at the critical point, where a vanishes faster than any power. Runge-Kutta steps
/// along the arc in the plane of ln β and ln a follow both.
/// </summary>
internal sealed class ZeroCurrentCurve
{
    /// <summary>The longest step in either direction.</summary>
    private const double StepInLogBeta = 0.004, StepInLogPotential = 0.05;

    /// <summary>The margin beyond the coldest point, which lets a curve end on a flat bottom of the profile.</summary>
    private const double Overshoot = 1e-10;

    /// <summary>A curve has ended when a/Q, the way that is left, is this share of β. It is also the floor of Q there.</summary>
    private const double Arrival = 1e-11;

    private readonly TransportCoefficients transport;

    /// <summary>A curve that starts at β = 0, where ln β has no value, steps in ln(1 + β).</summary>
    private readonly double offset;
    private readonly List<double> betas = [], potentials = [], slopes = [];
    private readonly CubicSpline? spline;

    public ZeroCurrentCurve(TransportCoefficients transport, double hottest, double coldest, double potential)
    {
        this.transport = transport;
        offset = double.IsInfinity(hottest) ? 1 : 0;
        for (double beta = 1 / hottest; ; (beta, potential) = Advance(beta, potential))
        {
            double heat = Heat(beta, potential);
            betas.Add(beta);
            potentials.Add(potential);
            slopes.Add(-heat);

            if (beta > (1 + Overshoot) / coldest)
            {
                break;
            }

            if (potential < Arrival * beta * Math.Max(heat, Arrival))
            {
                End = coldest < Ising.CriticalTemperature ? Math.Min(1 / beta, Ising.CriticalTemperature) : null;
                break;
            }
        }

        spline = betas.Count < 2 ? null : CubicSpline.InterpolateHermiteSorted([.. betas], [.. potentials], [.. slopes]);
    }

    /// <summary>The temperature at which μ reaches zero; null if it stays positive down to the coldest point.</summary>
    public double? End { get; }

    public double Potential(double temperature) =>
        spline is null || 1 / temperature > betas[^1] ? 0 : Math.Max(0, spline.Interpolate(1 / temperature));

    public double Density(double temperature) => transport.Dense(temperature, Potential(temperature)).Density;

    private double Heat(double beta, double potential) => transport.Dense(1 / beta, potential).HeatOfTransport;

    private (double Beta, double Potential) Advance(double beta, double potential)
    {
        var first = Tangent((0, 0), 0);
        var second = Tangent(first, 0.5);
        var third = Tangent(second, 0.5);
        var fourth = Tangent(third, 1);
        return (
            ((beta + offset) * Math.Exp((first.LogBeta + (2 * (second.LogBeta + third.LogBeta)) + fourth.LogBeta) / 6)) - offset,
            potential * Math.Exp(
                (first.LogPotential + (2 * (second.LogPotential + third.LogPotential)) + fourth.LogPotential) / 6));

        (double LogBeta, double LogPotential) Tangent((double LogBeta, double LogPotential) towards, double share)
        {
            double b = (beta + offset) * Math.Exp(share * towards.LogBeta);
            double a = potential * Math.Exp(share * towards.LogPotential);
            double slope = -b * Heat(b - offset, a) / a, length = double.Hypot(1 / StepInLogBeta, slope / StepInLogPotential);
            return (1 / length, slope / length);
        }
    }
}
