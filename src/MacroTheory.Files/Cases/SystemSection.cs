using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

/// <summary>The keys at the top of a case file, and <c>[lattice]</c>.</summary>
internal static class SystemSection
{
    public const int LongestSide = 100_000;

    public static readonly CaseKey<string> Title = CaseKey.Text("title", "The heading of the report.");

    public static readonly CaseKey<double> Filling = CaseKey.Number("filling", "The mean density, from 0 to 1.", 0, 1);

    public static readonly CaseKey<int> Lx = CaseKey.Integer("lattice.lx", "The number of sites along x.", 4, LongestSide);

    public static readonly CaseKey<int> Ly = CaseKey.Integer("lattice.ly", "The number of sites along y.", 4, LongestSide);

    private const long MostSites = 1 << 27;

    public static Lattice ReadLattice(CaseReader reader)
    {
        if (reader.Document.HasSection("scan") && !(reader.Has(Lx) && reader.Has(Ly)))
        {
            throw reader.Error(reader.Has(Lx) ? Ly : Lx, "is missing. If it comes from [scan], use `macrotheory scan`");
        }

        int lx = reader.Require(Lx), ly = reader.Require(Ly);
        return (long)lx * ly > MostSites
            ? throw reader.Error(lx > ly ? Lx : Ly, $"makes {lx} × {ly} = {(long)lx * ly} sites; the limit is {MostSites}")
            : new Lattice(lx, ly);
    }
}
