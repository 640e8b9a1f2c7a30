namespace MacroTheory.Continuum.Isotherms;

/// <summary>The coefficients of J = −K [∇w + Q ∇(1/T)] in one state, with their slopes in w.</summary>
/// <param name="Conductance">K.</param>
/// <param name="Exponent">ln K, if K changes exponentially along a bond; zero for a law whose K changes linearly.</param>
/// <param name="LogSlope">∂(ln K)/∂w.</param>
/// <param name="Heat">Q.</param>
/// <param name="HeatSlope">∂Q/∂w.</param>
internal readonly record struct Response(double Conductance, double Exponent, double LogSlope, double Heat, double HeatSlope);

/// <summary>A transport law at one temperature. Thread-safe.</summary>
internal interface IIsotherm
{
    Response At(double potential, bool dense);

    double Density(double potential, bool dense);
}
