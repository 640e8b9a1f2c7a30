using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Chains;

/// <summary>What the engines that move one particle at a time share: a byte a site, and plain counting.</summary>
internal abstract class ByteLatticeEngine(ExchangeRates rates, Configuration start) : IEngine
{
    private readonly Tallies counted = new(rates.Lattice);

    protected ExchangeRates Rates { get; } = rates;

    protected byte[] Occupations { get; } = (byte[])start.Occupations.Clone();

    public abstract void Advance(long sweeps, bool countJumps);

    public abstract void Save(BinaryWriter writer);

    public abstract void Load(BinaryReader reader);

    public void Sample()
    {
        counted.Samples++;
        counted.UnlikeBonds += Energy.UnlikeBonds(new Configuration(Rates.Lattice, Occupations));
        for (int site = 0; site < Occupations.Length; site++)
        {
            counted.Occupied[site] += Occupations[site];
        }
    }

    public void Drain(Tallies tallies) => counted.MoveTo(tallies);

    public Configuration Snapshot() => new(Rates.Lattice, (byte[])Occupations.Clone());

    /// <summary>Exchanges the particle and the hole on the bond from site a to site b.</summary>
    protected void Exchange(int a, int b, Axis axis, Neighbourhood sites, bool count)
    {
        Occupations[a] ^= 1;
        Occupations[b] ^= 1;
        if (count)
        {
            counted.Jumps[Tallies.Bond(a, axis)] += sites.Direction;
            counted.Heat[Tallies.Bond(a, axis)] += sites.EnergyChange;
        }
    }
}
