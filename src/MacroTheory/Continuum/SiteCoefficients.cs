using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;
using MathNet.Numerics.RootFinding;

namespace MacroTheory.Continuum;

/// <summary>Which coefficients a Newton step lets follow the potential.</summary>
internal enum Linearisation
{
    /// <summary>None.</summary>
    Frozen,

    /// <summary>Only the ratio H/K.</summary>
    FrozenConductance,

    /// <summary>K and H.</summary>
    Complete,
}

/// <summary>The law's K and H on every site, and their slopes in w. A field that does not vary along y holds one row.</summary>
internal sealed class SiteCoefficients
{
    private readonly StripeGeometry geometry;
    private readonly TransportLaw law;
    private readonly RowTeam team;
    private readonly Field? stiffness;
    private (double Lowest, double Highest) denseRange, diluteRange;

    public SiteCoefficients(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, RowTeam team)
    {
        (this.geometry, this.law, this.team) = (geometry, law, team);
        Lattice lattice = geometry.Lattice, row = new(lattice.Lx, 1);
        Temperature = profile.OnSites(profile.DependsOnY ? lattice : row);
        Conductance = law.ConstantConductance is { } constant ? Field.From(row, (_, _) => constant) : new Field(lattice);
        (denseRange, diluteRange) = (law.Range(profile, dense: true), law.Range(profile, dense: false));
        if (!law.IsFick)
        {
            Drift = new Field(lattice);
            stiffness = new Field(Temperature.Lattice, Array.ConvertAll(Temperature.Values, law.Stiffness));
        }
    }

    public Field Temperature { get; }

    public Field Conductance { get; }

    /// <summary>H, or null if it is zero.</summary>
    public Field? Drift { get; }

    /// <summary>See <see cref="TransportLaw.Stiffness"/>.</summary>
    public double Stiffness(int x, int y) => stiffness?[x, y] ?? 0;

    /// <summary>Widens the range of w in a phase to hold a value on its interface.</summary>
    public void Admit(double potential, bool dense)
    {
        ref var range = ref dense ? ref denseRange : ref diluteRange;
        range = (Math.Min(range.Lowest, potential), Math.Max(range.Highest, potential));
    }

    public void Update(Plane potential)
    {
        if (law.ConstantConductance is null)
        {
            ForEachSite((x, y) =>
            {
                var (k, h) = At(x, y, potential[x, y]);
                Conductance[x, y] = k;
                Drift?[x, y] = h;
            });
        }
    }

    /// <summary>
    /// ∂K/∂w and ∂H/∂w at the potential of the last update, by a difference towards the middle of the range of w.
    /// </summary>
    public (Field Conductance, Field Drift) Slopes(Plane potential, Linearisation linearisation)
    {
        Field conductance = new(geometry.Lattice), drift = new(geometry.Lattice);
        bool complete = linearisation == Linearisation.Complete;
        if (complete || (linearisation == Linearisation.FrozenConductance && Drift is not null))
        {
            ForEachSite((x, y) =>
            {
                var (lowest, highest) = RangeAt(x, y);
                double w = potential[x, y], step = ((1e-7 * Math.Abs(w)) + 1e-11) * (w > (lowest + highest) / 2 ? -1 : 1);
                var (k, h) = At(x, y, w + step);
                conductance[x, y] = complete ? (k - Conductance[x, y]) / step : 0;
                drift[x, y] = ((complete ? h : h * Conductance[x, y] / k) - (Drift?[x, y] ?? 0)) / step;
            });
        }

        return (conductance, drift);
    }

    /// <summary>
    /// Takes a Newton step. Near the critical point H(w) is almost a jump, round which steps in w would circle for ever. There
    /// the step is taken in w + cH(w), which is what a site's own balance depends on.
    /// </summary>
    public void Advance(Field start, Plane step, double damping, Field driftSlopes, Plane potential) => ForEachSite((x, y) =>
    {
        var (lowest, highest) = RangeAt(x, y);
        double w = start[x, y], change = damping * step[x, y], fall = BetaFall(x, y);
        if (Stiffness(x, y) * fall > 0.05)
        {
            var (k, h) = At(x, y, w);
            double c = fall / (4 * k), goal = change * (1 + (c * driftSlopes[x, y]));
            double Excess(double share) => share - 1 + (c * (At(x, y, w + (share * goal)).Drift - h) / goal);
            if (goal != 0 && Math.Abs(Excess(change / goal)) > 0.01
                && Brent.TryFindRoot(Excess, 0, 2, 1e-6, 100, out double root))
            {
                change = root * goal;
            }
        }

        potential[x, y] = Math.Clamp(w + change, lowest, highest);
    });

    private double BetaFall(int x, int y) => stiffness is null ? 0
        : (Math.Abs((1 / Temperature[x + 1, y]) - (1 / Temperature[x - 1, y]))
            + Math.Abs((1 / Temperature[x, y + 1]) - (1 / Temperature[x, y - 1]))) / 2;

    private (double Lowest, double Highest) RangeAt(int x, int y) => geometry.IsDense(x, y) ? denseRange : diluteRange;

    private (double Conductance, double Drift) At(int x, int y, double potential)
    {
        var (lowest, highest) = RangeAt(x, y);
        return law.Coefficients(Temperature[x, y], Math.Clamp(potential, lowest, highest), geometry.IsDense(x, y));
    }

    private void ForEachSite(Action<int, int> work) => team.ForEachRow(y =>
    {
        for (int x = 0; x < geometry.Lattice.Lx; x++)
        {
            work(x, y);
        }
    });
}
