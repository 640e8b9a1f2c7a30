using MacroTheory.Evolution;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>evolve</c> puts into the summary.</summary>
internal sealed record EvolutionPart(EvolutionEntry Evolution);

/// <summary><c>evolution</c>.</summary>
internal sealed record EvolutionEntry(
    PatternKind Pattern,
    Estimate DomainCount,
    long? DomainCountLasted,
    Estimate Period,
    bool Steady,
    double RelativeChange,
    long Sweeps,
    double Spacing,
    Estimate EntropyProduction,
    long Realizations,
    long Seed,
    double SolveSeconds);
