using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Lists the ways in which a table may give the x and y of each particle, and nothing of the empty sites.</summary>
internal sealed class ParticleLayouts(Sheet sheet, Inquiry inquiry)
{
    /// <summary>Particles that leave more than this share of each side empty may come from a smaller lattice.</summary>
    private const double LargestGap = 0.25;

    /// <summary>A box with more sites than this for each row is not a lattice gas, and would cost memory for nothing.</summary>
    private const int MostSitesPerRow = 1000;

    /// <summary>The layout with these columns as x and y, if they can be sites and no other column holds values.</summary>
    public GridLayout? Of(int x, int y)
    {
        var (across, along) = (Facts(x), Facts(y));
        var others = Enumerable.Range(0, sheet.Columns.Count).Where(place => place != x && place != y).ToList();
        var varying = others.FindAll(place => !Facts(place).IsConstant && sheet.Columns[place].Role != Role.Ignored);
        bool hasValues = !varying.TrueForAll(IsTimeOrId) || others.Exists(IsNamedDensity);
        if (!inquiry.WantsDensity || !AreSites(across) || !AreSites(along) || hasValues)
        {
            return null;
        }

        var lattice = inquiry.Lattice;
        int first = (int)(inquiry.Options.XOrigin ?? Math.Min(1, Math.Floor(Math.Min(across.Min, along.Min))));
        var extent = (Lx: Math.Floor(across.Max) + 1 - first, Ly: Math.Floor(along.Max) + 1 - first);
        if (Math.Min(extent.Lx, extent.Ly) < 1 || extent.Lx * extent.Ly > (double)MostSitesPerRow * across.Count)
        {
            return null;
        }

        bool fits = extent.Lx <= lattice.Lx && extent.Ly <= lattice.Ly;
        var grid = fits ? lattice : new Lattice((int)extent.Lx, (int)extent.Ly);
        bool mayCountFromZero = first == 1 && extent.Lx < grid.Lx && extent.Ly < grid.Ly && inquiry.Options.XOrigin is null;
        bool spansBox = Spans(across, grid.Lx) && Spans(along, grid.Ly);
        int time = others.FirstOrDefault(place => Facts(place) is { IsSorted: true, IsSerial: false, IsConstant: false }, -1);
        bool fillsBox = across.AreEquallyFrequent && along.AreEquallyFrequent && across.Count % grid.Sites == 0;
        string? caveat = spansBox ? null : "the rows look like the places of particles, but cover only a part of the lattice.";
        return new GridLayout(Arrange, grid)
        {
            Doubt = inquiry.DoubtOfSize(grid),
            Source = "particles",
            Fits = fits,
            IsOffByOne = true,
            Obstacle = fits ? null : $"the rows look like the places of particles, but do not fit the {lattice} lattice.",
            Caveat = fillsBox ? "the rows list every site, but no column gives its value." : caveat,
        }.Assuming($"each row is the site of a particle, counted from {first}", "--x-origin, --shape");

        Dataset Arrange(Contents contents, ReadingLog log)
        {
            if (mayCountFromZero)
            {
                throw log.Error(
                    "no particle is at a side of the lattice, so it is not clear whether the sites count from 0 or 1.",
                    "Give --x-origin 0 or --x-origin 1.");
            }

            var columns = sheet.Find(contents, log);
            int[] sites = SitesOf(columns[x].Array, columns[y].Array, first, grid, log);
            var frames = Divisions(sites.Length, time < 0 ? null : columns[time].Array, contents.Blocks, grid)
                .FirstOrDefault(lengths => AreDistinct(sites, lengths))
                ?? throw log.Error("some sites are listed twice, and nothing divides the rows into frames.");
            return new Dataset(ViewOf(sites, frames, grid, log.Path)) { X = [first, first + grid.Lx - 1] };
        }
    }

    private static bool AreSites(ColumnFacts column) => column is { Min: >= 0, Max: > 2, Levels.Length: > 2 }
        && column.Levels.Length < column.Count && column.Levels.All(level => double.IsInteger(level - column.Min));

    private static bool Spans(ColumnFacts column, int side) => column.Max - column.Min >= (1 - LargestGap) * (side - 1);

    private static int[] SitesOf(NumericArray x, NumericArray y, int first, Lattice grid, ReadingLog log)
    {
        return [.. Enumerable.Range(0, x.Shape[0]).Select(row => (Site(y, row, grid.Ly) * grid.Lx) + Site(x, row, grid.Lx))];

        int Site(NumericArray column, int row, int side)
        {
            double site = Math.Floor(column.Source.Finite(column.IndexOf(row))) - first;
            return site >= 0 && site < side
                ? (int)site
                : throw log.ErrorAt(column.Source.Place(column.IndexOf(row)), $"lies outside the {grid} lattice.");
        }
    }

    private static bool AreDistinct(int[] sites, IReadOnlyList<int> lengths)
    {
        int start = 0;
        return lengths.Sum() == sites.Length
            && lengths.All(length => new HashSet<int>(sites[start..(start += length)]).Count == length);
    }

    private static GridView ViewOf(int[] sites, IReadOnlyList<int> lengths, Lattice grid, string path)
    {
        var source = new ArraySource(path);
        var frame = new double[grid.Sites];
        int start = 0;
        foreach (int length in lengths)
        {
            Array.Clear(frame);
            Array.ForEach(sites[start..(start += length)], site => frame[site] = 1);
            source.Numbers.Add(frame);
        }

        return GridView.Of(source.Shaped(lengths.Count, grid.Ly, grid.Lx));
    }

    /// <summary>The rows of each frame: all of them, or by the time, by the blocks, or by the number of particles.</summary>
    private IEnumerable<IReadOnlyList<int>> Divisions(int rows, NumericArray? time, IReadOnlyList<int> blocks, Lattice grid)
    {
        yield return [rows];
        if (time is not null)
        {
            yield return [.. time.Elements().CountBy(value => value).Select(frame => frame.Value)];
        }

        yield return blocks;
        int particles = (int)Math.Round((inquiry.Evidence.Filling ?? 0) * grid.Sites);
        if (particles > 0)
        {
            yield return [.. Enumerable.Repeat(particles, rows / particles)];
        }
    }

    private bool IsTimeOrId(int place) => (Facts(place).AreIntegers || !Facts(place).MayBeDensity)
        && (Facts(place).IsSorted || Facts(place) is { IsEven: true, AreEquallyFrequent: true, IsIndex: true });

    /// <summary>Only a particle's code, the same in every row, may bear the name of the values.</summary>
    private bool IsNamedDensity(int place) => sheet.Columns[place].Role is Role.Density or Role.Spin or Role.Snapshots
        && Facts(place) is not { IsConstant: true, AreIntegers: true };

    private ColumnFacts Facts(int place) => inquiry.FactsOf(sheet.Columns[place].Array);
}
