using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>What is known before a file is read, and what is wanted of it.</summary>
/// <param name="Evidence">What the case states.</param>
/// <param name="Options">What the user's flags state.</param>
/// <param name="Log">Where guesses are recorded.</param>
internal sealed record Inquiry(Evidence Evidence, DataOptions Options, ReadingLog Log)
{
    private readonly Dictionary<(NumberSource, long, long, int), ColumnFacts> facts = [];

    /// <summary>False for a field of anything else, such as a temperature, whose values say nothing about its layout.</summary>
    public bool WantsDensity { get; init; } = true;

    public Lattice Lattice => Options.Shape ?? Evidence.Lattice;

    /// <summary>The lattice as a profile sees it: its Lx is the profile's length.</summary>
    public Lattice Upright => Evidence.Orientation.Turn(Lattice);

    /// <summary>The facts about an array of rank 1, found once however many readings ask.</summary>
    public ColumnFacts FactsOf(NumericArray column)
    {
        var key = (column.Source, column.Offset, column.Strides[0], column.Shape[0]);
        return facts.TryGetValue(key, out var known) ? known : facts[key] = new ColumnFacts(column);
    }

    /// <summary>The doubt that a grid raises by its size.</summary>
    public int DoubtOfSize(Lattice grid)
    {
        if (grid == Lattice || (grid.Ly == 1 && grid.Lx == Upright.Lx))
        {
            return 0;
        }

        return (long)grid.Lx * Lattice.Ly == (long)grid.Ly * Lattice.Lx ? Doubt.Unusual : Doubt.Contradicted;
    }
}
