using System.Globalization;
using System.Text.RegularExpressions;
using Term = System.Func<double, double, double>;

namespace MacroTheory.Files.Formulas;

/// <summary>
/// Recursive descent over the grammar below, in doubles throughout. The expression libraries for .NET follow C#, where
/// ^ is exclusive or and binds more loosely than +; here -u^2 is −(u²) and 2^3^2 is 2⁹.
/// <code>
/// comparison = sum [("&lt;" | "&lt;=" | ">" | ">=") sum]
/// sum        = product {("+" | "-") product}
/// product    = signed {("*" | "/") signed}
/// signed     = ("+" | "-") signed | atom [("^" | "**") signed]
/// atom       = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"
/// </code>
/// </summary>
internal sealed partial class FormulaParser(string source, string firstVariable, string secondVariable, double unit)
{
    // Together these bound the stack, both here and in the compiled closures.
    private const int DeepestNesting = 50;
    private const int LongestText = 4000;

    private readonly string text = source.Replace('−', '-').Replace('×', '*').Replace('·', '*').Replace("∞", "inf");
    private int position;
    private int depth;
    private bool usesFirst;
    private bool usesSecond;
    private bool dependsOnUnit;

    public Formula Parse()
    {
        if (text.Length > LongestText)
        {
            throw new FormatException($"is longer than {LongestText} characters");
        }

        Term term = Comparison();
        return position < text.Length
            ? throw Unexpected("an operator such as *")
            : new(source, term, usesFirst, usesSecond) { DependsOnUnit = dependsOnUnit };
    }

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\G\p{L}\w*")]
    private static partial Regex Name();

    private static FormatException Error(int place, string problem) => new($"has an error at character {place + 1}: {problem}");

    private Term Comparison()
    {
        Term left = Sum();
        Func<double, double, bool>? holds = Take("<=") ? (p, q) => p <= q
            : Take(">=") ? (p, q) => p >= q
            : Take("<") ? (p, q) => p < q
            : Take(">") ? (p, q) => p > q
            : null;
        if (holds is null)
        {
            return left;
        }

        Term right = Sum();
        return (a, b) => (left(a, b), right(a, b)) is (not double.NaN and var p, not double.NaN and var q)
            ? holds(p, q) ? 1 : 0
            : double.NaN;
    }

    private Term Sum()
    {
        Term result = Product();
        while (Take("+") is var plus && (plus || Take("-")))
        {
            Term left = result, right = Product();
            result = plus ? (a, b) => left(a, b) + right(a, b) : (a, b) => left(a, b) - right(a, b);
        }

        return result;
    }

    private Term Product()
    {
        Term result = Signed();
        while (Take("*") is var times && (times || Take("/")))
        {
            Term left = result, right = Signed();
            result = times ? (a, b) => left(a, b) * right(a, b) : (a, b) => left(a, b) / right(a, b);
        }

        return result;
    }

    private Term Signed()
    {
        if (++depth > DeepestNesting)
        {
            throw Error(position, $"it is nested more than {DeepestNesting} deep");
        }

        Term result = Take("-") ? Negate(Signed()) : Take("+") ? Signed() : Power();
        depth--;
        return result;

        static Term Negate(Term term) => (a, b) => -term(a, b);
    }

    private Term Power()
    {
        Term root = Atom();
        if (!Take("^") && !Take("**"))
        {
            return root;
        }

        Term exponent = Signed();
        return (a, b) => Math.Pow(root(a, b), exponent(a, b));
    }

    private Term Atom()
    {
        if (Take("("))
        {
            Term inner = Comparison();
            return Take(")") ? inner : throw Unexpected(")");
        }

        int start = position;
        if (Take(Number()) is { } digits)
        {
            double value = double.Parse(digits, CultureInfo.InvariantCulture);
            return (_, _) => value;
        }

        string name = Take(Name()) ?? throw Unexpected("a number, a name or (");
        return FormulaNames.Functions.Contains(FormulaNames.Normalize(name)) ? Call(name, start) : Value(name, start);
    }

    private Term Value(string name, int start)
    {
        string known = FormulaNames.Normalize(name);
        if (known == FormulaNames.Normalize(firstVariable))
        {
            usesFirst = true;
            return (a, _) => a;
        }

        if (known == FormulaNames.Normalize(secondVariable))
        {
            usesSecond = true;
            return (_, b) => b;
        }

        if (known == FormulaNames.CriticalTemperature)
        {
            dependsOnUnit = true;
            double critical = FormulaNames.Constants[known] / unit;
            return (_, _) => critical;
        }

        return FormulaNames.Constants.TryGetValue(known, out double value) ? (_, _) => value : throw Error(start, Take("(")
            ? $"{name} is not a function; there are {string.Join(", ", FormulaNames.Functions)}"
            : $"{name} is not known; the variables are {firstVariable} and {secondVariable}, the constants pi, e, inf and Tc");
    }

    private Term Call(string name, int start)
    {
        var arguments = new List<Term> { Take("(") ? Comparison() : throw Unexpected($"( after {name}") };
        while (!Take(")"))
        {
            arguments.Add(Take(",") ? Comparison() : throw Unexpected(")"));
        }

        string known = FormulaNames.Normalize(name);
        Func<double, double>? unary = FormulaNames.Unary.GetValueOrDefault(known);
        Term? binary = FormulaNames.Binary.GetValueOrDefault(known);
        string wanted = unary is not null ? "one argument" : binary is not null ? "two arguments" : "three arguments";
        bool takesTemperature = known == FormulaNames.CoexistenceDensity;
        dependsOnUnit |= takesTemperature;
        return arguments switch
        {
            [var temperature] when takesTemperature => (a, b) => unary!(unit * temperature(a, b)),
            [var x] when unary is not null => (a, b) => unary(x(a, b)),
            [var x, var y] when binary is not null => (a, b) => binary(x(a, b), y(a, b)),
            [var test, var then, var otherwise] when known == "if" =>
                (a, b) => test(a, b) switch { double.NaN => double.NaN, 0 => otherwise(a, b), _ => then(a, b) },
            _ => throw Error(start, $"{name} takes {wanted}"),
        };
    }

    /// <summary>Skips white space, and then <paramref name="symbol"/> if that comes next.</summary>
    private bool Take(string symbol)
    {
        position = text.Length - text.AsSpan(position).TrimStart().Length;
        bool found = text.AsSpan(position).StartsWith(symbol);
        position += found ? symbol.Length : 0;
        return found;
    }

    private string? Take(Regex token)
    {
        Match match = token.Match(text, position);
        position += match.Length;
        return match.Success ? match.Value : null;
    }

    private FormatException Unexpected(string expected) =>
        Error(position, $"expected {expected}, but {(position < text.Length ? $"found {text[position]}" : "the formula ends")}");
}
