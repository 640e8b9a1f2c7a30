namespace MacroTheory.Evolution;

/// <summary>
/// What a cell's own m fixes: the part g of μ/T that needs no gradient, the mobility σ and the heat of transport Q.
/// </summary>
internal readonly record struct LocalState(double Potential, double Mobility, double HeatOfTransport);

/// <summary>The material at one temperature.</summary>
/// <param name="State">The state of m ≥ 0, as a function of 1 − m. For m &lt; 0, g and Q change sign.</param>
/// <param name="GradientCost">The k in the free energy's term k |∇m|²/2.</param>
/// <param name="LayerDrift">The s in the term −s ∇β·∇m of μ/T. See <see cref="DiffuseInterface.ExcessLayer"/>.</param>
internal sealed record LocalLaw(Func<double, LocalState> State, double GradientCost, double LayerDrift = 0);
