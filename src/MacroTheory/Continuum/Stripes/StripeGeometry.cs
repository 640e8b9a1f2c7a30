using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Interfaces;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Continuum;

/// <summary>A division of the lattice into dense and dilute domains. The interfaces may lie anywhere between the sites.</summary>
public sealed class StripeGeometry
{
    /// <summary>The fewest grid spacings across a stripe of a named shape.</summary>
    internal const double NarrowestStripe = 2;

    /// <summary>What rounding may take from a width, in rows.</summary>
    private const double WidthRounding = 1e-9;

    /// <summary>Gives a row that lies on an edge to the stripe above it, so that both phases get their share of rows.</summary>
    private const double EdgeShift = 1e-8;

    private readonly Lazy<Field> level, depth;
    private readonly Lazy<bool[]> dense;
    private readonly Lazy<Crossing[]> crossings;

    private StripeGeometry(Lattice lattice, Func<Field> level)
    {
        Lattice = lattice;
        this.level = new(level);
        dense = new(FindDense);
        crossings = new(FindCrossings);
        depth = new(() => InterfaceDistance.Of(Lattice, Crossings));
    }

    /// <summary>The grid.</summary>
    public Lattice Lattice { get; }

    /// <summary>A field that is positive in the dense phase and zero on the interfaces.</summary>
    internal Field Level => level.Value;

    /// <summary>Whether each site is dense, row by row.</summary>
    internal bool[] Dense => dense.Value;

    internal Crossing[] Crossings => crossings.Value;

    /// <summary>Each site's distance from the nearest interface, in lattice units. Infinite if there is none.</summary>
    internal Field Depth => depth.Value;

    /// <summary>For straight stripes, the y of their 2N + 1 rising edges. A dense stripe follows each even one.</summary>
    internal double[]? Edges { get; private init; }

    /// <summary>
    /// The grid spacing along x over that along y. Only a halved grid with an odd side has cells that are not square.
    /// </summary>
    internal double CellAspect { get; private init; } = 1;

    /// <summary>μ/T on the interfaces as a function of (u, v), or null where it is zero.</summary>
    private Func<double, double, double>? Shift { get; init; }

    /// <summary>The jump of J·n across the interfaces as a function of (u, v), or null where there is none.</summary>
    private Func<double, double, double>? Jump { get; init; }

    /// <summary><paramref name="count"/> dense stripes along x, each of width Ly/2N, the first centred on y = 0.</summary>
    /// <exception cref="InputException">The stripes are narrower than two rows.</exception>
    public static StripeGeometry Straight(Lattice lattice, int count)
    {
        RequireCount(count, MostStraightStripes(lattice), "stripes", lattice);
        return Straight(lattice, [.. Enumerable.Repeat(1.0, 2 * count)]);
    }

    /// <summary>Stripes along x with the given relative widths, dense and dilute in turn, the first centred on y = 0.</summary>
    /// <exception cref="InputException">The widths do not come in positive pairs, or one is under two rows.</exception>
    public static StripeGeometry Straight(Lattice lattice, IReadOnlyList<double> widths)
    {
        if (widths.Count == 0 || widths.Count % 2 != 0 || !widths.All(width => width > 0 && double.IsFinite(width)))
        {
            throw new InputException("Stripe widths must be positive and come in pairs: dense, dilute, dense, dilute and so on.");
        }

        double rowsPerUnit = lattice.Ly / widths.Sum(), narrowest = widths.Min() * rowsPerUnit;
        if (!(narrowest >= NarrowestStripe - WidthRounding))
        {
            throw new InputException(Invariant(
                $"The narrowest stripe spans {narrowest:G3} rows, but the grid resolves none under {NarrowestStripe}."));
        }

        var edges = new double[widths.Count + 1];
        double position = -widths[0] / 2;
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = (position * rowsPerUnit) - EdgeShift;
            position += widths[i % widths.Count];
        }

