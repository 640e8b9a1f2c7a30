using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Reports.Theory;

/// <summary>How figures show T and μ. If T is infinite anywhere, they show 1/T and μ/T, which stay finite.</summary>
internal sealed class BathUnits(TemperatureProfile bath)
{
    private readonly bool isInverse = double.IsInfinity(bath.Maximum);

    public string TemperatureName => isInverse ? "1/T" : "T";

    public string CriticalName => isInverse ? "1/T_c" : "T_c";

    public string PotentialName => isInverse ? "μ/T" : "μ";

    public double Shown(double temperature) => isInverse ? 1 / temperature : temperature;

    /// <summary>The temperature at a share, from 0 to 1, of an axis that spans the bath.</summary>
    public double Along(double share) => isInverse ? bath.Minimum / share : double.Lerp(bath.Minimum, bath.Maximum, share);

    public double Potential(Prediction prediction, double temperature) =>
        isInverse ? prediction.MuOverT(temperature) : prediction.Mu(temperature);

    public Field Potential(PredictedFields fields) =>
        isInverse ? fields.Prediction.OnSites(fields.Mu.Lattice, fields.Prediction.MuOverT) : fields.Mu;

    /// <summary>What the equation of state gives for a density. At T = ∞ the particles only exclude each other.</summary>
    public double Potential(double temperature, double density) => double.IsInfinity(temperature)
        ? Math.Log(density / (1 - density))
        : EquationOfState.Mu(temperature, density) / (isInverse ? temperature : 1);
}
