namespace MacroTheory.Continuum;

/// <summary>What the current along a bond depends on, apart from the solution.</summary>
/// <param name="Shape">The width of its cell face over its length.</param>
/// <param name="BetaFall">1/T at its start minus 1/T at its end.</param>
/// <param name="OwnShare">The weight of its start in the average of H.</param>
internal readonly record struct Bond(double Shape, double BetaFall, double OwnShare)
{
    /// <summary>
    /// A change of w drifts towards the hot side, and next to the critical point faster than it diffuses across one cell. An even
    /// average of H would then oscillate, so the hotter end's weight is capped at the inverse of its Péclet number.
    /// </summary>
    public static Bond Of(
        double shape, double startTemperature, double endTemperature, double startStiffness, double endStiffness)
    {
        double fall = (1 / startTemperature) - (1 / endTemperature);
        double hotterShare = 1 / Math.Max(2, fall > 0 ? endStiffness * fall : -startStiffness * fall);
        return new Bond(shape, fall, fall > 0 ? 1 - hotterShare : hotterShare);
    }

    /// <summary>The current that the temperature drives, given H at both ends.</summary>
    public double Flow(double startDrift, double endDrift) =>
        Shape * BetaFall * ((OwnShare * startDrift) + ((1 - OwnShare) * endDrift));
}
