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
internal sealed record EvolvedPattern(EvolutionSettings Settings, CellGrid Grid, FinalState Final, EvolutionHistory History)
{
    /// <summary>Interfaces that merge make a grey patch for a moment, but over less than this share of the cold zone.</summary>
    private const double MostGrey = 0.02;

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
    public double[] Profile => CellGrid.ProfileOnSites(Final.Density, Settings.Lattice.Lx);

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
        double grey = new SpinodalWatch(Grid, Settings.Temperature).GreyShare(Final.Density);
        if (Resolution.FinerThan(Grid.Spacing, Settings) is { } wanted)
        {
            string remedy = wanted < EvolutionSettings.FinestSpacing
                ? "T is too steep there for any grid, and for a macroscopic theory."
                : Invariant($"Set evolution.spacing = {wanted:G2} or less.");
            return $"{opening}, where domains may break up or melt although the lattice keeps them. {remedy}";
        }

        // A start that is grey on purpose needs time to separate.
        bool hasMelted = grey > MostGrey && Settings.Start != EvolutionStart.File;
        return hasMelted
            ? Invariant($"{opening}: {100 * grey:0}% of it has melted into densities that no phase has. Lower evolution.spacing.")
            : null;
    }
}
