using MacroTheory.Measurements;
using MacroTheory.Model;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Checks;

/// <summary>What the thermometer reads on some of the bonds.</summary>
/// <param name="Coldness">The measured 1/T over the one that it is compared with. It is zero for independent sites.</param>
/// <param name="Temperature">The case's T on those bonds, each weighted by what it adds to the reading.</param>
/// <param name="X">Their x, weighted likewise.</param>
/// <param name="Steepness">The relative change of T over one site, weighted likewise.</param>
internal sealed record Reading(BlockMean Coldness, double Temperature, double X, double Steepness)
{
    /// <summary>The measured T over the one that it is compared with; NaN where that may as well be infinite.</summary>
    public Estimate Factor => Coldness.Value > 2 * Coldness.Error
        ? new(1 / Coldness.Value, Coldness.Error / (Coldness.Value * Coldness.Value))
        : new(double.NaN, double.NaN);
}

/// <summary>
/// Measures T in snapshots. Exchanging the ends of a bond maps the local patterns that cost ΔE onto those that cost −ΔE, and
/// conserves the particles. So in local equilibrium, whatever μ is, count(ΔE) / count(−ΔE) = exp(ΔE/T). A factor on the case's
/// 1/T is fitted to these ratios by maximum likelihood, which is a logistic regression.
/// </summary>
internal sealed class Thermometer
{
    /// <summary>T is read in this many bands: enough to tell a sawtooth from a sine.</summary>
    private const int BandCount = 8;

    /// <summary>Kinds of bonds are compared within this many bands, so that a wrong T(x) is not taken for a wrong rule.</summary>
    private const int FineBandCount = 32;

    /// <summary>
    /// One pair of defects makes up to six bonds of one cost, so a count varies some times more than Poisson's. This is the
    /// least variance that is assumed, whatever the blocks show.
    /// </summary>
    private const double BondsToAPattern = 3;

    /// <summary>No count resolves a Boltzmann factor beyond e to this power.</summary>
    private const double LargestExponent = 40;

    private readonly Cell[] cells;

    public Thermometer(BondCensus census, TemperatureProfile temperature)
    {
        cells = [.. Cells(census, temperature)];
        (Snapshots, Whole) = (census.Snapshots, Fit(cells));
        Bands = [.. InBands(BandCount).Select(Fit).OfType<Reading>()];
        double middle = cells.DistinctBy(cell => cell.Zone).Select(cell => cell.Beta).Median();
        Halves = [.. cells.GroupBy(cell => cell.Beta > middle).Select(half => Fit([.. half])).OfType<Reading>()];

        Cell[] rescaled = [.. InBands(FineBandCount).SelectMany(AtOwnTemperature)];
        var byCost = rescaled.GroupBy(cell => FormattableString.Invariant($"|ΔE| = {cell.Cost}"));
        var byAxis = rescaled.GroupBy(cell => cell.Axis == Axis.X ? "along x" : "along y");
        Kinds =
        [
            .. from kind in byCost.OrderBy(Name, StringComparer.Ordinal).Concat(byAxis.OrderBy(Name, StringComparer.Ordinal))
               let reading = Fit([.. kind])
               where reading is not null
               select (kind.Key, reading),
        ];

        IEnumerable<Cell[]> InBands(int count) =>
            cells.GroupBy(cell => cell.Zone * count / census.Zones).Select(Enumerable.ToArray);

        static string Name(IGrouping<string, Cell> kind) => kind.Key;
    }

    public long Snapshots { get; }

    /// <summary>All bonds against the case's T; null if no exchange in the data would change the energy.</summary>
    public Reading? Whole { get; }

    /// <summary>Each band against the case's T. A band is some columns, or lies between two isotherms.</summary>
    public IReadOnlyList<Reading> Bands { get; }

    /// <summary>
    /// The colder and the hotter half against the case's T. They show a wrong amplitude long before any band does.
    /// </summary>
    public IReadOnlyList<Reading> Halves { get; }

    /// <summary>The bonds of each |ΔE| and of each axis, against the T that all bonds show at the same place.</summary>
    public IReadOnlyList<(string Name, Reading Reading)> Kinds { get; }

    private static IEnumerable<Cell> AtOwnTemperature(Cell[] band) =>
        Fit(band) is { Coldness.Value: > 0 and var coldness }
            ? band.Select(cell => cell with { Beta = coldness * cell.Beta })
            : [];

