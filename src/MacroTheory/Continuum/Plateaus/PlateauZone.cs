namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// What the plateaus of all closures share. No current flows in the hot region Ω₀, which leaves one constant, and the mass
/// fixes it: filling − 1/2 = ∫ (ρ − 1/2) over Ω₀.
/// </summary>
internal static class PlateauZone
{
    public static SteadyState HalfFilled(TemperatureDistribution temperatures) => SteadyState.Coexistence with
    {
        Open = temperatures.SubcriticalFlatAt(temperatures.Maximum) is { } flat ? (flat, double.PositiveInfinity) : null,
    };

    /// <summary>
    /// If the boundary of Ω₀ falls on a flat stretch of T, that stretch takes the remaining mass, spread in any way.
    /// </summary>
    public static SteadyState Bounded(SteadyState state, TemperatureDistribution temperatures, double boundary) =>
        temperatures.SubcriticalFlatAt(boundary) is { } flat
            ? state with { Edge = flat, Boundary = flat, Open = (flat, flat) }
            : state with { Edge = boundary, Boundary = boundary };
}
