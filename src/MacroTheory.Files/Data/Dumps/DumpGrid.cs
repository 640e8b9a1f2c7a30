using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>The lattice that a dump's first frame shows, on which the rows of every frame are placed.</summary>
internal sealed partial class DumpGrid
{
    /// <summary>Positions are printed with six digits, so one further from a site than this is off the lattice.</summary>
    private const double Tolerance = 0.05;

    /// <summary>A box with more sites than this for each row is not a lattice gas, and would cost memory for nothing.</summary>
    private const int MostSitesPerRow = 1000;

    private readonly ReadingLog log;
    private readonly Axis[] axes;
    private readonly int sites;
    private readonly bool listsParticles;
    private List<string>? kept;

    private DumpGrid(Axis[] axes, int sites, bool listsParticles, ReadingLog log) =>
        (this.axes, this.sites, this.listsParticles, this.log) = (axes, sites, listsParticles, log);

    public int[] Shape => axes is [var x, var y] ? [y.Sites, x.Sites] : [sites];

    public string Description => (axes.Length, listsParticles) switch
    {
        (0, _) => "without positions, so the sites are in the order of their ids",
        (_, true) => "whose rows are the particles",
        _ => "with a row for each site",
    };

    public static DumpGrid Of(DumpFrame frame, ReadingLog log)
    {
        if (frame.Positions(0) is not { } xs || frame.Positions(1) is not { } ys)
        {
            return new DumpGrid([], frame.Rows, listsParticles: false, log);
        }

        Axis[] axes = [Axis.Of(xs, frame.Length(0)), Axis.Of(ys, frame.Length(1))];
        double sites = (double)axes[0].Sites * axes[1].Sites;
        if (sites < 1 || sites > Math.Min(NumberBuffer.Limit, (double)MostSitesPerRow * frame.Rows))
        {
            throw log.ErrorAt(frame.Line, "the positions are not those of a square lattice that fills the box.");
        }

        return new DumpGrid(axes, (int)sites, frame.Rows < sites, log);
    }

    /// <summary>The values of each column that may hold occupations, site by site.</summary>
    public IEnumerable<(string Name, double[] Values)> Arrange(DumpFrame frame)
    {
        int[] places = PlacesOf(frame);
        if (listsParticles)
        {
            return [("occupation", OnSites(places, _ => 1))];
        }

        kept ??= ColumnsOfValues(frame);
        return kept.Select(name => (name, OnSites(places, frame[name]!.ElementAt)));
    }

    /// <summary>A column that is the same on every site, such as the atoms' type, is kept only if it is alone.</summary>
    private static List<string> ColumnsOfValues(DumpFrame frame)
    {
        var names = frame.Names.Distinct().Where(name => !NoOccupation().IsMatch(name)).ToList();
        var varying = names.FindAll(name => frame[name]!.Distinct().Skip(1).Any());
        return varying.Count > 0 ? varying : names;
    }

    private double[] OnSites(int[] places, Func<int, double> valueOfRow)
    {
        var values = new double[sites];
        for (int row = 0; row < places.Length; row++)
        {
            values[places[row]] = valueOfRow(row);
        }

        return values;
    }

    private int[] PlacesOf(DumpFrame frame)
    {
        if (!listsParticles && frame.Rows != sites)
        {
            throw log.ErrorAt(
                frame.Line, $"the frame has {frame.Rows} rows for {sites} sites. Only a single layer of sites is read.");
        }

        var places = new int[frame.Rows];
        var isTaken = new bool[sites];
        double[]? xs = frame.Positions(0), ys = frame.Positions(1);
        var ids = frame["id"];
        for (int row = 0; row < places.Length; row++)
        {
            double site = axes is [var x, var y] ? (y.SiteAt(ys![row]) * x.Sites) + x.SiteAt(xs![row]) : (ids?[row] - 1) ?? row;
            if (!(site >= 0 && site < sites) || isTaken[(int)site])
            {
                throw log.ErrorAt(frame.Line + row + 1, "this row is not on a site of its own in a square lattice.");
            }

            places[row] = (int)site;
            isTaken[(int)site] = true;
        }

        return places;
    }

    /// <summary>Ids, positions, images, velocities and forces.</summary>
    [GeneratedRegex("^(id|mol|proc|[xyz]s?u?|[ivf][xyz])$")]
    private static partial Regex NoOccupation();

    /// <summary>Sites at (i + Offset) · Spacing from the low side of a periodic box.</summary>
    private sealed record Axis(int Sites, double Spacing, double Offset)
    {
        /// <summary>Positions closer than this fraction of the box are the same one, rounded differently.</summary>
        private const double Rounding = 2e-5;

        public static Axis Of(double[] positions, double length)
        {
            double[] levels = [.. positions.Distinct().Order()];
            double[] gaps = [.. levels.Skip(1).Zip(levels, (b, a) => b - a).Where(gap => gap > Rounding * length)];
            double smallest = gaps.DefaultIfEmpty(length).Min();
            double typical = gaps.Where(gap => gap < 1.5 * smallest).DefaultIfEmpty(length).Average();
            double count = Math.Round(length / typical);
            if (!(count >= 1 && count <= NumberBuffer.Limit))
            {
                return new Axis(0, 1, 0);
            }

            // A box that ends on the last site, not one spacing beyond it, has sites on both its sides.
            double spacing = length / count, first = levels[0] / spacing, last = levels[^1] / spacing;
            bool hasBothSides = Math.Abs(first) < Tolerance && Math.Abs(last - count) < Tolerance
                && positions.Count(position => position == levels[^1]) == positions.Count(position => position == levels[0])
                && positions.Length % (count + 1) == 0;
            return new Axis((int)count + (hasBothSides ? 1 : 0), spacing, first - Math.Floor(first + Tolerance));
        }

        /// <summary>The site's index, or NaN between sites.</summary>
        public double SiteAt(double position)
        {
            double exact = (position / Spacing) - Offset, site = Math.Round(exact);
            return Math.Abs(exact - site) <= Tolerance ? site - (Sites * Math.Floor(site / Sites)) : double.NaN;
        }
    }
}
