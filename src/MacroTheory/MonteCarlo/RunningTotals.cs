using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// The sums over the averaging window up to the end of a block. The difference of two gives one block's means. Its columns and
/// rows are those of the upright lattice.
/// </summary>
/// <param name="Sweeps">The sweeps averaged so far.</param>
/// <param name="Samples">The samples of density and energy.</param>
/// <param name="FormulaSamples">The evaluations of the current formula.</param>
/// <param name="UnlikeBonds">The unlike bonds in all samples.</param>
/// <param name="Entropy">The entropy given to the bath, −Σ ΔE/T over all jumps.</param>
/// <param name="Columns">The particles in each column, in all samples.</param>
/// <param name="ProbeJumps">In each row, the net jumps that left the probe column along x.</param>
/// <param name="ProbeFormula">The same from the current formula.</param>
internal sealed record RunningTotals(
    long Sweeps, long Samples, long FormulaSamples, long UnlikeBonds, double Entropy, long[] Columns, long[] ProbeJumps,
    long[] ProbeFormula)
{
    /// <summary>Stands in the columns of totals that have no sums over columns and rows.</summary>
    private const long Unknown = -1;

    public bool HasLines => Columns[0] != Unknown;

    public static RunningTotals operator -(RunningTotals later, RunningTotals earlier) => new(
        later.Sweeps - earlier.Sweeps,
        later.Samples - earlier.Samples,
        later.FormulaSamples - earlier.FormulaSamples,
        later.UnlikeBonds - earlier.UnlikeBonds,
        later.Entropy - earlier.Entropy,
        Subtract(later.Columns, earlier.Columns),
        Subtract(later.ProbeJumps, earlier.ProbeJumps),
        Subtract(later.ProbeFormula, earlier.ProbeFormula));

    public static RunningTotals Load(BinaryReader reader, Lattice lattice) => new(
        reader.ReadInt64(),
        reader.ReadInt64(),
        reader.ReadInt64(),
        reader.ReadInt64(),
        reader.ReadDouble(),
        reader.ReadCounts(new long[lattice.Lx]),
        reader.ReadCounts(new long[lattice.Ly]),
        reader.ReadCounts(new long[lattice.Ly]));

    /// <summary>The same totals for another lattice, with only the sums over all of it.</summary>
    public RunningTotals WithoutLines(Lattice lattice) => this with
    {
        Columns = [.. Enumerable.Repeat(Unknown, lattice.Lx)],
        ProbeJumps = new long[lattice.Ly],
        ProbeFormula = new long[lattice.Ly],
    };

    public void Save(BinaryWriter writer)
    {
        writer.Write(Sweeps);
        writer.Write(Samples);
        writer.Write(FormulaSamples);
        writer.Write(UnlikeBonds);
        writer.Write(Entropy);
        writer.WriteCounts(Columns);
        writer.WriteCounts(ProbeJumps);
        writer.WriteCounts(ProbeFormula);
    }

    private static long[] Subtract(long[] later, long[] earlier) => [.. later.Zip(earlier, (a, b) => a - b)];
}
