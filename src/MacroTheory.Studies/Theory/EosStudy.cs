using MacroTheory.Model;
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
        AtDensitiesUnder(AcceptanceRule.HeatBath, temperatures, densities, asTable);

    /// <summary>The states at every combination of T and ρ, with the transport coefficients of the given rule.</summary>
    /// <exception cref="InputException">A value is out of range, or there are too many.</exception>
    public static EosResult AtDensitiesUnder(
        AcceptanceRule rule, IReadOnlyList<double> temperatures, IReadOnlyList<double> densities, bool asTable = true) =>
        Solve(temperatures, densities, asTable, rule, EquationOfState.AtDensity, EquationOfState.Interpolated);

    /// <summary>The states at every combination of T and μ.</summary>
    /// <exception cref="InputException">A value is out of range, or there are too many.</exception>
    public static EosResult AtMus(IReadOnlyList<double> temperatures, IReadOnlyList<double> mus, bool asTable = true) =>
        AtMusUnder(AcceptanceRule.HeatBath, temperatures, mus, asTable);

    /// <summary>The states at every combination of T and μ, with the transport coefficients of the given rule.</summary>
    /// <exception cref="InputException">A value is out of range, or there are too many.</exception>
    public static EosResult AtMusUnder(
        AcceptanceRule rule, IReadOnlyList<double> temperatures, IReadOnlyList<double> mus, bool asTable = true) =>
        Solve(temperatures, mus, asTable, rule, EquationOfState.AtMu, EquationOfState.InterpolatedAtMu);

    private static EosResult Solve(
        IReadOnlyList<double> temperatures,
        IReadOnlyList<double> values,
        bool asTable,
        AcceptanceRule rule,
        Func<double, double, AcceptanceRule, ThermodynamicState> directly,
        Func<double, double, AcceptanceRule, ThermodynamicState> interpolated)
    {
        long rows = (long)temperatures.Count * values.Count;
        if (rows is 0 or > MostRows)
        {
            throw new InputException($"The table would have {rows} rows; it takes from 1 to {MostRows}.");
        }

        bool isTable = asTable || rows > 1;
        var state = isTable ? interpolated : directly;
        return new EosResult([.. temperatures.SelectMany(_ => values, (at, value) => state(at, value, rule))], isTable);
    }
}
