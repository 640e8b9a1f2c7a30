namespace MacroTheory.Files.Formulas;

/// <summary>A real function of two named variables, compiled from text. It may be evaluated on many threads at once.</summary>
/// <param name="Text">The formula as written.</param>
/// <param name="Evaluate">Its value, given the first and the second variable.</param>
/// <param name="UsesFirst">Whether the first variable appears.</param>
/// <param name="UsesSecond">Whether the second variable appears.</param>
internal sealed record Formula(string Text, Func<double, double, double> Evaluate, bool UsesFirst, bool UsesSecond)
{
    /// <summary>Compiles a formula, or throws a <see cref="FormatException"/> that names the character at fault.</summary>
    public static Formula Parse(string text, string firstVariable, string secondVariable) =>
        new FormulaParser(text, firstVariable, secondVariable).Parse();
}
