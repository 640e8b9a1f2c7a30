using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Isotherms;

namespace MacroTheory.Continuum;

/// <summary>A site or a point of an interface, as a bond that ends there sees it.</summary>
/// <param name="Potential">w.</param>
/// <param name="Beta">1/T.</param>
/// <param name="SteepestHeatSlope">∂Q/∂w at coexistence, where it is largest. It diverges at T_c.</param>
/// <param name="Response">K and Q.</param>
internal readonly record struct BondEnd(double Potential, double Beta, double SteepestHeatSlope, Response Response);

/// <summary>The current K [w_p − w_q + Q (1/T_p − 1/T_q)] along a bond from p to q, with K and Q averaged over it.</summary>
/// <param name="Conductance">K, times the width of the bond's cell face over its length.</param>
/// <param name="Drift">The part of the current that the temperature drives.</param>
/// <param name="Current">The whole current.</param>
/// <param name="StartSlope">Its derivative with respect to w_p.</param>
/// <param name="EndSlope">Its derivative with respect to w_q.</param>
internal readonly record struct Bond(double Conductance, double Drift, double Current, double StartSlope, double EndSlope)
{
    /// <summary>Below this change of ln K, two terms of a series are nearer to the logarithmic mean than its formula.</summary>
    private const double SmallChange = 0.02;

    /// <summary>See <see cref="Grip"/>. No bond that resolves its K comes near this.</summary>
    private const double SmallestGrip = 0.25;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bond Between(in BondEnd start, in BondEnd end, double shape)
    {
        Response p = start.Response, q = end.Response;
        var (mean, startPull) = Mean(p.Conductance, q.Conductance, p.Exponent - q.Exponent);
        double fall = start.Beta - end.Beta, startShare = StartShare(fall, start.SteepestHeatSlope, end.SteepestHeatSlope);
        double conductance = shape * mean, push = fall * ((startShare * p.Heat) + ((1 - startShare) * q.Heat));
        double force = start.Potential - end.Potential + push;
        double startGrip = Grip(1 + (startPull * p.LogSlope * force), p.Conductance, mean);
        double endGrip = Grip(1 - ((1 - startPull) * q.LogSlope * force), q.Conductance, mean);
        return new Bond(
            conductance,
            conductance * push,
            conductance * force,
            conductance * ((fall * startShare * p.HeatSlope) + startGrip),
            conductance * ((fall * (1 - startShare) * q.HeatSlope) - endGrip));
    }

    /// <summary>
    /// How an end's own w drives current out of it at fixed Q, relative to the mean K. Where T jumps, the change of K can turn
    /// this negative and send Newton's method the wrong way, so it is kept above a share of what that end's K alone would give.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Grip(double exact, double own, double mean) =>
        exact >= SmallestGrip ? exact : Math.Max(exact, SmallestGrip * Math.Min(1, own / mean));

    /// <summary>
    /// The mean of K, and ∂(ln mean)/∂(ln K) at the start. Where ln K changes by d it is the logarithmic mean ΔK/d, which is
    /// exact for dilute defects however steep their density. That is the arithmetic mean times 1 − d²/12 + d⁴/120.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Mean, double StartPull) Mean(double start, double end, double change)
    {
        if (Math.Abs(change) > SmallChange)
        {
            return ((start - end) / change, (start / (start - end)) - (1 / change));
        }

        double square = change * change, sum = start + end;
        return (0.5 * sum * (1 - (square * ((1.0 / 12) - (square * (1.0 / 120))))), (start / sum) - (change * (1.0 / 6)));
    }

    /// <summary>
    /// The weight of the start in the average of Q. A change of w drifts towards the hot side, and next to the critical point
    /// faster than it diffuses across one cell. An even average would then oscillate, so the hotter end's weight is capped at the
    /// inverse of its Péclet number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double StartShare(double betaFall, double startSlope, double endSlope)
    {
        bool startIsColder = betaFall > 0;
        double peclet = Math.Abs(betaFall) * (startIsColder ? endSlope : startSlope);
        double hotterShare = peclet > 2 ? 1 / peclet : 0.5;
        return startIsColder ? 1 - hotterShare : hotterShare;
    }
}
