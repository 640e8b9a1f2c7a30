using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>How the times of snapshots are spread over a run.</summary>
public enum SnapshotSpacing
{
    /// <summary>In equal ratios, from a thousandth of the run to its end.</summary>
    Logarithmic,

    /// <summary>In equal steps, up to the end of the run.</summary>
    Linear,
}

/// <summary>The constants of the measurements. The defaults are the paper's.</summary>
public sealed record MeasurementProtocol
{
    private readonly (double From, double To)? stripeRegion;

    /// <summary>How many snapshots are kept for the strip of pictures.</summary>
    public int Snapshots { get; init; } = 6;

    /// <summary>When those snapshots are taken.</summary>
    public SnapshotSpacing SnapshotSpacing { get; init; }

    /// <summary>At how many equally spaced times the energy and the stripe count are recorded.</summary>
    public int SeriesPoints { get; init; } = 100;

    /// <summary>How many configurations of the averaging window give the stripe count and the structure factor.</summary>
    public int WindowSamples { get; init; } = 25;

    /// <summary>
    /// Stripes are counted in From ≤ x/Lx &lt; To, or for a T(y) in that range of y/Ly. Unless it is set, the paper's range gives
    /// way to the cold zones where they lie elsewhere.
    /// </summary>
    public (double From, double To) StripeRegion
    {
        get => stripeRegion ?? (0.5, 1);
        init => stripeRegion = value;
    }

    /// <summary>A connected component with fewer particles is no stripe.</summary>
    public int StripeMinSize { get; init; } = 10;

    /// <summary>The column x/Lx on which the stripe current is measured and the dense rows are chosen.</summary>
    public double ProbePosition { get; init; } = 0.5;

    /// <summary>The fraction of that column, by largest |2ρ − 1|, that counts as deep inside a stripe.</summary>
    public double DeepFraction { get; init; } = 0.125;

    /// <summary>The sweeps between evaluations of the microscopic current formula; 0 keeps their cost to a few percent.</summary>
    public long FormulaInterval { get; init; }

    internal bool HasStripeRegion => stripeRegion is not null;

    /// <summary>The column that <see cref="ProbePosition"/> names.</summary>
    internal int ProbeColumn(Lattice lattice) => (int)((ProbePosition * lattice.Lx) + 1e-9) % lattice.Lx;

    /// <summary>How many sites of that column are deep.</summary>
    internal int DeepSites(Lattice lattice) => Math.Clamp((int)Math.Round(DeepFraction * lattice.Ly), 1, lattice.Ly);
}
