using System.Text.Json.Nodes;
using MacroTheory.Checks;

namespace MacroTheory.Reports.Briefings;

/// <summary>A question that a few checks answer together.</summary>
/// <param name="Name">The question, as a row of the table.</param>
/// <param name="Figure">The figure that shows it.</param>
/// <param name="Checks">The names of its checks.</param>
internal sealed record Topic(string Name, string Figure, params string[] Checks)
{
    public static Topic Plateau { get; } = new("hot plateau", "overlay", "plateau-level", "plateau-flatness");

    public static Topic Shape { get; } = new("stripes' shape", "shape", "shape");

    public static Topic LocalEquilibrium { get; } = new("local equilibrium", "phases", "local-equilibrium", "cold-point");

    public static IReadOnlyList<Topic> All { get; } =
    [
        Plateau,
        new("cold zone", "overlay", "omega0-boundary", "cold-zone-density"),
        new("mass", "overlay", "mass"),
        Shape,
        new("density in stripes", "phases", "interface-density", "bulk-density", "maximum-principle"),
        LocalEquilibrium,
        new("chemical potential", "overlay-mu", "mu-profile"),
        new("balance of currents", "field-comparison", "stefan", "continuity"),
    ];

    public string InSentence => this == LocalEquilibrium ? Name : $"the {Name}";

    /// <summary>A check that no topic lists is a topic of its own.</summary>
    public static Topic Of(JsonNode check)
    {
        string name = check.Text("name") ?? "";
        return All.FirstOrDefault(topic => topic.Checks.Contains(name)) ?? new(name, "", name);
    }

    /// <summary>The checks that apply, by topic, in the order of <see cref="All"/>.</summary>
    public static IEnumerable<IGrouping<Topic, JsonObject>> Group(IEnumerable<JsonObject> checks) => checks
        .Where(check => !check.Has(Verdict.NotApplicable))
        .GroupBy(Of)
        .OrderBy(group => All.TakeWhile(topic => topic != group.Key).Count());
}
