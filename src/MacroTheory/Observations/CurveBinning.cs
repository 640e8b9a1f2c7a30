using MacroTheory.Model;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Observations;

/// <summary>Reduces an observation to a curve: along x where T depends on x alone, and otherwise along the radius or T.</summary>
internal static class CurveBinning
{
    /// <summary>
    /// A lone field is cut into this many bands or sectors, whose spread stands in for that of independent samples.
    /// </summary>
    private const int Parts = 8;

    private const int MostPlaces = 128;

    public static CurveAxis AxisFor(TemperatureProfile temperature) =>
        !temperature.DependsOnY ? CurveAxis.X : temperature.IsRadial ? CurveAxis.Radius : CurveAxis.Temperature;

    public static DensityCurve Of(Observation observation, TemperatureProfile temperature) =>
        temperature.DependsOnY && observation.Densities.Count > 0
            ? AcrossIsotherms(observation, temperature)
            : AlongX(observation, temperature);

    public static DensityCurve AlongX(Observation observation, TemperatureProfile temperature)
    {
        double[] u = observation.Positions;
        double[] gaps = [.. u.Select((position, i) => i + 1 < u.Length ? u[i + 1] - position : u[0] + 1 - position)];

        // A point stands for half of each gap beside it, unless the gap is a part of the box that the data leaves out.
        double usual = gaps.Median(), widest = Math.Max(4 * usual, 0.02);
        int rows = temperature.DependsOnY ? MostPlaces : 1;
        var bins = u.Select((position, i) => MakeBin(
            i,
            position,
            new[] { gaps[i], gaps[Lattice.Wrap(i - 1, u.Length)] }.Average(gap => gap > widest ? usual : gap),
            [.. Enumerable.Range(0, rows).Select(row => (position, (double)row / rows))],
            observation.Profile[i],
            temperature));
        var samples = observation switch
        {
            { Samples.Count: >= Observation.FewestSamples } => observation.Samples,

            // A few raw snapshots, whose noise is local: it does not show in the roughness as a time average's does.
            { Errors: null, Snapshots.Count: > 0, Densities: [var field], Lattice.Ly: >= Parts, Rounding: 0 } => Bands(field),
            _ => [],
        };

        // A column of zeros is a placeholder, and would leave the verdicts no margin.
        double[]? given = observation.Errors?.Any(error => error > 0) == true ? observation.Errors : null;
        return new DensityCurve(
            CurveAxis.X, [.. bins], given ?? (samples.Count > 0 ? Observation.Spread(samples) : null), samples);
    }

    private static Bin MakeBin(
        int index, double position, double area, (double U, double V)[] places, double density, TemperatureProfile bath)
    {
        double[] temperatures = Array.ConvertAll(places, place => bath.At(place.U, place.V));
        return new(index, position, area, places, temperatures.Average(), density) { Temperatures = temperatures };
    }

    private static List<double[]> Bands(Field field) => Observation.InBlocks([.. field.Values.Chunk(field.Lattice.Lx)], Parts);

    private static DensityCurve AcrossIsotherms(Observation observation, TemperatureProfile temperature)
    {
        var lattice = observation.Lattice;
        var abscissa = temperature.IsRadial
            ? Field.From(lattice, (x, y) => RadialShape.Radius((double)x / lattice.Lx, (double)y / lattice.Ly))
            : temperature.OnSites(lattice);
        var groups = GroupSites(abscissa);
        var curves = observation.Densities.Select(field => groups.ConvertAll(sites => Mean(field, sites)).ToArray()).ToList();
        double[] mean = Observation.Mean(curves);
        var bins = groups.Select((sites, i) => MakeBin(
            i, Mean(abscissa, sites), (double)sites.Count / lattice.Sites, PlacesOf(sites), mean[i], temperature));

        groups = groups.ConvertAll(sites => sites.OrderBy(Angle).ToList());
        int sectors = curves.Count >= Observation.FewestSamples ? 1 : Parts / curves.Count;
        List<double[]> samples =
        [
            .. from field in observation.Densities
               from sector in Enumerable.Range(0, sectors)
               select groups.Select(sites => Mean(field, Part(sites, sector, sectors))).ToArray(),
        ];
        return new DensityCurve(AxisFor(temperature), [.. bins], Observation.Spread(samples), samples);

        (double U, double V) Place(int site) =>
            ((double)(site % lattice.Lx) / lattice.Lx, (double)(site / lattice.Lx) / lattice.Ly);

        double Angle(int site) => Math.Atan2(Place(site).V - 0.5, Place(site).U - 0.5);

        (double, double)[] PlacesOf(List<int> sites)
        {
            int count = Math.Min(sites.Count, MostPlaces);
            int[] ordered = [.. sites.OrderBy(site => abscissa.Values[site])];
            return [.. Enumerable.Range(0, count).Select(i => Place(ordered[(int)((i + 0.5) * ordered.Length / count)]))];
        }
    }

    /// <summary>
    /// Equal steps of the abscissa, about a site wide. A step with too few sites to cut into parts joins the next.
    /// </summary>
    private static List<List<int>> GroupSites(Field abscissa)
    {
        int count = Math.Clamp(abscissa.Lattice.Lx * 2 / 3, 1, 150);
        double lowest = abscissa.Values.Min(), highest = abscissa.Values.Max();
        var steps = Enumerable.Range(0, abscissa.Values.Length).GroupBy(site =>
            lowest == highest
                ? 0
                : Math.Min(count - 1, (int)(Temperatures.Share(lowest, highest, abscissa.Values[site]) * count)));
        List<List<int>> groups = [[]];
        foreach (var step in steps.OrderBy(step => step.Key))
        {
            groups[^1].AddRange(step);
            if (groups[^1].Count >= Parts)
            {
                groups.Add([]);
            }
        }

        groups[^2].AddRange(groups[^1]);
        return groups[..^1];
    }

    private static List<int> Part(List<int> sites, int part, int parts) =>
        sites[(int)((long)sites.Count * part / parts)..(int)((long)sites.Count * (part + 1) / parts)];

    private static double Mean(Field field, List<int> sites) => sites.Average(site => field.Values[site]);
}
