using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using MathNet.Numerics.Distributions;

namespace MacroTheory.Checks;

/// <summary>
/// A square that holds far more defects than any steady state would put there. The zones of a census pool whole columns, and so
/// dilute a patch; and they need a bulk, which a thoroughly mixed region lacks. Densities are shares of the square's sites.
/// </summary>
/// <param name="Centre">The square's centre.</param>
/// <param name="Defects">The measured density of defects.</param>
/// <param name="Coexistence">The mean of 1 − ρ_c.</param>
/// <param name="Allowed">The most defects that the PDE, curvature and chance allow.</param>
internal sealed record MetastablePatch((double X, double Y) Centre, double Defects, double Coexistence, double Allowed)
{
    private const int CellSide = 8;

    /// <summary>At a cold stripe's tip the Gibbs-Thomson factor, which the PDE leaves out, reaches about e.</summary>
    private const double CurvatureFactor = 3;

    /// <summary>The sides of the squares, in cells. Neighbours overlap by half.</summary>
    private static readonly int[] Sides = [2, 4, 8];

    /// <summary>The square that most exceeds what is allowed; null if none does.</summary>
    public static MetastablePatch? Find(PhaseDensities data, Func<PhaseBin, double> predicted, double sigmas)
    {
        var lattice = data.Census.Bins.Lattice;
        var grid = new Lattice((lattice.Lx + CellSide - 1) / CellSide, (lattice.Ly + CellSide - 1) / CellSide);
        Counts[] cells = InCells(data, predicted, grid);
        var squares = (
            from side in Sides
            from left in Enumerable.Range(0, grid.Lx)
            from bottom in Enumerable.Range(0, grid.Ly)
            where left % (side / 2) == 0 && bottom % (side / 2) == 0
            select (Left: left, Bottom: bottom, Width: Math.Min(side, grid.Lx), Height: Math.Min(side, grid.Ly))).ToList();
        double quantile = -Normal.InvCDF(0, 1, Normal.CDF(0, 1, -sigmas) / squares.Count);
        return squares.Select(Measure).Where(patch => patch.Defects > patch.Allowed)
            .MaxBy(patch => patch.Defects / patch.Allowed);

        MetastablePatch Measure((int Left, int Bottom, int Width, int Height) square)
        {
            Counts sum = default;
            for (int cell = 0; cell < square.Width * square.Height; cell++)
            {
                sum += cells[grid.Index(square.Left + (cell % square.Width), square.Bottom + (cell / square.Width))];
            }

            // A droplet that a stripe has shed is a defect for as long as it takes to evaporate.
            double strayDroplet = (double)Domains.SmallestDomain * sum.MostAtOneSite;
            double allowed = sum.Allowed + strayDroplet + (quantile * Math.Sqrt(sum.Variance));
            double x = (square.Left + (square.Width / 2.0)) * CellSide, y = (square.Bottom + (square.Height / 2.0)) * CellSide;
            return new(
                (x % lattice.Lx, y % lattice.Ly), sum.Defects / sum.Sites, sum.Coexistence / sum.Sites, allowed / sum.Sites);
        }
    }

    private static Counts[] InCells(PhaseDensities data, Func<PhaseBin, double> predicted, Lattice grid)
    {
        var (bins, snapshots) = (data.Census.Bins, data.Census.Snapshots);
        var atOneSite = new Counts?[bins.Zones];
        foreach (var zone in data.AllZones.Where(zone => zone.IsColdEnough))
        {
            double allowed = snapshots * CurvatureFactor * data.Bulk([zone]).Select(predicted).Append(zone.Coexistence).Max();
            atOneSite[zone.Index] = new(snapshots, 0, snapshots * zone.Coexistence, allowed, allowed * zone.ClusterSize, 0);
        }

        var cells = new Counts[grid.Sites];
        for (int site = 0; site < bins.Lattice.Sites; site++)
        {
            if (atOneSite[bins.ZoneOf(site)] is { } counts)
            {
                var (y, x) = Math.DivRem(site, bins.Lattice.Lx);
                long defects = data.Census.DefectsAt[site];
                cells[grid.Index(x / CellSide, y / CellSide)] += counts with { Defects = defects, MostAtOneSite = defects };
            }
        }

        return cells;
    }

    /// <summary>Sums over sites and snapshots, and the most snapshots in which one site was a defect.</summary>
    private readonly record struct Counts(
        double Sites, double Defects, double Coexistence, double Allowed, double Variance, long MostAtOneSite)
    {
        public static Counts operator +(Counts a, Counts b) => new(
            a.Sites + b.Sites, a.Defects + b.Defects, a.Coexistence + b.Coexistence, a.Allowed + b.Allowed,
            a.Variance + b.Variance, Math.Max(a.MostAtOneSite, b.MostAtOneSite));
    }
}
