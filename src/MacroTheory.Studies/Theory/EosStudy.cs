using MacroTheory.Thermodynamics;

namespace MacroTheory.Studies.Theory;

/// <summary>
/// What <c>eos</c> does: the equation of state and the static transport coefficients. A single state is solved directly,
/// with an estimate of its error, and a table is interpolated.
/// </summary>
public static class EosStudy
{
    private const int MostRows = 1_000_000;

    /// <summary>The states at every combination of T and ρ.</summary>
    /// <exception cref="InputException">A value is out of range, or there are too many.</exception>
    public static EosResult AtDensities(
        IReadOnlyList<double> temperatures, IReadOnlyList<double> densities, bool asTable = true) =>
        Solve(temperatures, densities, asTable, EquationOfState.AtDensity, EquationOfState.Interpolated);

    /// <summary>The states at every combination of T and μ.</summary>
    /// <exception cref="InputException">A value is out of range, or there are too many.</exception>
    public static EosResult AtMus(IReadOnlyList<double> temperatures, IReadOnlyList<double> mus, bool asTable = true) =>
        Solve(temperatures, mus, asTable, EquationOfState.AtMu, EquationOfState.InterpolatedAtMu);

    private static EosResult Solve(
        IReadOnlyList<double> temperatures,
        IReadOnlyList<double> values,
        bool asTable,
        Func<double, double, ThermodynamicState> directly,
        Func<double, double, ThermodynamicState> interpolated)
    {
        long rows = (long)temperatures.Count * values.Count;
        if (rows is 0 or > MostRows)
        {
            throw new InputException($"The table would have {rows} rows; it takes from 1 to {MostRows}.");
        }

        bool isTable = asTable || rows > 1;
        var state = isTable ? interpolated : directly;
        return new EosResult([.. temperatures.SelectMany(_ => values, state)], isTable);
    }
}
