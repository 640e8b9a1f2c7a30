using MacroTheory.Evolution;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>stability</c> puts into the summary.</summary>
internal sealed record StabilityPart(StabilityEntry Stability);

/// <summary><c>stability</c>.</summary>
internal sealed record StabilityEntry(int? FewestSurviving, int? MostSurviving, IReadOnlyList<CountEntry> Counts);

/// <summary><c>stability.counts[]</c>, and a row of stability.csv.</summary>
internal sealed record CountEntry(
    int Count, double Period, StripeFate Fate, Estimate Rate, double? Wavelength, double EntropyProduction, double Spacing);
