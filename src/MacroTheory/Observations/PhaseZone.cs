using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Observations;

/// <summary>One zone of a phase census, and what the case's temperature implies there.</summary>
/// <param name="Index">Its number in <see cref="PhaseBins"/>.</param>
/// <param name="X">Its mean x; NaN for a band between isotherms.</param>
/// <param name="Area">Its number of sites.</param>
/// <param name="Temperature">Its mean T.</param>
/// <param name="Coexistence">The density of defects at coexistence, 1 − ρ_c.</param>
/// <param name="Gradient">Its mean |∇T|, per site.</param>
internal sealed record PhaseZone(int Index, double X, int Area, double Temperature, double Coexistence, double Gradient)
{
    /// <summary>
    /// Above this T, over 1% of the defects are in clusters large enough to count as domains. At 0.5 it is 3%.
    /// </summary>
    public const double Warmest = 0.46;

    /// <summary>Keeps ratios finite where 1 − ρ_c is lost to rounding.</summary>
    public const double LeastCoexistence = 1e-15;

    /// <summary>Even at low T, a twentieth of the defects at depth 2 touch the interface and go uncounted.</summary>
    private const int ShallowestBulk = 3;

    public bool IsColdEnough => Temperature <= Warmest + 1e-9;

    /// <summary>From this depth on, under 1% of the defects are lost to the interface. Larger defects reach further.</summary>
    public double BulkDepth => Math.Max(ShallowestBulk, 1 + (3 * CorrelationLength));

    /// <summary>
    /// Roughly the size of the cluster that a defect belongs to. The variance of a count is this many times Poisson's.
    /// </summary>
    public double ClusterSize => 1 + (2 * CorrelationLength * CorrelationLength);

    /// <summary>The width of an interface, in sites.</summary>
    public double InterfaceWidth => Math.Max(1, 2 * CorrelationLength);

    private double CorrelationLength => InterfaceScales.CorrelationLength(Temperature);

    /// <summary>The zones that hold any site, the coldest first.</summary>
    public static PhaseZone[] All(PhaseBins bins, TemperatureProfile profile)
    {
        var lattice = bins.Lattice;
        int rows = bins.AreColumns && !profile.DependsOnY ? 1 : lattice.Ly;
        var sums = new (double X, int Sites, double Temperature, double Coexistence, double Gradient)[bins.Zones];
        for (int site = 0; site < rows * lattice.Lx; site++)
        {
            var (y, x) = Math.DivRem(site, lattice.Lx);
            double temperature = profile.At(lattice, x, y);
            ref var sum = ref sums[bins.ZoneOf(site)];
            sum.X += x;
            sum.Sites++;
            sum.Temperature += temperature;
            sum.Coexistence += CoexistenceAt(temperature);
            sum.Gradient += double.Hypot(
                profile.At(lattice, x + 0.5, y) - profile.At(lattice, x - 0.5, y),
                profile.At(lattice, x, y + 0.5) - profile.At(lattice, x, y - 0.5));
        }

        return
        [
            .. from zone in sums.Index()
               let sum = zone.Item
               where sum.Sites > 0
               orderby sum.Temperature / sum.Sites
               select new PhaseZone(
                   zone.Index,
                   bins.AreColumns ? sum.X / sum.Sites : double.NaN,
                   sum.Sites * (lattice.Ly / rows),
                   sum.Temperature / sum.Sites,
                   sum.Coexistence / sum.Sites,
                   sum.Gradient / sum.Sites),
        ];
    }

    private static double CoexistenceAt(double temperature) =>
        Math.Max(LeastCoexistence, 1 - Ising.SpontaneousDensity(temperature));
}

/// <summary>The sites of one phase, in one zone and one layer.</summary>
internal readonly record struct PhaseBin(PhaseZone Zone, bool Dense, int Layer)
{
    public int Index => PhaseBins.Index(Zone.Index, Dense, Layer);

    public double Depth => PhaseBins.Depth(Layer);
}
