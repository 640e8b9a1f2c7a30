using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>Counts over a region of the lattice, summed over snapshots.</summary>
/// <param name="Sites">The sites counted.</param>
/// <param name="Defects">Those of them that belong to a defect.</param>
/// <param name="Variance">The variance of <paramref name="Defects"/>: the sum of the squared sizes of the defects.</param>
/// <param name="Expected">The defects that coexistence would give, Σ (1 − ρ_c).</param>
/// <param name="Allowed">The defects that a finite lattice may hold.</param>
internal readonly record struct DefectCount(double Sites, double Defects, double Variance, double Expected, double Allowed)
{
    public static DefectCount operator +(DefectCount a, DefectCount b) =>
        new(a.Sites + b.Sites, a.Defects + b.Defects, a.Variance + b.Variance, a.Expected + b.Expected, a.Allowed + b.Allowed);
}

/// <summary>
/// Finds the defects of snapshots: the small clusters of particles or holes that a phase holds in equilibrium. The edges of the
/// other clusters are the snapshot's own interfaces. Counts are kept on square cells.
/// </summary>
internal sealed class DefectCensus
{
    public const int CellSide = 4;

    /// <summary>Nearer to T_c than this correlation length, defects and domains cannot be told apart by size.</summary>
    public const double LongestCorrelation = 2;

    private const int SmallestDomain = 10;

    private readonly Lattice lattice;
    private readonly SiteRule[] rules;
    private readonly int[] queue, sizes;
    private readonly byte[] depths;
    private readonly bool[] wasDefect;
    private readonly int leastMargin;
    private double defects, freshDefects;

    public DefectCensus(Lattice lattice, TemperatureProfile temperature, CheckRules checkRules)
    {
        this.lattice = lattice;
        leastMargin = (int)Math.Min(Math.Ceiling(checkRules.InterfaceWidth ?? 0), byte.MaxValue - 1);
        Cells = new Lattice((lattice.Lx + CellSide - 1) / CellSide, (lattice.Ly + CellSide - 1) / CellSide);
        rules = new SiteRule[temperature.DependsOnY ? lattice.Sites : lattice.Lx];
        for (int site = 0; site < rules.Length; site++)
        {
            rules[site] = SiteRule.At(lattice, temperature, site % lattice.Lx, site / lattice.Lx);
        }

        (queue, sizes, depths, wasDefect) =
            (new int[lattice.Sites], new int[lattice.Sites], new byte[lattice.Sites], new bool[lattice.Sites]);
        (Bulk, Everywhere) = (new DefectCount[Cells.Sites], new DefectCount[Cells.Sites]);
    }

    public Lattice Cells { get; }

    /// <summary>The counts away from interfaces.</summary>
    public DefectCount[] Bulk { get; }

    /// <summary>The counts on all sites that are cold enough to judge. They show a region so mixed that it has no bulk.</summary>
    public DefectCount[] Everywhere { get; }

    /// <summary>How many snapshots in a row a defect stays in place, by which repeats are discounted.</summary>
    public double Persistence => freshDefects > 0 ? defects / freshDefects : 1;

    public void Add(Configuration snapshot)
    {
        MeasureClusters(snapshot.Occupations);
        MeasureDepths(snapshot.Occupations);
        for (int site = 0; site < lattice.Sites; site++)
        {
            var rule = rules[site % rules.Length];
            if (rule.DomainSize == 0)
            {
                continue;
            }

            bool isDefect = IsDefect(site);
            var count = new DefectCount(1, isDefect ? 1 : 0, isDefect ? sizes[site] : 0, rule.Expected, rule.Allowed);
            int cell = Cells.Index(site % lattice.Lx / CellSide, site / lattice.Lx / CellSide);
            Everywhere[cell] += count;
            Bulk[cell] += depths[site] >= Math.Max(rule.Margin, leastMargin) ? count : default;
            defects += count.Defects;
            freshDefects += wasDefect[site] ? 0 : count.Defects;
            wasDefect[site] = isDefect;
        }
    }

    private bool IsDefect(int site) => sizes[site] < Math.Max((short)SmallestDomain, rules[site % rules.Length].DomainSize);

    private void FindNeighbours(int site, Span<int> neighbours)
    {
        var (y, x) = Math.DivRem(site, lattice.Lx);
        (neighbours[0], neighbours[1]) = (lattice.Index(x + 1, y), lattice.Index(x - 1, y));
        (neighbours[2], neighbours[3]) = (lattice.Index(x, y + 1), lattice.Index(x, y - 1));
    }

    /// <summary>Gives each site the size of its cluster of like neighbours.</summary>
    private void MeasureClusters(byte[] occupations)
    {
        var clusters = new Clusters(lattice, occupations);
        for (int site = 0; site < sizes.Length; site++)
        {
            sizes[site] = clusters.All[clusters.Labels[site]].Area;
        }
    }

    /// <summary>Gives each site its number of steps from a site where two domains touch.</summary>
    private void MeasureDepths(byte[] occupations)
    {
        Span<int> neighbours = stackalloc int[4];
        Array.Fill(depths, byte.MaxValue);
        int count = 0;
        for (int site = 0; site < depths.Length; site++)
        {
            FindNeighbours(site, neighbours);
            foreach (int next in neighbours)
            {
                if (occupations[next] != occupations[site] && depths[site] != 0 && !IsDefect(site) && !IsDefect(next))
                {
                    (queue[count++], depths[site]) = (site, 0);
                }
            }
        }

        for (int head = 0; head < count && depths[queue[head]] < byte.MaxValue - 1; head++)
        {
            FindNeighbours(queue[head], neighbours);
            foreach (int next in neighbours)
            {
                if (depths[next] == byte.MaxValue)
                {
                    (queue[count++], depths[next]) = (next, (byte)(depths[queue[head]] + 1));
                }
            }
        }
    }

    /// <summary>What the temperature implies for one site.</summary>
    /// <param name="Expected">1 − ρ_c.</param>
    /// <param name="Allowed">The same at the warmest place within a stripe's width, raised by the Gibbs-Thomson factor.</param>
    /// <param name="DomainSize">The smallest cluster that is a domain, (4ξ)²; zero where the site is too warm to judge.</param>
    /// <param name="Margin">The steps from an interface at which the bulk begins.</param>
    private readonly record struct SiteRule(float Expected, float Allowed, short DomainSize, short Margin)
    {
        public static SiteRule At(Lattice lattice, TemperatureProfile bath, int x, int y)
        {
            double temperature = bath.At(lattice, x, y), length = InterfaceScales.CorrelationLength(temperature);
            if (length > LongestCorrelation)
            {
                return default;
            }

            double radius = InterfaceScales.StripeRadius(lattice), reach = 2 * radius;
            double warmest = Math.Max(
                Math.Max(temperature, Math.Max(bath.At(lattice, x - reach, y), bath.At(lattice, x + reach, y))),
                Math.Max(bath.At(lattice, x, y - reach), bath.At(lattice, x, y + reach)));
            double supersaturation = Math.Exp(
                Math.Min(10, InterfaceScales.CapillaryPotential(temperature, radius) / temperature));
            return new(
                (float)(1 - Ising.SpontaneousDensity(temperature)),
                (float)Math.Min(0.5, (1 - Ising.SpontaneousDensity(warmest)) * supersaturation),
                (short)Math.Max(SmallestDomain, 16 * length * length),
                (short)Math.Max(2, Math.Ceiling(2 * length)));
        }
    }
}
