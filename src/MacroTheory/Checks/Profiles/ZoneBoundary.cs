using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>
/// The isotherm T = T_b, on which a predicted density jumps, and the width that a finite lattice gives it. Lengths are in sites.
/// </summary>
internal sealed class ZoneBoundary
{
    private readonly Lattice lattice;
    private readonly List<(double U, double V)> points;
    private readonly bool isStraight;
    private readonly double coldest, hottest;

    private ZoneBoundary(
        double temperature, List<(double U, double V)> points, TemperatureProfile bath, Lattice lattice, CheckRules rules)
    {
        (Temperature, this.points, this.lattice, isStraight) = (temperature, points, lattice, !bath.DependsOnY);
        (coldest, hottest) = (bath.Minimum, bath.Maximum);
        Gradient = points.Average(point => Slope(bath.At, point.U, point.V, lattice));
        Width = rules.InterfaceWidth ?? InterfaceScales.Width(Temperature, Gradient, lattice.Lx);
    }

    public double Temperature { get; }

    /// <summary>|∇T| on the line, per site.</summary>
    public double Gradient { get; }

    /// <summary>The width w of a flat interface there.</summary>
    public double Width { get; }

    /// <summary>
    /// The temperature one width into the hot side. At T_c the predicted step is a steep rise, and this is its top.
    /// </summary>
    public double Warmer => Math.Min(Temperature + (Width * Gradient), hottest);

    /// <summary>The temperature one width into the cold side.</summary>
    public double Colder => Math.Max(Temperature - (Width * Gradient), coldest);

    /// <summary>The radius R of the stripes' tips.</summary>
    public double TipRadius => InterfaceScales.StripeRadius(lattice);

    /// <summary>How far the step in ρ̃ is smeared: by w + R where stripes end. A flat interface wanders by less than R.</summary>
    public double Layer => IsFlat ? Math.Max(Width, TipRadius) : Width + TipRadius;

    /// <summary>The share of the box that the line sweeps when it moves by one site.</summary>
    public double AreaPerSite { get; private init; }

    private bool IsFlat { get; init; }

    /// <summary>The prediction's boundary, or null if it has none at or below T_c.</summary>
    public static ZoneBoundary? Of(Prediction prediction, Lattice lattice, CheckRules rules) =>
        prediction.BoundaryTemperature is { } edge && edge <= Ising.CriticalTemperature
            ? At(edge, prediction, lattice, rules)
            : null;

    /// <summary>The isotherm of a temperature; null if T does not cross it.</summary>
    public static ZoneBoundary? At(double edge, Prediction prediction, Lattice lattice, CheckRules rules)
    {
        var bath = prediction.Temperature;
        var grid = bath.DependsOnY ? new Lattice(160, 160) : new Lattice(4096, 1);
        var zones = Field.From(grid, (x, y) => bath.At(grid, x, y) > edge ? 1 : 0);
        var points = new List<(double U, double V)>();
        double length = 0;
        foreach (var (dx, dy) in new[] { (1, 0), (0, 1) })
        {
            for (int site = 0; site < grid.Sites; site++)
            {
                var (y, x) = Math.DivRem(site, grid.Lx);
                if (zones[x, y] != zones[x + dx, y + dy])
                {
                    points.Add(((x + (dx / 2.0)) / grid.Lx, (y + (dy / 2.0)) / grid.Ly));
                    length += LengthAcrossBond(points[^1].U, points[^1].V, isAlongX: dx == 1);
                }
            }
        }

        return points.Count == 0
            ? null
            : new(edge, points, bath, lattice, rules) { AreaPerSite = length / lattice.Sites, IsFlat = prediction.Model is null };

        // A line with the normal n crosses |n_x| bonds along x for each unit of its length, and |n_y| along y. So crossings
        // that count |n_x| and |n_y| sum to its length, whatever its direction.
        double LengthAcrossBond(double u, double v, bool isAlongX)
        {
            double stepX = (double)lattice.Lx / grid.Lx, stepY = (double)lattice.Ly / grid.Ly;
            double slopeX = (bath.At(u + (0.5 / grid.Lx), v) - bath.At(u - (0.5 / grid.Lx), v)) / stepX;
            double slopeY = (bath.At(u, v + (0.5 / grid.Ly)) - bath.At(u, v - (0.5 / grid.Ly))) / stepY;
            double slope = double.Hypot(slopeX, slopeY);
            double share = slope > 0 && double.IsFinite(slope) ? Math.Abs(isAlongX ? slopeX : slopeY) / slope : 1;
            return share * (isAlongX ? stepY : stepX);
        }
    }

    /// <summary>The change of a function of (u, v) over one site, in the steepest direction.</summary>
    public static double Slope(Func<double, double, double> function, double u, double v, Lattice lattice) => double.Hypot(
        function(u + (0.5 / lattice.Lx), v) - function(u - (0.5 / lattice.Lx), v),
        function(u, v + (0.5 / lattice.Ly)) - function(u, v - (0.5 / lattice.Ly)));

    /// <summary>The distance from the nearest place of a bin to the line.</summary>
    public double DistanceTo(Bin bin) => Math.Sqrt(bin.Places.Min(place => points.Min(point =>
        Squared(place.U - point.U, lattice.Lx) + (isStraight ? 0 : Squared(place.V - point.V, lattice.Ly)))));

    private static double Squared(double difference, int period)
    {
        double sites = (difference - Math.Round(difference)) * period;
        return sites * sites;
    }
}
