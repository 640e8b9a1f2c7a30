using System.Globalization;
using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

/// <summary>Known data, written with a random choice of title, header, extra columns, index order, coding and wrapping.</summary>
internal sealed class RandomFile
{
    private static readonly string[] Titles =
    [
        "Time averaged density", "Density profile", "Column averaged occupation", "Mean density profile", "Run 7 of 12",
        "Density vs position", "Steady state", "Site resolved density of run A", "L = 24, T = 0.5", "Kawasaki lattice gas data",
        "Final spin configuration", "Density and errors",
    ];

    private readonly Random random;
    private readonly string separator;

    public RandomFile(int seed)
    {
        random = new Random(seed);
        var lattice = Pick(new Lattice(16, 32), new(24, 24), new(32, 32), new(30, 20), new(32, 16), new(20, 36));
        var temperature = TemperatureProfile.Sine(Pick(0.4, 0.5, 0.633, 0.8), Pick(0.1, 0.2));
        separator = Pick(" ", "  ", ",", "\t", ";", ", ");
        Kind = Pick(DataKind.Profile, DataKind.Field, DataKind.Snapshots);
        var density = Density(lattice);
        Frames = Kind switch
        {
            DataKind.Profile =>
                [new Field(new Lattice(lattice.Lx, 1), [.. density.AverageOverY().Select(rho => Math.Round(rho, 5))])],
            DataKind.Field => [density],
            _ => [.. Enumerable.Range(0, Pick(1, 2, 5)).Select(_ => Snapshot(density))],
        };

        // One case in five states a filling that is not the data's.
        Evidence = new Evidence(lattice, Frames[0].Values.Average() + Pick(0, 0, 0, 0, 0.06), temperature);
        string title = Pick("", "", "# ", "% ", "plain") is { Length: > 0 } mark
            ? $"{mark.Replace("plain", "")}{Pick(Titles)}\n"
            : "";
        Text = title + (Kind == DataKind.Profile ? Pick(Table, Table, Table, Rows) : Pick<Func<string>>(Table, Rows))();
    }

    public DataKind Kind { get; }

    public Evidence Evidence { get; }

    public IReadOnlyList<Field> Frames { get; }

    /// <summary>The errors that were written, if any.</summary>
    public double[] Errors { get; private set; }

    public string Text { get; }

    private Lattice Grid => Frames[0].Lattice;

    private static string Print(double value) => Math.Round(value, 6).ToString(CultureInfo.InvariantCulture);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private bool Chance(double probability) => random.NextDouble() < probability;

    /// <summary>A plateau with a thinner cold zone, which may hold a droplet or stripes anywhere along y.</summary>
    private Field Density(Lattice lattice)
    {
        double plateau = Pick(0.7, 0.8, 0.9), shift = random.NextDouble();
        int stripes = Pick(0, 1, 3, 4);
        return Field.From(lattice, (x, y) =>
        {
            double cold = Math.Max(0, -Math.Sin(2 * Math.PI * x / lattice.Lx));
            double wave = stripes == 0 ? 1 : Math.Cos(2 * Math.PI * stripes * (((double)y / lattice.Ly) + shift));
            return Math.Round(plateau - ((plateau - 0.1) * cold * (0.75 + (0.25 * wave))) + (0.004 * random.NextDouble()), 5);
        });
    }

    /// <summary>As many particles as the density holds, each more likely where it is high.</summary>
    private Field Snapshot(Field density)
    {
        var sites = density.Values.Select((rho, site) => (Site: site, Odds: rho / (1 - rho) * ((1 / random.NextDouble()) - 1)));
        var occupied = sites.OrderByDescending(site => site.Odds).Take((int)density.Values.Sum())
            .Select(site => site.Site).ToHashSet();
        return Field.From(density.Lattice, (x, y) => occupied.Contains(density.Lattice.Index(x, y)) ? 1 : 0);
    }

    private Func<double, double> Coding() => Kind != DataKind.Snapshots
        ? rho => rho
        : Pick<Func<double, double>>(n => n, n => (2 * n) - 1, n => n + 1, n => 255 * n);

