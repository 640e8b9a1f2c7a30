using MacroTheory.Checks;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Briefings;

/// <summary>How each <see cref="Topic"/> is named and shown.</summary>
internal static class Topics
{
    /// <summary>The figure that opens the report of a check.</summary>
    public const string Overlay = "overlay";

    private static readonly Dictionary<Topic, (string Name, string Figure)> Shown = new()
    {
        [Topic.Plateau] = ("hot plateau", Overlay),
        [Topic.ColdZone] = ("cold zone", Overlay),
        [Topic.Profile] = ("density profile", Overlay),
        [Topic.Mass] = ("mass", Overlay),
        [Topic.Shape] = ("stripes' shape", "shape"),
        [Topic.StripeCount] = ("number of stripes", "stripe-count"),
        [Topic.Potential] = ("chemical potential", "overlay-mu"),
        [Topic.Temperature] = ("local temperature", "temperature"),
        [Topic.Domains] = ("density in domains", "phases"),
        [Topic.LocalEquilibrium] = ("local equilibrium", "phases"),
        [Topic.Currents] = ("balance of currents", "field-comparison"),
        [Topic.Other] = ("other checks", ""),
    };

    public static string Name(this Topic topic) => Shown[topic].Name;

    public static string Figure(this Topic topic) => Shown[topic].Figure;

    public static string InSentence(this Topic topic) => topic == Topic.LocalEquilibrium ? topic.Name() : $"the {topic.Name()}";

    /// <summary>The checks that apply, in the order of their topics.</summary>
    public static IEnumerable<IGrouping<Topic, DataCheckEntry>> ByTopic(this IEnumerable<DataCheckEntry> checks) =>
        checks.Where(check => check.Verdict != Verdict.NotApplicable).GroupBy(check => check.Topic).OrderBy(topic => topic.Key);
}
