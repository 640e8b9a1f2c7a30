using System.Text.RegularExpressions;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formulas;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Cases;

/// <summary>Holds docs/cases.md to the keys that the code declares.</summary>
public partial class CaseReferenceTests
{
    private static string Page => File.ReadAllText(Path.Combine(TestContext.CurrentContext.TestDirectory, "docs", "cases.md"));

    [Test]
    public void ListsEveryKeyAndNoOther() => Assert.That(
        KeyRow().Matches(Page).Select(row => row.Groups["key"].Value), Is.EquivalentTo(CaseKeys.All.Select(key => key.Name)));

    [Test]
    public void GivesTheTrueDefaults()
    {
        ResolvedCase defaults = CaseFile.Parse(Workspace.SmallCase).Resolved;
        Match[] rows = [.. KeyRow().Matches(Page).Where(row =>
            defaults.Values.ContainsKey(row.Groups["key"].Value) && LiteralValue().IsMatch(row.Groups["default"].Value))];
        CaseDocument stated = rows.Aggregate(
            CaseDocument.Parse(Workspace.SmallCase, "case.toml"),
            (document, row) => document.Set($"{row.Groups["key"]}={row.Groups["default"].Value.Trim(' ', '`')}"));
        Assert.That(rows, Has.Length.GreaterThan(15));
        Assert.That(new CaseFile(stated).Resolved.ChangesSince(defaults, _ => true), Is.Empty);
    }

    [Test]
    public void NamesEveryFunction() =>
        Assert.That(FormulaNames.Functions, Is.SubsetOf(Page.Split("## Formulas")[1].Split(' ', '`', '(')));

    [GeneratedRegex(@"^\| `(?<key>[a-z_.]+)` \|(?<default>[^|]*)\|", RegexOptions.Multiline)]
    private static partial Regex KeyRow();

    [GeneratedRegex(@"^ ([\d\[][^ ]*( \d\])?|`""[a-z-]+""`) $")]
    private static partial Regex LiteralValue();
}
