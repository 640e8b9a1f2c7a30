using MacroTheory.Model;

namespace MacroTheory.Files.Formulas;

/// <summary>The constants and functions that a formula may name, in any letter case.</summary>
internal static class FormulaNames
{
    /// <summary>The two names that give or take a temperature. The tables below have them in the paper's unit.</summary>
    public const string CriticalTemperature = "tc", CoexistenceDensity = "rho_c";

    public static IReadOnlyDictionary<string, double> Constants { get; } = new Dictionary<string, double>
    {
        ["pi"] = Math.PI,
        ["e"] = Math.E,
        ["inf"] = double.PositiveInfinity,
        [CriticalTemperature] = Ising.CriticalTemperature,
    };

    public static IReadOnlyDictionary<string, Func<double, double>> Unary { get; } = new Dictionary<string, Func<double, double>>
    {
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
        ["tan"] = Math.Tan,
        ["asin"] = Math.Asin,
        ["acos"] = Math.Acos,
        ["atan"] = Math.Atan,
        ["sinh"] = Math.Sinh,
        ["cosh"] = Math.Cosh,
        ["tanh"] = Math.Tanh,
        ["exp"] = Math.Exp,
        ["log"] = Math.Log,
        ["ln"] = Math.Log,
        ["log10"] = Math.Log10,
        ["sqrt"] = Math.Sqrt,
        ["abs"] = Math.Abs,
        ["floor"] = Math.Floor,
        ["ceil"] = Math.Ceiling,
        ["sign"] = x => double.IsNaN(x) ? x : Math.Sign(x),
        [CoexistenceDensity] = Ising.SpontaneousDensity,
    };

    public static IReadOnlyDictionary<string, Func<double, double, double>> Binary { get; } =
        new Dictionary<string, Func<double, double, double>>
        {
            ["min"] = Math.Min,
            ["max"] = Math.Max,
            ["pow"] = Math.Pow,
            ["atan2"] = Math.Atan2,
            ["hypot"] = double.Hypot,
            ["mod"] = (x, period) => x - (period * Math.Floor(x / period)),
        };

    public static IEnumerable<string> Functions => Unary.Keys.Concat(Binary.Keys).Append("if");

    public static string Normalize(string name) => name.ToLowerInvariant().Replace("π", "pi").Replace("ρ", "rho");
}
