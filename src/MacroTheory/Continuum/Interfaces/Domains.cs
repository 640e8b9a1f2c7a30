using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>The connected domains of both phases, joined through bonds and round the periodic edges.</summary>
internal sealed class Domains
{
    public Domains(Lattice lattice, bool[] dense)
    {
        Labels = new int[lattice.Sites];
        Array.Fill(Labels, -1);
        var pending = new Stack<int>();
        for (int seed = 0; seed < Labels.Length; seed++)
        {
            if (Labels[seed] >= 0)
            {
                continue;
            }

            int area = 0;
            Join(seed, dense[seed]);
            for (; pending.TryPop(out int site); area++)
            {
                var (y, x) = Math.DivRem(site, lattice.Lx);
                Join(lattice.Index(x + 1, y), dense[seed]);
                Join(lattice.Index(x - 1, y), dense[seed]);
                Join(lattice.Index(x, y + 1), dense[seed]);
                Join(lattice.Index(x, y - 1), dense[seed]);
            }

            All.Add((dense[seed], area));
        }

        void Join(int site, bool phase)
        {
            if (Labels[site] < 0 && dense[site] == phase)
            {
                Labels[site] = All.Count;
                pending.Push(site);
            }
        }
    }

    /// <summary>Each site's place in <see cref="All"/>.</summary>
    public int[] Labels { get; }

    public List<(bool Dense, int Area)> All { get; } = [];
}
