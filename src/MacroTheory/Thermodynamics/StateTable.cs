using System.Runtime.Intrinsics;
using MacroTheory.Model;
using MathNet.Numerics;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The dense branch for all β = 1/T ≥ 0 and a = μ/T ≥ 0, interpolated between corner-transfer-matrix solutions in the
/// coordinates of <see cref="ScalingPoint"/>. Each ring of each sector is computed when it is first needed. Inside the
/// innermost ring, where the solver is slow, the scaling laws take over. Thread-safe.
/// </summary>
internal static class StateTable
{
    private const int Core = -1;
    private const double Tolerance = 1e-8;

    /// <summary>The radii between the rings.</summary>
    private static readonly double[] Radii = [0.02, 0.16, 0.4, 0.7, 1];

    private static readonly double[] LogRadii = Array.ConvertAll(Radii, Math.Log);

    private static readonly Lazy<ChebyshevPatch>[][] Patches =
    [
        .. Enum.GetValues<Sector>().Select(sector =>
            Enumerable.Range(0, Radii.Length - 1).Select(ring => new Lazy<ChebyshevPatch>(() => Build(sector, ring))).ToArray()),
    ];

    public static DenseAverages At(double beta, double potential)
    {
        var point = ScalingPoint.Of(beta, potential);
        return At(point, beta, RingOf(point));
    }

    /// <summary>∂ℓ/∂a at fixed T, for the log-odds ℓ of the density.</summary>
    public static double Slope(double beta, double potential)
    {
        // Both neighbours use the middle point's polynomial: patches meet with jumps that a difference would magnify.
        var point = ScalingPoint.Of(beta, potential);
        double step = 1e-4 * (point with { Radius = Math.Min(point.Radius, 0.9), Angle = 1 }).Potential;
        return 1 + ((Excess(potential + step) - Excess(potential - step)) / (2 * step));

        double Excess(double nearby) => At(ScalingPoint.Of(beta, nearby, point.Sector), beta, RingOf(point)).Excess;
    }

    /// <summary>The a ≥ 0 at which the density has the given log-odds; zero at or inside the coexistence curve.</summary>
    public static double Potential(double beta, double logOdds)
    {
        double surplus = logOdds - LogOdds.AtCoexistence(beta);
        return surplus <= 0 ? 0
            : double.IsInfinity(surplus) ? surplus
            : Roots.Descend(potential => At(beta, potential).Excess + potential - logOdds, 1.01 * surplus);
    }

    /// <summary>How far the log-odds from the scaling laws move if they start twice as far out: a bound on their error.</summary>
    public static double ScalingError(double beta, double potential)
    {
        var point = ScalingPoint.Of(beta, potential);
        return Math.Abs(Scale(point, beta, Radii[0]).Excess - Scale(point, beta, 2 * Radii[0]).Excess);
    }

    private static int RingOf(ScalingPoint point)
    {
        int ring = Radii.Length - 2;
        while (ring > Core && point.Radius < Radii[ring])
        {
            ring--;
        }

        return ring;
    }

    private static DenseAverages At(ScalingPoint point, double beta, int ring)
    {
        if (ring == Core)
        {
            return Scale(point, beta, Radii[0]);
        }

        double radial = (Math.Log(point.Radius) - LogRadii[ring]) / (LogRadii[ring + 1] - LogRadii[ring]);
        double angular = point.Sector == Sector.Supercritical ? point.Angle * point.Angle : point.Angle;
        var (offset, factors) = KnownPart(point, beta);
        var values = Patches[(int)point.Sector][ring].Value.At((2 * radial) - 1, (2 * angular) - 1) * factors;
        return new DenseAverages(offset + values[0], values[1], values[2]);
    }