    /// <summary>A row for each site, or for each particle.</summary>
    private string Table()
    {
        int first = Pick(0, 1), interval = Pick(1, 100);
        var code = Coding();
        bool listsParticles = Kind == DataKind.Snapshots && Chance(0.2);
        var names = Pick(("x", "y"), ("X", "Y"), ("i", "j"), ("col", "row"));
        List<(string Name, Func<int, int, int, double> Value)> places = [(names.Item1, (_, x, _) => x + first)];
        if (Kind != DataKind.Profile)
        {
            places.Insert(Pick(0, 1), (names.Item2, (_, _, y) => y + first));
            places.AddRange(Chance(0.2) ? [("z", (_, _, _) => 0)] : []);
        }

        if (Frames.Count > 1 && (listsParticles || Chance(0.7)))
        {
            places.Insert(0, ("step", (frame, _, _) => frame * interval));
        }

        List<(string Name, Func<int, int, int, double> Value)> values = [];
        if (!listsParticles)
        {
            values.Add((Pick("rho", "density", "n", "value"), (frame, x, y) => code(Frames[frame][x, y])));
            AddExtras(values);
        }

        var columns = places.Concat(values).ToList();
        var sites = Enumerable.Range(0, Grid.Sites).Select(site => (X: site % Grid.Lx, Y: site / Grid.Lx));
        sites = [.. Pick(sites, sites.OrderBy(site => site.X), sites.OrderBy(_ => random.Next()))];
        string header = Pick("", "", "# ", "plain") is { Length: > 0 } mark
            ? $"{mark.Replace("plain", "")}{string.Join(separator, columns.Select(column => column.Name))}\n"
            : "";
        return header + string.Concat(
            from frame in Enumerable.Range(0, Frames.Count)
            from site in sites
            where !listsParticles || Frames[frame][site.X, site.Y] == 1
            select string.Join(separator, columns.Select(column => Print(column.Value(frame, site.X, site.Y)))) + "\n");
    }

    private void AddExtras(List<(string Name, Func<int, int, int, double> Value)> values)
    {
        if (Kind == DataKind.Profile && Chance(0.5))
        {
            Errors = [.. Enumerable.Range(0, Grid.Lx).Select(_ => Math.Round(0.001 + (0.004 * random.NextDouble()), 5))];
            values.Add(("err", (_, x, _) => Errors[x]));
        }

        double unit = Pick(1, 1, 4), constant = Pick(0.25, 3, 1000);
        (string, Func<int, int, int, double>)[] extras =
        [
            ("T", (_, x, _) => unit * Evidence.Temperature.At((double)x / Grid.Lx)),
            ("coupling", (_, _, _) => constant),
            ("energy", (frame, x, y) => -0.2 - (1.5 * Frames[frame][x, y]) - (0.01 * random.NextDouble())),
        ];
        foreach (var extra in extras.Where(_ => Chance(0.3)))
        {
            values.Insert(Pick(0, values.Count), extra);
        }
    }

    /// <summary>The values alone: as matrices or flattened, perhaps wrapped, with times, or in brackets.</summary>
    private string Rows()
    {
        var code = Coding();
        bool isTransposed = Kind != DataKind.Profile && Chance(0.4);
        var (width, height) = isTransposed ? (Grid.Ly, Grid.Lx) : (Grid.Lx, Grid.Ly);
        var frames = Frames.Select(frame => Enumerable.Range(0, Grid.Sites)
            .Select(i => Print(code(isTransposed ? frame[i / width, i % width] : frame[i % width, i / width])))
            .ToArray()).ToList();
        if (Chance(0.2))
        {
            var (open, close) = Pick(("[", "]"), ("{", "}"));
            string List(IEnumerable<string> items, string between) => open + string.Join(between, items) + close;
            string afterRow = Pick(", ", ",\n ");
            return List(frames.Select(frame => List(frame.Chunk(width).Select(row => List(row, ", ")), afterRow)), afterRow);
        }

        int record = Pick(width, width, width * height), perLine = Pick(record, record, 1, 3, 5, 7);
        var opening = Pick<Func<int, string>>(_ => "", _ => "\n", frame => $"# t = {frame}\n", frame => $"{(frame + 1) * 500}\n");
        return string.Concat(frames.Select((frame, time) => opening(time) + string.Concat(
            frame.Chunk(record).SelectMany(row => row.Chunk(perLine)).Select(line => string.Join(separator, line) + "\n"))));
    }
}