        return FromEdges(lattice, edges, cellAspect: 1);
    }

    /// <summary>
    /// Any shape: dense where <paramref name="level"/> is positive, with interfaces where it interpolates to zero.
    /// </summary>
    /// <exception cref="InputException">A value is not finite.</exception>
    public static StripeGeometry FromLevel(Field level)
    {
        for (int site = 0; site < level.Values.Length; site++)
        {
            if (!double.IsFinite(level.Values[site]))
            {
                var (y, x) = Math.DivRem(site, level.Lattice.Lx);
                throw new InputException(Invariant($"The level set is {level[x, y]} at x = {x}, y = {y}; it must be finite."));
            }
        }

        return new StripeGeometry(level.Lattice, () => level);
    }

    /// <summary>Any shape: dense where <paramref name="level"/>(u, v) is positive, with u = x/Lx and v = y/Ly.</summary>
    /// <exception cref="InputException">A value is not finite.</exception>
    public static StripeGeometry FromFunction(Lattice lattice, Func<double, double, double> level) =>
        FromLevel(Field.From(lattice, (x, y) => level((double)x / lattice.Lx, (double)y / lattice.Ly)));

    /// <summary>The ρ = 1/2 contour of a simulated density or of a snapshot, cleaned of specks.</summary>
    public static StripeGeometry FromDensity(Field density) => FromLevel(DensityContour.CleanLevel(density));

    /// <summary>Whether site (x, y) lies in the dense phase.</summary>
    public bool IsDense(int x, int y) => Dense[Lattice.Index(x, y)];

    /// <summary>Whether each site of row y, wrapped round periodically, is dense.</summary>
    internal ReadOnlySpan<bool> DenseRow(int y) => Dense.AsSpan(Lattice.Index(0, y), Lattice.Lx);

    internal static int MostStraightStripes(Lattice lattice) => (int)(lattice.Ly / (2 * NarrowestStripe));

    internal static void RequireCount(int count, int most, string shapes, Lattice lattice)
    {
        if (count < 1 || count > most)
        {
            throw new InputException(count < 1
                ? Invariant($"The number of {shapes} is {count}; it must be at least 1.")
                : Invariant($"{count} {shapes} are more than the {lattice} grid resolves; it takes at most {most}."));
        }
    }

    /// <summary>The same domains, with μ/T = <paramref name="shift"/>(u, v) on their interfaces.</summary>
    /// <param name="shift">μ/T on the interfaces.</param>
    /// <param name="fluxJump">What <see cref="FluxJump"/> gives. The solution does not depend on it.</param>
    internal StripeGeometry WithInterfaceShift(
        Func<double, double, double> shift, Func<double, double, double>? fluxJump = null) =>
        new(Lattice, () => Level) { CellAspect = CellAspect, Shift = shift, Jump = fluxJump };

    /// <summary>J·n in the dense phase less that in the dilute one, at a point of an interface that stands still.</summary>
    internal double FluxJump(double x, double y) => Jump?.Invoke(x / Lattice.Lx, y / Lattice.Ly) ?? 0;

    /// <summary>μ/T at a point of an interface, given in lattice units.</summary>
    internal double InterfaceShift(double x, double y) => Shift?.Invoke(x / Lattice.Lx, y / Lattice.Ly) ?? 0;

    /// <summary>The same domains on a grid with half as many sites each way, rounded up. None of them is lost.</summary>
    internal StripeGeometry Halved()
    {
        var coarse = new Lattice((Lattice.Lx + 1) / 2, (Lattice.Ly + 1) / 2);
        double stepX = (double)Lattice.Lx / coarse.Lx, stepY = (double)Lattice.Ly / coarse.Ly;
        double aspect = CellAspect * stepX / stepY;
        return Edges is not null
            ? FromEdges(coarse, Array.ConvertAll(Edges, edge => edge / stepY), aspect)
            : new StripeGeometry(coarse, () => CoarseLevel.Of(Level, Dense, coarse)) { CellAspect = aspect, Shift = Shift };
    }

    private static StripeGeometry FromEdges(Lattice lattice, double[] edges, double cellAspect)
    {
        return new StripeGeometry(lattice, SignedDistance) { Edges = edges, CellAspect = cellAspect };

        Field SignedDistance()
        {
            var distance = new Field(lattice);
            for (int stripe = 0; stripe + 1 < edges.Length; stripe++)
            {
                for (int y = (int)Math.Ceiling(edges[stripe]); y < edges[stripe + 1]; y++)
                {
                    double inside = Math.Min(y - edges[stripe], edges[stripe + 1] - y);
                    distance.Values.AsSpan(lattice.Index(0, y), lattice.Lx).Fill(stripe % 2 == 0 ? inside : -inside);
                }
            }

            return distance;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] FindDense()
    {
        double[] values = Level.Values;
        var isDense = new bool[values.Length];
        for (int site = 0; site < values.Length; site++)
        {
            isDense[site] = values[site] > 0;
        }

        return isDense;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Crossing[] FindCrossings()
    {
        List<Crossing> found = [];
        for (int y = 0; y < Lattice.Ly; y++)
        {
            ReadOnlySpan<bool> row = DenseRow(y), above = DenseRow(y + 1);
            for (int x = 0; x < row.Length; x++)
            {
                if (row[x] != row[x + 1 < row.Length ? x + 1 : 0])
                {
                    found.Add(Crossing.On(Level, x, y, alongY: false));
                }

                if (row[x] != above[x])
                {
                    found.Add(Crossing.On(Level, x, y, alongY: true));
                }
            }
        }

        return [.. found];
    }
}