    /// <summary>
    /// What is taken out of the averages before they are interpolated: the divergence of the excess as T → 0, its exact
    /// value at coexistence, and the zeros of the odd quantities at μ = 0 above T_c.
    /// </summary>
    private static (double Offset, Vector256<double> Factors) KnownPart(ScalingPoint point, double beta) => point.Sector switch
    {
        Sector.Coexistence => (LogOdds.AtCoexistence(beta), Vector256.Create(point.Angle, 1, 1, 1)),
        Sector.Supercritical => (0, Vector256.Create(point.Angle, 1, point.Angle, 1)),
        _ => (8 * Ising.Coupling * beta, Vector256<double>.One),
    };

    private static ChebyshevPatch Build(Sector sector, int ring)
    {
        // Near the critical point the truncation limits the accuracy; further out, on the hot side, the interpolation does.
        var (states, radii, angles) = ring == 0 ? (8, 8, 10) : sector >= Sector.HotIsotherm ? (6, 10, 13) : (6, 8, 10);
        double[] radial = ChebyshevPatch.Nodes(radii);
        var samples = new Vector256<double>[radii][];
        Parallel.For(0, radii, new ParallelOptions { MaxDegreeOfParallelism = Control.MaxDegreeOfParallelism }, turn =>
        {
            // The innermost nodes take longest, so they go first.
            int index = radii - 1 - turn;
            double radius = Math.Exp(double.Lerp(LogRadii[ring], LogRadii[ring + 1], (radial[index] + 1) / 2));
            var solver = new CornerTransferMatrix(states);
            samples[index] = Array.ConvertAll(ChebyshevPatch.Nodes(angles), node =>
            {
                var point =
                    new ScalingPoint(sector, radius, sector == Sector.Supercritical ? Math.Sqrt((node + 1) / 2) : (node + 1) / 2);
                var (excess, mobility, heat) = solver.Solve(point.Beta, point.Potential, Tolerance);
                var (offset, factors) = KnownPart(point, point.Beta);
                return Vector256.Create(excess - offset, mobility, heat, 0) / factors;
            });
        });
        return new ChebyshevPatch(samples);
    }

    /// <summary>
    /// Extrapolates inwards at a fixed angle from the radii 1, 2 and 4 times <paramref name="anchor"/>. The odd averages,
    /// m = 2ρ − 1 and σQ, go as R^(1/8) (1, R, R^(7/4)); σ goes like the energy, as (1, R, R ln R).
    /// </summary>
    private static DenseAverages Scale(ScalingPoint point, double beta, double anchor)
    {
        double r = point.Radius / anchor;
        var odd = Weights(Math.Pow(r, 1.75), Math.Pow(2, 1.75), Math.Pow(4, 1.75));
        var even = Weights(r * Math.Log2(r), 2, 8, atOne: 0);
        double magnetization = Spontaneous(beta), mobility = 0, heatCurrent = 0;
        for (int index = 0; index < 3; index++)
        {
            var outer = point with { Radius = anchor * (1 << index) };
            var averages = At(outer, outer.Beta, ring: 0);
            double weight = odd[index] * Math.Pow(point.Radius / outer.Radius, 0.125), sigma = averages.Mobility(outer.Potential);
            magnetization += weight * (Math.Tanh((averages.Excess + outer.Potential) / 2) - Spontaneous(outer.Beta));
            mobility += even[index] * sigma;
            heatCurrent += weight * sigma * averages.HeatOfTransport;
        }

        double logOdds = 2 * Math.Atanh(magnetization);
        return new DenseAverages(logOdds - point.Potential, mobility / LogOdds.Variance(logOdds), heatCurrent / mobility);

        double Spontaneous(double at) => point.Sector == Sector.Coexistence ? Math.Tanh(LogOdds.AtCoexistence(at) / 2) : 0;

        // The weights of the values at 1, 2 and 4 that are exact for 1, r and a third function.
        Vector256<double> Weights(double here, double atTwo, double atFour, double atOne = 1)
        {
            double curvature = (here - double.Lerp(atOne, atTwo, r - 1)) / ((2 * atOne) - (3 * atTwo) + atFour);
            return Vector256.Create(2 - r + (2 * curvature), r - 1 - (3 * curvature), curvature, 0);
        }
    }
}
