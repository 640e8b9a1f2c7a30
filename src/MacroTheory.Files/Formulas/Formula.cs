namespace MacroTheory.Files.Formulas;

/// <summary>A real function of two named variables, compiled from text. It may be evaluated on many threads at once.</summary>
/// <param name="Text">The formula as written.</param>
/// <param name="Evaluate">Its value, given the first and the second variable.</param>
/// <param name="UsesFirst">Whether the first variable appears.</param>
/// <param name="UsesSecond">Whether the second variable appears.</param>
internal sealed record Formula(string Text, Func<double, double, double> Evaluate, bool UsesFirst, bool UsesSecond)
{
    /// <summary>Whether it names <c>Tc</c> or <c>rho_c</c>, whose meaning depends on the unit of temperature.</summary>
    public bool DependsOnUnit { get; init; }

    /// <summary>Compiles a formula, or throws a <see cref="FormatException"/> that names the character at fault.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="firstVariable">The name of the first variable.</param>
    /// <param name="secondVariable">The name of the second.</param>
    /// <param name="unit">The factor from the formula's temperatures to the paper's.</param>
    public static Formula Parse(string text, string firstVariable, string secondVariable, double unit = 1) =>
        new FormulaParser(text, firstVariable, secondVariable, unit).Parse();
}
