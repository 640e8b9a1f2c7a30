using MacroTheory.Files.Formats;
using MacroTheory.Files.Formulas;

namespace MacroTheory.Files.Cases;

/// <summary>Hands a document's values to the sections, and records each one, defaults included, in the resolved case.</summary>
internal sealed class CaseReader(CaseDocument document)
{
    private readonly OrderedDictionary<string, object> resolved = [];
    private readonly List<string> warnings = [.. document.Warnings];

    public CaseDocument Document => document;

    public ResolvedCase Resolved => new(resolved);

    public IReadOnlyList<string> Warnings => warnings;

    public bool Has(CaseKey key) => document[key.Name] is not null;

    /// <summary>The key's value, or <paramref name="fallback"/> if the case does not set it.</summary>
    public T Get<T>(CaseKey<T> key, T fallback)
    {
        T value = fallback;
        try
        {
            value = document[key.Name] is { } entry ? key.Parse(entry.Value) : fallback;
        }
        catch (FormatException error)
        {
            throw Error(key, error.Message, error);
        }

        resolved[key.Name] = key.Resolve(value);
        return value;
    }

    /// <summary>As <see cref="Get"/>, but the default is left out of the resolved case, as if the key did not exist.</summary>
    public T GetUnlessDefault<T>(CaseKey<T> key, T fallback)
    {
        T value = Get(key, fallback);
        if (Equals(value, fallback))
        {
            resolved.Remove(key.Name);
        }

        return value;
    }

    /// <summary>Puts into the resolved case something that a script gave in code.</summary>
    public void Record(string name, object value) => resolved[name] = value;

    public T Require<T>(CaseKey<T> key) => Has(key) ? Get(key, default!) : throw Error(key, $"is missing. {key.Description}");

    /// <summary>Compiles the key's formula, whose two variables have the given names, in the case's unit of T.</summary>
    public Formula RequireFormula(CaseKey<string> key, string firstVariable, string secondVariable)
    {
        try
        {
            string text = Require(key);
            double unit = TemperatureSection.ReadUnit(this);
            Formula formula = Formula.Parse(text, firstVariable, secondVariable, unit);
            if (formula.DependsOnUnit && unit != 1)
            {
                // Version 0.2 took Tc in the paper's unit. This entry keeps a run at its wrong T from being continued.
                Record($"{key.Name}_unit", TemperatureSection.Unit.Resolve(unit));
            }

            return formula;
        }
        catch (FormatException error)
        {
            throw Error(key, error.Message, error);
        }
    }

    /// <summary>
    /// The path of the file that the key names, relative to the case file. Its hash goes into the resolved case, so that
    /// an edited file counts as a changed case.
    /// </summary>
    public string RequireFile(CaseKey<string> key)
    {
        string written = Require(key);
        string path = Path.Combine(Path.GetDirectoryName(document.Path) ?? "", written.Replace('\\', '/'));
        if (!File.Exists(path) && document[key.Name]!.IsOverride && File.Exists(written))
        {
            path = written;
        }

        resolved[key.Name + ResolvedCase.HashSuffix] = File.Exists(path)
            ? InputFile.Read(path, file => file.Sha256())
            : throw Error(key, $"names no file: looked for {path}");
        return path;
    }

    /// <summary>
    /// Refuses those of <paramref name="keys"/> that are set but were not read, given the value of
    /// <paramref name="selector"/>. If only the selector was overridden, the file is not at fault, and a warning does.
    /// </summary>
    public void RefuseUnused(CaseKey selector, params IEnumerable<CaseKey> keys)
    {
        foreach (CaseKey key in keys.Where(key => Has(key) && !resolved.ContainsKey(key.Name)))
        {
            string problem = $"has no effect with {selector.Name} = {CaseValue.Show(resolved[selector.Name])}";
            if (document[selector.Name] is not { IsOverride: true } || document[key.Name]!.IsOverride)
            {
                throw Error(key, problem + "; remove one or change the other");
            }

            Warn(key, problem);
        }
    }

    /// <inheritdoc cref="CaseDocument.Error"/>
    public InputException Error(CaseKey key, string problem, Exception? cause = null) => document.Error(key, problem, cause);

    public void Warn(CaseKey key, string problem) => warnings.Add($"{document.Describe(key)} {problem}.");
}
