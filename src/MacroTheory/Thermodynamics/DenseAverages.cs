namespace MacroTheory.Thermodynamics;

/// <summary>
/// Equilibrium averages on the dense branch, at a reduced chemical potential a = μ/T ≥ 0. Their form keeps full relative
/// precision when holes are rare.
/// </summary>
/// <param name="Excess">ln(ρ/(1 − ρ)) − a, which vanishes without interactions.</param>
/// <param name="ReducedMobility">σ / (ρ(1 − ρ)).</param>
/// <param name="HeatOfTransport">Q.</param>
internal readonly record struct DenseAverages(double Excess, double ReducedMobility, double HeatOfTransport)
{
    public double Density(double potential) => LogOdds.Density(Excess + potential);

    public double Mobility(double potential) => ReducedMobility * LogOdds.Variance(Excess + potential);
}
