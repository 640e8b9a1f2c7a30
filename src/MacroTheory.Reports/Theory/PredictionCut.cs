using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MathNet.Numerics;

namespace MacroTheory.Reports.Theory;

/// <summary>The line along which predictions are listed and drawn: x, the radius of a radial profile, or else T itself.</summary>
/// <param name="Axis">The name of the coordinate.</param>
/// <param name="Positions">Its values.</param>
/// <param name="Temperatures">The temperature at each.</param>
internal sealed record PredictionCut(string Axis, double[] Positions, double[] Temperatures)
{
    /// <summary>The cut that suits a profile. For T(x) it has one point for each column of the lattice.</summary>
    public static PredictionCut For(TemperatureProfile profile, Lattice lattice)
    {
        const int Points = 401;
        if (!profile.DependsOnY)
        {
            double[] columns = Generate.LinearRange(0, lattice.Lx - 1);
            return new("x", columns, Array.ConvertAll(columns, x => profile.At(lattice, x, 0)));
        }

        if (profile.IsRadial)
        {
            double[] offsets = Generate.LinearSpaced(Points, 0, 0.5);
            return new("r", [.. offsets.Select(d => d * Math.Sqrt(2))], [.. offsets.Select(d => profile.At(0.5 - d, 0.5 - d))]);
        }

        var units = new BathUnits(profile);
        double[] temperatures = Generate.LinearSpacedMap(Points, 0, 1, units.Along);
        return new(units.TemperatureName, Array.ConvertAll(temperatures, units.Shown), temperatures);
    }

    public double[] Of(Func<double, double> quantity) => [.. Temperatures.Select(quantity)];

    public bool[] Omega0(Prediction prediction) => Array.ConvertAll(Temperatures, prediction.InOmega0);
}
