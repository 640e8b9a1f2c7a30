using System.Runtime.Intrinsics;
using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The dense branch for all β = 1/T ≥ 0 and a = μ/T ≥ 0, interpolated between corner-transfer-matrix solutions in the
/// coordinates of <see cref="ScalingPoint"/>. Each ring of each sector is a patch, whose solutions are stored in
/// <see cref="StateSamples"/> and <see cref="MetropolisSamples"/>; the density is the same under both rules. Inside the innermost
/// ring, where the solver is slow, the scaling laws take over. Thread-safe.
/// </summary>
internal static class StateTable
{
    public const int Rings = 4;

    /// <summary>The ring that stands for the scaling region.</summary>
    private const int Core = -1;

    /// <summary>A central difference over this share of the scale of a loses 1e-8 to truncation, and less to rounding.</summary>
    private const double DifferenceStep = 1e-4;

    /// <summary>The radius 1 means an infinite a, so the scale of a is taken no further out than this.</summary>
    private const double LargestStepRadius = 0.9;

    private const int Sectors = 4, Rules = 2;

    /// <summary>The radii between the rings.</summary>
    private static readonly double[] Radii = [0.02, 0.16, 0.4, 0.7, 1];

    private static readonly double[] LogRadii = Array.ConvertAll(Radii, Math.Log);

    /// <summary>Each is fitted when it is first needed. Two threads may both do that, with the same result.</summary>
    private static readonly ChebyshevPatch?[,] Patches = new ChebyshevPatch?[Rules, Sectors * Rings];

    public static DenseAverages At(double beta, double potential, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        var point = ScalingPoint.Of(beta, potential);
        return At(point, beta, RingOf(point), rule);
    }

    /// <summary>∂ℓ/∂a at fixed T, for the log-odds ℓ of the density.</summary>
    public static double Slope(double beta, double potential) => 1 + Slopes(beta, potential).Excess;

    /// <summary>The derivative of each average with respect to a, at fixed T.</summary>
    public static DenseAverages Slopes(double beta, double potential, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        // Both neighbours use the middle point's polynomial: patches meet with jumps that a difference would magnify.
        var point = ScalingPoint.Of(beta, potential);
        double step = DifferenceStep * (point with { Radius = Math.Min(point.Radius, LargestStepRadius), Angle = 1 }).Potential;
        DenseAverages above = Near(potential + step), below = Near(potential - step);
        return new DenseAverages(
            (above.Excess - below.Excess) / (2 * step),
            (above.ReducedMobility - below.ReducedMobility) / (2 * step),
            (above.HeatOfTransport - below.HeatOfTransport) / (2 * step));

        DenseAverages Near(double nearby) => At(ScalingPoint.Of(beta, nearby, point.Sector), beta, RingOf(point), rule);
    }

    /// <summary>The a ≥ 0 at which the density has the given log-odds; zero at or inside the coexistence curve.</summary>
    public static double Potential(double beta, double logOdds)
    {
        double surplus = logOdds - LogOdds.AtCoexistence(beta);
        if (surplus <= 0 || double.IsInfinity(surplus))
        {
            return Math.Max(0, surplus);
        }

        // ℓ rises at least as fast as a, so the root lies below the surplus, but for the table's error.
        const double Margin = 1.01;
        return Roots.Descend(potential => At(beta, potential).Excess + potential - logOdds, Margin * surplus);
    }

    /// <summary>How far the log-odds from the scaling laws move if they start twice as far out: a bound on their error.</summary>
    public static double ScalingError(double beta, double potential)
    {
        var point = ScalingPoint.Of(beta, potential);
        return Math.Abs(Excess(Radii[0]) - Excess(2 * Radii[0]));

        double Excess(double anchor) => Scale(point, beta, anchor, AcceptanceRule.HeatBath).Excess;
    }

