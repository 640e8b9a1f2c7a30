using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Isotherms;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>
/// The transport law on every site, and the unknown z in which Newton's method steps: dz = K (dw + c dQ). A site's balance is
/// nearly linear in z, both in the cold, where K is exponential in w, and at T_c, where Q(w) is almost a jump round which steps
/// in w would circle for ever. The lag c is the change of 1/T over a cell, divided among the site's four bonds.
/// </summary>
internal sealed class SiteCoefficients
{
    /// <summary>While c ∂Q/∂w stays below this, the bending of Q hardly shows in a site's balance.</summary>
    private const double MildLag = 0.01;

    /// <summary>A step is taken to have reached its goal in z once it is within this share of it.</summary>
    private const double StepAccuracy = 0.01;

    /// <summary>Enough halvings to find a feature of the smallest width that an isotherm has, within the longest step.</summary>
    private const int MostBisections = 50;

    /// <summary>A step leaves at least this share of K, where the linear estimate would take it to zero or below.</summary>
    private const double SmallestFactor = 0.02;

    /// <summary>Below this change of ln K, x − x²/2 stands in for ln(1 + x), which would lose digits.</summary>
    private const double SmallGrowth = 1e-3;

    private readonly StripeGeometry geometry;
    private readonly PhaseRanges ranges;

    /// <summary>One row if T does not vary along y, and otherwise all.</summary>
    private readonly Site[] sites;

    public SiteCoefficients(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, PhaseRanges ranges)
    {
        (this.geometry, this.ranges) = (geometry, ranges);
        var temperature = profile.OnSites(profile.DependsOnY ? geometry.Lattice : new Lattice(geometry.Lattice.Lx, 1));
        var isotherms = law.Isotherms(temperature.Values, ranges);
        sites = new Site[isotherms.Length];
        for (int site = 0; site < sites.Length; site++)
        {
            var (y, x) = Math.DivRem(site, geometry.Lattice.Lx);
            double fall = (Math.Abs(Beta(x + 1, y) - Beta(x - 1, y)) + Math.Abs(Beta(x, y + 1) - Beta(x, y - 1))) / 2;
            double steepest = law.IsFick ? 0 : isotherms[site].At(0, dense: true).HeatSlope;
            sites[site] = new Site(isotherms[site], Beta(x, y), steepest, Lag: fall / 4);
        }

        double Beta(int x, int y) => 1 / temperature[x, y];
    }

    /// <summary>
    /// The change of w that the slopes are to hold for. Q is bounded, so over a long step its slope is at most about one over
    /// this. Zero gives the true slopes, and a large value holds Q fixed.
    /// </summary>
    public double Reach { get; set; }

    /// <summary>Site (x, y) at the given potential, and dw/dz there.</summary>
    public (BondEnd End, double Scale) At(int x, int y, double potential) => At(Row(y)[x], potential, geometry.IsDense(x, y));

    /// <summary>The same for row y, wrapped round periodically.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillRow(int y, Span<double> potential, BondEnd[] ends, double[] scales)
    {
        var row = Row(y);
        var dense = geometry.DenseRow(y);
        for (int x = 0; x < row.Length; x++)
        {
            (ends[x], scales[x]) = At(row[x], potential[x], dense[x]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillDensity(int y, Span<double> potential, Span<double> density)
    {
        var row = Row(y);
        var dense = geometry.DenseRow(y);
        for (int x = 0; x < row.Length; x++)
        {
            density[x] = row[x].Isotherm.Density(potential[x], dense[x]);
        }
    }

    /// <summary>Sets row y of the potential to where z differs from that at the start by a share of the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int y, Span<double> start, Span<double> step, double share, Span<double> potential)
    {
        var row = Row(y);
        var dense = geometry.DenseRow(y);
        for (int x = 0; x < row.Length; x++)
        {
            var site = row[x];
            var response = Respond(site, start[x], dense[x]);
            double resistance = Resistance(site, response);
            double change = ChangeAlongConductance(response.LogSlope, share * step[x] / (response.Conductance * resistance));
            if (site.Lag * site.SteepestHeatSlope > MildLag)
            {
                change = ChangeAlongHeat(site, start[x], dense[x], response, goal: change * resistance);
            }

            potential[x] = ranges.Clamp(start[x] + change, dense[x]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Response Respond(in Site site, double potential, bool dense)
    {
        var response = site.Isotherm.At(potential, dense);
        if (Reach == 0)
        {
            return response;
        }

        double factor = 1 / (1 + (Reach * Math.Abs(response.HeatSlope)));
        return response with { HeatSlope = factor * response.HeatSlope, LogSlope = factor * response.LogSlope };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (BondEnd End, double Scale) At(in Site site, double potential, bool dense)
    {
        var response = Respond(site, potential, dense);
        return (
            new BondEnd(potential, site.Beta, site.SteepestHeatSlope, response),
            1 / (response.Conductance * Resistance(site, response)));
    }

    /// <summary>1 + c ∂Q/∂w. A measured Q may fall a little with w, which is not followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Resistance(in Site site, in Response response) =>
        response.HeatSlope > 0 ? 1 + (site.Lag * response.HeatSlope) : 1;

    /// <summary>The δw for which ∫K dw is K times <paramref name="linear"/>, if ln K keeps its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ChangeAlongConductance(double logSlope, double linear)
    {
        double growth = logSlope * linear;
        return Math.Abs(growth) < SmallGrowth
            ? linear * (1 - (growth / 2))
            : Math.Log(Math.Max(1 + growth, SmallestFactor)) / logSlope;
    }

    /// <summary>The δw for which δw + c δQ reaches the goal. It lies between zero and the goal, since Q rises with w.</summary>
    private static double ChangeAlongHeat(in Site site, double potential, bool dense, in Response start, double goal)
    {
        double tooShort = 0, tooLong = goal, change = goal / Resistance(site, start);
        for (int attempt = 0; attempt < MostBisections; attempt++)
        {
            var reached = site.Isotherm.At(potential + change, dense);
            double excess = change + (site.Lag * (reached.Heat - start.Heat)) - goal;
            bool isLostInRounding = Math.Abs(excess) <= site.Lag * Math.ScaleB(1, -48);
            if (Math.Abs(excess) <= StepAccuracy * Math.Abs(goal) || isLostInRounding)
            {
                break;
            }

            (tooShort, tooLong) = excess * goal < 0 ? (change, tooLong) : (tooShort, change);
            double byNewton = change - (excess / Resistance(site, reached));
            bool isInBracket = (byNewton - tooShort) * (tooLong - byNewton) > 0;
            change = isInBracket && attempt % 2 == 0 ? byNewton : (tooShort + tooLong) / 2;
        }

        return change;
    }

    private ReadOnlySpan<Site> Row(int y)
    {
        var lattice = geometry.Lattice;
        return sites.AsSpan(sites.Length == lattice.Lx ? 0 : lattice.Index(0, y), lattice.Lx);
    }

    private readonly record struct Site(IIsotherm Isotherm, double Beta, double SteepestHeatSlope, double Lag);
}
