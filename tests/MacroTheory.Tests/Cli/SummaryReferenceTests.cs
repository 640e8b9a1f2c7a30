using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MacroTheory.Tests.Cli;

/// <summary>Holds docs/outputs.md to the keys that the commands write into summary.json.</summary>
public partial class SummaryReferenceTests
{
    // One count has a steady shape and one has none, so that every section is written.
    private const string Case = """
        filling = 0.8
        lattice = { lx = 64, ly = 64 }
        temperature = { mean = 0.4, amplitude = 0.2 }
        simulation = { sweeps = 3e5, seed = 1 }
        evolution = { sweeps = 1000, seed = 1 }
        stability = { stripes = [1] }
        theory = { stripes = [3, 16], geometry = "steady" }
        """;

    private static string Page => File.ReadAllText(Path.Combine(TestContext.CurrentContext.TestDirectory, "docs", "outputs.md"));

    [Test]
    [Explicit]
    [Category("Long")]
    public void GivesEveryKeyARowAndNoOther()
    {
        using Workspace run = new(Case), scan = new(Workspace.SmallCase);
        run.Run("run", "--figures", "none").Succeeded();
        run.Run("stability", "--figures", "none").Succeeded();
        scan.Run("scan", "--figures", "none", "--set", "scan.lattice.lx=[16,24]", "--set", "simulation.sweeps=100").Succeeded();
        JsonNode[] summaries = [run.Summary, scan.Summary];

        string[] sections = Page.Split("## summary.json")[1].Split("\n### ");
        string[] paths = [.. sections[1..].Select(section => section.Split('`')[1])];
        Assert.Multiple(() =>
        {
            var topLevel = KeysOfRows(sections[0]).Union(paths.Select(path => path.Split('.', '[')[0]));
            Assert.That(topLevel, Is.EquivalentTo(KeysAt(summaries, [])));
            foreach (var (path, section) in paths.Zip(sections[1..]))
            {
                Assert.That(KeysOfRows(section), Is.EquivalentTo(KeysAt(summaries, path.Split('.'))), path);
            }
        });
    }

    private static IEnumerable<string> KeysOfRows(string section) =>
        from row in KeyRow().Matches(section)
        from ending in row.Groups["error"].Success ? new[] { "", "_error" } : [""]
        select row.Groups["key"].Value + ending;

    private static IEnumerable<string> KeysAt(IEnumerable<JsonNode> summaries, string[] path) => path
        .Aggregate(summaries, (nodes, step) => nodes.SelectMany(node => Children(node, step)).Where(node => node is not null))
        .SelectMany(node => node.AsObject().Select(pair => pair.Key))
        .Distinct();

    private static IEnumerable<JsonNode> Children(JsonNode node, string step) => step switch
    {
        "<closure>" => node.AsObject().Select(pair => pair.Value),
        [.. var name, '[', ']'] => node[name]?.AsArray() ?? [],
        _ => [node[step]],
    };

    [GeneratedRegex(@"^\| `(?<key>[a-z0-9_]+)` \|(?<error> ±)?", RegexOptions.Multiline)]
    private static partial Regex KeyRow();
}
