using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// The paper's algorithm. A sweep is one attempt per particle; an attempt picks a random particle and a random direction,
/// and moves the particle with the bond's exchange probability if the site there is empty.
/// </summary>
internal sealed class SequentialEngine : ByteLatticeEngine
{
    private readonly int[] particles;

    // Four entries a site, for the directions +x, +y, −x and −y.
    private readonly int[] neighbours;
    private Sfc64 random;

    public SequentialEngine(ExchangeRates rates, Configuration start, Sfc64 random)
        : base(rates, start)
    {
        this.random = random;
        var lattice = rates.Lattice;
        particles = [.. Enumerable.Range(0, lattice.Sites).Where(site => Occupations[site] == 1)];
        neighbours = new int[4 * lattice.Sites];
        for (int site = 0; site < lattice.Sites; site++)
        {
            var (y, x) = Math.DivRem(site, lattice.Lx);
            ReadOnlySpan<int> around =
                [lattice.Index(x + 1, y), lattice.Index(x, y + 1), lattice.Index(x - 1, y), lattice.Index(x, y - 1)];
            around.CopyTo(neighbours.AsSpan(4 * site));
        }
    }

    public override void Advance(long sweeps, bool countJumps)
    {
        for (long sweep = 0; sweep < sweeps; sweep++)
        {
            Sweep(countJumps);
        }
    }

    public override void Save(BinaryWriter writer)
    {
        random.Save(writer);
        Array.ForEach(particles, writer.Write);
    }

    public override void Load(BinaryReader reader)
    {
        random = Sfc64.Load(reader);
        Array.Clear(Occupations);
        for (int particle = 0; particle < particles.Length; particle++)
        {
            particles[particle] = reader.ReadInt32();
            Occupations[particles[particle]] = 1;
        }
    }

    private void Sweep(bool countJumps)
    {
        var generator = random;
        byte[] n = Occupations;
        int[] next = neighbours, sites = particles;
        for (int attempt = 0; attempt < sites.Length; attempt++)
        {
            int choice = generator.NextBelow(4 * sites.Length), particle = choice >> 2, direction = choice & 3;
            int from = sites[particle], to = next[(4 * from) + direction];
            if (n[to] == 0 && TryJump(from, to, direction, generator.NextDouble(), countJumps))
            {
                sites[particle] = to;
            }
        }

        random = generator;
    }

    private bool TryJump(int from, int to, int direction, double uniform, bool countJumps)
    {
        byte[] n = Occupations;
        int[] next = neighbours;

        // The bond runs from a to b along +x or +y. The arithmetic avoids a branch that no processor could predict.
        int backward = direction >> 1, along = direction & 1, across = along ^ 1;
        int a = from + (backward * (to - from)), b = from + to - a;
        var sites = Neighbourhood.Of(
            backward ^ 1,
            n[next[(4 * a) + along + 2]],
            n[next[(4 * a) + across + 2]],
            n[next[(4 * a) + across]],
            n[next[(4 * b) + along]],
            n[next[(4 * b) + across + 2]],
            n[next[(4 * b) + across]]);
        var (y, x) = Math.DivRem(a, Rates.Lattice.Lx);
        if (uniform >= Rates.Probability(x, y, (Axis)along, sites))
        {
            return false;
        }

        Exchange(a, b, (Axis)along, sites, countJumps);
        return true;
    }
}