    private static Reading? Fit(Cell[] cells)
    {
        double smallest = cells.Select(cell => cell.Exponent).Where(exponent => exponent > 0).DefaultIfEmpty().Min();
        if (smallest == 0)
        {
            return null;
        }

        // The score falls as the coldness grows. It has no root if every exchange costs energy, or every one gains it.
        double limit = LargestExponent / cells.Max(cell => cell.Exponent) + 1;
        double coldness = Score(limit) >= 0 ? limit
            : Score(-limit) <= 0 ? -limit
            : Brent.FindRoot(Score, -limit, limit, 1e-9, 200);

        // With the score's mean slope, a distance from 1 is as significant as the score at 1 is, however few the counts.
        double slope = Math.Abs(coldness - 1) > 1e-4 ? (Score(1) - Score(coldness)) / (coldness - 1) : Information(1);
        double variance = BondsToAPattern * Math.Max(Information(1), Information(coldness)) / (slope * slope);
        if (!double.IsFinite(variance))
        {
            return null;
        }

        double[] shares =
            [.. cells[0].Costly.Select((_, block) => cells.Sum(cell => cell.ScoreInBlock(coldness, block)) / slope)];
        return new(
            new(coldness, shares, variance), 1 / Mean(cell => cell.Beta), Mean(cell => cell.X), Mean(cell => cell.Steepness));

        double Score(double factor) => cells.Sum(cell => cell.Score(factor));

        double Information(double factor) => cells.Sum(cell => cell.Information(factor));

        double Mean(Func<Cell, double> quantity) => cells.Sum(cell => cell.Information(1) * quantity(cell)) / Information(1);
    }

    private static IEnumerable<Cell> Cells(BondCensus census, TemperatureProfile temperature)
    {
        int[] blocks = [.. Enumerable.Range(0, BondCensus.BlockCount).Where(census.IsUsed)];
        foreach (var axis in (Axis[])[Axis.X, Axis.Y])
        {
            foreach (var (zone, (beta, x, steepness)) in ZoneMeans(census, temperature, axis).Index())
            {
                for (int cost = 1; cost <= BondCensus.HighestCost; cost++)
                {
                    long[] costly = Array.ConvertAll(blocks, block => census.Count(block, zone, axis, cost));
                    long[] gainful = Array.ConvertAll(blocks, block => census.Count(block, zone, axis, -cost));
                    if (costly.Sum() + gainful.Sum() > 0)
                    {
                        yield return new(zone, axis, cost, costly, gainful) { Beta = beta, X = x, Steepness = steepness };
                    }
                }
            }
        }
    }

    private static (double Beta, double X, double Steepness)[] ZoneMeans(BondCensus census, TemperatureProfile bath, Axis axis)
    {
        var lattice = census.Lattice;
        var sums = new (double Beta, double X, double Steepness, int Bonds)[census.Zones];
        int sites = census.AreColumns && !bath.DependsOnY ? lattice.Lx : lattice.Sites;
        for (int site = 0; site < sites; site++)
        {
            var (y, x) = Math.DivRem(site, lattice.Lx);
            double beta = BondCensus.Beta(lattice, bath, site, axis);
            double change =
                ZoneBoundary.Slope((u, v) => 1 / bath.At(u, v), (double)x / lattice.Lx, (double)y / lattice.Ly, lattice);
            ref var sum = ref sums[census.ZoneOf(site, axis)];
            sum.Beta += beta;
            sum.X += axis == Axis.X ? x + 0.5 : x;
            sum.Steepness += change < beta ? change / beta : 1;
            sum.Bonds++;
        }

        return Array.ConvertAll(sums, sum => (sum.Beta / sum.Bonds, sum.X / sum.Bonds, sum.Steepness / sum.Bonds));
    }

    /// <summary>The bonds of one zone and axis whose exchange costs or gains one amount of energy, block by block.</summary>
    private sealed record Cell(int Zone, Axis Axis, int Cost, long[] Costly, long[] Gainful)
    {
        private readonly long costly = Costly.Sum(), gainful = Gainful.Sum();

        public double Beta { get; init; }

        public double X { get; init; }

        public double Steepness { get; init; }

        public double Exponent => Cost * Beta;

        /// <summary>The slope of the log-likelihood, when 1/T is multiplied by a factor.</summary>
        public double Score(double factor) => Score(factor, costly, gainful);

        public double ScoreInBlock(double factor, int block) => Score(factor, Costly[block], Gainful[block]);

        /// <summary>Fisher's information, which is minus the slope of the score.</summary>
        public double Information(double factor) =>
            Exponent * Exponent * (costly + gainful) * GainfulShare(factor) * GainfulShare(-factor);

        private double Score(double factor, long costing, long gaining) =>
            Exponent * ((costing * GainfulShare(factor)) - (gaining * GainfulShare(-factor)));

        private double GainfulShare(double factor) => SpecialFunctions.Logistic(-factor * Exponent);
    }
}
