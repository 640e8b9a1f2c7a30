using MacroTheory.Ensembles;
using MacroTheory.Evolution;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Evolutions;

/// <summary>What an ensemble keeps of one evolution: no fields, so that thousands fit in memory.</summary>
internal sealed record EvolvedRecord
{
    public required long Sweeps { get; init; }

    public required bool IsSteady { get; init; }

    /// <summary>See <see cref="Steadiness.Change"/>.</summary>
    public required double Change { get; init; }

    public required int? Count { get; init; }

    /// <summary>The sweeps for which the count has had its last value.</summary>
    public required long? CountLasted { get; init; }

    /// <summary>The length of the line along which stripes are counted.</summary>
    public required double Length { get; init; }

    public required double EntropyProduction { get; init; }

    public required double[] Profile { get; init; }

    /// <summary>Why the grid is too coarse, if it is.</summary>
    public required string? Coarseness { get; init; }

    public static EvolvedRecord Of(EvolvedPattern pattern) => new()
    {
        Sweeps = pattern.Final.Sweeps,
        IsSteady = pattern.Final.IsSteady,
        Change = pattern.Final.Change,
        Count = pattern.Count,
        CountLasted = pattern.History.Stripes.FinalCountLasted,
        Length = pattern.History.Stripes.Zone?.Length ?? double.NaN,
        EntropyProduction = pattern.Final.Currents.EntropyProduction,
        Profile = pattern.Profile,
        Coarseness = pattern.Coarseness(),
    };
}

/// <summary>Means over independent evolutions.</summary>
internal sealed record EvolvedEnsemble(IReadOnlyList<EvolvedRecord> Realizations)
{
    public Estimate Count => Mean(one => one.Count ?? double.NaN);

    public Estimate Period => ColdZone.Period(Realizations[0].Length, Count);

    public Estimate EntropyProduction => Mean(one => one.EntropyProduction);

    public Estimate[] Profile => [.. Realizations[0].Profile.Select((_, x) => Mean(one => one.Profile[x]))];

    public EvolvedEnsemble Resample(Random random) => new(Bootstrap.Sample(Realizations, random));

    private Estimate Mean(Func<EvolvedRecord, double> quantity) => Estimate.OfIndependent([.. Realizations.Select(quantity)]);
}
