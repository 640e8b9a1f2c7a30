using MacroTheory.Evolution;

namespace MacroTheory.Files.Cases;

/// <summary><c>[stability]</c>.</summary>
/// <param name="Counts">The numbers of stripes to try; none if the band is to be sought.</param>
/// <param name="Spacing">The sites to a cell; null if it is to be chosen.</param>
internal sealed record StabilitySection(IReadOnlyList<int> Counts, double? Spacing)
{
    public static readonly CaseKey<IReadOnlyList<int>> StripesKey = CaseKey.Integer(
        "stability.stripes",
        "The numbers of stripes to try. If absent, the stable ones are sought.",
        1,
        SystemSection.LongestSide).List();

    public static readonly CaseKey<double> SpacingKey = CaseKey.Number(
        "stability.spacing",
        "The sites to a cell along each axis. If absent, it is chosen for each number of stripes.",
        EvolutionSettings.FinestSpacing,
        SystemSection.LongestSide);

    public static StabilitySection Read(CaseReader reader) => new(
        reader.Has(StripesKey) ? reader.Require(StripesKey) : [], reader.Has(SpacingKey) ? reader.Require(SpacingKey) : null);
}