    /// <summary>The states at which a patch is sampled, by radius and then by angle.</summary>
    public static ScalingPoint[][] Nodes(Sector sector, int ring)
    {
        var (radii, angles) = Size(sector, ring);
        return Array.ConvertAll(ChebyshevPatch.Nodes(radii), radial =>
        {
            double radius = Math.Exp(double.Lerp(LogRadii[ring], LogRadii[ring + 1], (radial + 1) / 2));
            return Array.ConvertAll(ChebyshevPatch.Nodes(angles), angular => new ScalingPoint(
                sector, radius, sector == Sector.Supercritical ? Math.Sqrt((angular + 1) / 2) : (angular + 1) / 2));
        });
    }

    /// <summary>Near T_c the solver limits the accuracy. Further out, on the hot side, the number of nodes does.</summary>
    private static (int Radii, int Angles) Size(Sector sector, int ring) =>
        ring > 0 && sector >= Sector.HotIsotherm ? (10, 13) : (8, 10);

    private static int RingOf(ScalingPoint point)
    {
        int ring = Rings - 1;
        while (ring > Core && point.Radius < Radii[ring])
        {
            ring--;
        }

        return ring;
    }

    private static DenseAverages At(ScalingPoint point, double beta, int ring, AcceptanceRule rule)
    {
        if (ring == Core)
        {
            return Scale(point, beta, Radii[0], rule);
        }

        double radial = (Math.Log(point.Radius) - LogRadii[ring]) / (LogRadii[ring + 1] - LogRadii[ring]);
        double angular = point.Sector == Sector.Supercritical ? point.Angle * point.Angle : point.Angle;
        var (offset, factors) = KnownPart(point, beta);
        var patch = Patches[(int)rule, ((int)point.Sector * Rings) + ring] ??= Fit(point.Sector, ring, rule);
        var values = patch.At((2 * radial) - 1, (2 * angular) - 1) * factors;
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

    private static ChebyshevPatch Fit(Sector sector, int ring, AcceptanceRule rule)
    {
        int sample = 0;
        for (int earlier = 0; earlier < ((int)sector * Rings) + ring; earlier++)
        {
            var (radii, angles) = Size((Sector)(earlier / Rings), earlier % Rings);
            sample += radii * angles;
        }

        var nodes = Nodes(sector, ring);
        var samples = new Vector256<double>[nodes.Length][];
        for (int radius = 0; radius < nodes.Length; radius++)
        {
            samples[radius] = new Vector256<double>[nodes[radius].Length];
            for (int angle = 0; angle < nodes[radius].Length; angle++, sample++)
            {
                var point = nodes[radius][angle];
                var stored = StateSamples.Values.Slice(3 * sample, 3);
                var transport = rule == AcceptanceRule.Metropolis ? MetropolisSamples.Values.Slice(2 * sample, 2) : stored[1..];
                var (offset, factors) = KnownPart(point, point.Beta);
                samples[radius][angle] = Vector256.Create(stored[0] - offset, transport[0], transport[1], 0) / factors;
            }
        }

        return new ChebyshevPatch(samples);
    }

    /// <summary>
    /// Extrapolates inwards at a fixed angle from the radii 1, 2 and 4 times <paramref name="anchor"/>. The odd averages,
    /// m = 2ρ − 1 and σQ, go as R^(1/8) (1, R, R^(7/4)); σ goes like the energy, as (1, R, R ln R).
    /// </summary>
    private static DenseAverages Scale(ScalingPoint point, double beta, double anchor, AcceptanceRule rule)
    {
        double r = point.Radius / anchor;
        var odd = Weights(Math.Pow(r, 1.75), Math.Pow(2, 1.75), Math.Pow(4, 1.75));
        var even = Weights(r * Math.Log2(r), 2, 8, atOne: 0);
        double magnetization = Spontaneous(beta), mobility = 0, heatCurrent = 0;
        for (int index = 0; index < 3; index++)
        {
            var outer = point with { Radius = anchor * (1 << index) };
            var averages = At(outer, outer.Beta, ring: 0, rule);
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
