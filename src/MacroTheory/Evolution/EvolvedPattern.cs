using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Evolution;

/// <summary>What an evolution has ended in.</summary>
internal enum PatternKind
{
    OnePhase,

    /// <summary>Blobs, a labyrinth, or a single slab or drop.</summary>
    Domains,
    Stripes,
    Spokes,
}

/// <summary>A finished realization of the theory in time.</summary>
internal sealed record EvolvedPattern(
    EvolutionSettings Settings, CellGrid Grid, FinalState Final, EvolutionHistory History, long MeltedAt)
{
    /// <summary>ρ_c exceeds 1/2 by more than this up to 0.01% from T_c.</summary>
    private const double LeastSeparation = 0.15;

    /// <summary>The stripes or spokes at the end; null if the cold zone is neither a band nor a ring.</summary>
    public int? Count => History.Stripes.Samples is [.., var last] ? last.Count : null;

    public PatternKind Kind => this switch
    {
        { HasBothPhases: false } => PatternKind.OnePhase,
        { Settings.IsDriven: true, Count: > 0 } when History.Stripes.Zone!.IsStriped(Final.Density) =>
            Settings.Temperature.IsRadial ? PatternKind.Spokes : PatternKind.Stripes,
        _ => PatternKind.Domains,
    };

    /// <summary>ρ̃(x) on every site.</summary>
    public double[] Profile
    {
        get
        {
            var orientation = Orientation.Of(Settings.Lattice, Settings.Temperature);
            return CellGrid.ProfileOnSites(orientation.Turn(Final.Density), orientation.Turn(Settings.Lattice).Lx);
        }
    }

    /// <summary>μ on the cells.</summary>
    public Field Mu =>
        Field.From(Grid.Cells, (x, y) => Final.Currents.Potential[x, y] * Settings.Temperature.At(Grid.Cells, x, y));

    /// <summary>Whether cells below T_c lie well on both sides of 1/2.</summary>
    private bool HasBothPhases
    {
        get
        {
            double[] temperatures = Settings.Temperature.OnSites(Grid.Cells).Values;
            double[] cold = [.. Final.Density.Values.Where((_, cell) => LatticeGasLaw.HasTwoPhases(temperatures[cell]))];
            return cold.Any(rho => rho > 0.5 + LeastSeparation) && cold.Any(rho => rho < 0.5 - LeastSeparation);
        }
    }

    /// <summary>A sentence that says why the grid is too coarse, if it is.</summary>
    public string? Coarseness()
    {
        string opening = Invariant($"A spacing of {Grid.Spacing:G3} sites is too coarse for the coldest zone");
        if (Resolution.FinerThan(Grid.Spacing, Settings) is { } wanted)
        {
            string remedy = wanted < EvolutionSettings.FinestSpacing
                ? "T is too steep there for any grid, and for a macroscopic theory."
                : Invariant($"Set evolution.spacing = {wanted:G2} or less.");
            return $"{opening}, where domains may break up or melt although the lattice keeps them. {remedy}";
        }

        return MeltedAt == 0 ? null : Invariant($"{opening}: after {MeltedAt:0.#e0} sweeps a metastable phase gave way there. ")
            + "A finer grid bears more, so lower evolution.spacing, and see whether the pattern stays the same.";
    }
}
