using System.Runtime.CompilerServices;

namespace MacroTheory.Model;

/// <summary>
/// The probability that an attempted exchange succeeds: the prefactor γ times what the <see cref="AcceptanceRule"/> gives for
/// the exponent X of the <see cref="Dynamics"/>. A bond is named by its axis and the site (x, y) that it leaves, and has its
/// midpoint's T.
/// </summary>
internal sealed class ExchangeRates
{
    private const int ImbalanceClasses = 4;

    // Where T depends on x alone, one row serves for all and the tables stay in the cache.
    private readonly int rows;
    private readonly double[] beta;
    private readonly double[] gamma;
    private readonly double[] uphill;

    public ExchangeRates(
        Lattice lattice,
        TemperatureProfile temperature,
        Dynamics dynamics,
        bool rateFollowsTemperature,
        AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        Lattice = lattice;
        Dynamics = dynamics;
        Rule = rule;
        RateFollowsTemperature = rateFollowsTemperature;
        rows = temperature.DependsOnY ? lattice.Ly : 1;
        beta = new double[2 * rows * lattice.Lx];
        gamma = new double[beta.Length];
        uphill = new double[ImbalanceClasses * beta.Length];
        for (int bond = 0; bond < beta.Length; bond++)
        {
            var (x, y, axis) = Place(bond);
            double t = axis == Axis.X ? temperature.At(lattice, x + 0.5, y) : temperature.At(lattice, x, y + 0.5);
            if (!(t > 0))
            {
                throw new InputException(FormattableString.Invariant($"T = {t} next to x = {x}, y = {y}; it must be positive."));
            }

            beta[bond] = 1 / t;
            gamma[bond] = rateFollowsTemperature ? Math.Min(1, t / temperature.Maximum) : 1;
            for (int imbalance = 0; imbalance < ImbalanceClasses; imbalance++)
            {
                uphill[(ImbalanceClasses * bond) + imbalance] = rule.Probability(imbalance / t, gamma[bond]);
            }
        }
    }

    public Lattice Lattice { get; }

    public Dynamics Dynamics { get; }

    public AcceptanceRule Rule { get; }

    public bool RateFollowsTemperature { get; }

    public bool DependsOnY => rows > 1;

    /// <summary>The number of bonds with rates of their own: those of one row if T depends on x alone.</summary>
    public int DistinctBonds => beta.Length;

    /// <summary>A bond's number among the <see cref="DistinctBonds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bond(int x, int y, Axis axis) =>
        (2 * ((rows == 1 ? 0 : Lattice.Wrap(y, rows) * Lattice.Lx) + Lattice.Wrap(x, Lattice.Lx))) + (int)axis;

    /// <summary>The inverse of <see cref="Bond"/>.</summary>
    public (int X, int Y, Axis Axis) Place(int bond)
    {
        var (y, x) = Math.DivRem(bond / 2, Lattice.Lx);
        return (x, y, (Axis)(bond % 2));
    }

    /// <summary>1/T on a bond.</summary>
    public double Beta(int x, int y, Axis axis) => beta[Bond(x, y, axis)];

    /// <summary>1/T on the bonds that leave row y: for each x, along x and then along y.</summary>
    public ReadOnlySpan<double> BetaInRow(int y) => beta.AsSpan(Bond(0, y, Axis.X), 2 * Lattice.Lx);

    public double Gamma(int x, int y, Axis axis) => gamma[Bond(x, y, axis)];

    /// <summary>The nonequilibrium probability of a jump with ΔE = 0, 1, 2 or 3.</summary>
    public double Uphill(int x, int y, Axis axis, int energyChange) =>
        uphill[(ImbalanceClasses * Bond(x, y, axis)) + energyChange];

    public double Probability(int x, int y, Axis axis, Neighbourhood sites)
    {
        int bond = Bond(x, y, axis);
        if (Dynamics == Dynamics.Nonequilibrium)
        {
            int change = sites.EnergyChange;
            double probability = uphill[(ImbalanceClasses * bond) + Math.Abs(change)];
            return change >= 0 ? probability : Rule.Downhill(probability, gamma[bond]);
        }

        Span<double> couplings = stackalloc double[6];
        OuterCouplings(x, y, axis, couplings);
        return Rule.Probability(EquilibriumExponent(couplings, sites), gamma[bond]);
    }

    /// <summary>The range of the probabilities of a bond's jumps, for |ΔE| = 0, 1, 2 and 3.</summary>
    public void Ranges(int x, int y, Axis axis, Span<RateRange> ranges)
    {
        int bond = Bond(x, y, axis);
        if (Dynamics == Dynamics.Nonequilibrium)
        {
            for (int change = 0; change < ImbalanceClasses; change++)
            {
                double probability = uphill[(ImbalanceClasses * bond) + change];
                ranges[change] = new(probability, probability, Rule.Downhill(probability, gamma[bond]));
            }

            return;
        }

        Span<double> couplings = stackalloc double[6];
        OuterCouplings(x, y, axis, couplings);
        Span<(double Least, double Most)> exponents = stackalloc (double, double)[ImbalanceClasses];
        exponents.Fill((double.PositiveInfinity, double.NegativeInfinity));
        for (int bits = 0; bits < Neighbourhood.Count; bits++)
        {
            var sites = new Neighbourhood(bits);
            if (sites.EnergyChange is >= 0 and var change)
            {
                double exponent = EquilibriumExponent(couplings, sites);
                exponents[change] = (Math.Min(exponents[change].Least, exponent), Math.Max(exponents[change].Most, exponent));
            }
        }

        for (int change = 0; change < ImbalanceClasses; change++)
        {
            var (least, most) = exponents[change];
            ranges[change] = new(
                Rule.Probability(most, gamma[bond]), Rule.Probability(least, gamma[bond]), Rule.Probability(-least, gamma[bond]));
        }
    }

    /// <summary>1/T on the six bonds to the outer sites, in <see cref="Neighbourhood"/>'s order, negated on b's side.</summary>
    private void OuterCouplings(int x, int y, Axis axis, Span<double> couplings)
    {
        var (dx, dy, across) = axis == Axis.X ? (1, 0, Axis.Y) : (0, 1, Axis.X);
        couplings[0] = Beta(x - dx, y - dy, axis);
        couplings[1] = Beta(x - dy, y - dx, across);
        couplings[2] = Beta(x, y, across);
        couplings[3] = -Beta(x + dx, y + dy, axis);
        couplings[4] = -Beta(x + dx - dy, y + dy - dx, across);
        couplings[5] = -Beta(x + dx, y + dy, across);
    }

    /// <summary>X = ±4J Σ n/T in the lattice-gas form; the spin form has n − 1/2 for n.</summary>
    private double EquilibriumExponent(ReadOnlySpan<double> couplings, Neighbourhood sites)
    {
        double shift = Dynamics == Dynamics.Equilibrium ? 0.5 : 0, sum = 0;
        for (int site = 0; site < couplings.Length; site++)
        {
            sum += couplings[site] * (sites.Outer(site) - shift);
        }

        return sites.Direction * sum;
    }
}

/// <summary>The probabilities of those jumps across one bond that have one |ΔE|.</summary>
/// <param name="Low">The least among the jumps with ΔE ≥ 0.</param>
/// <param name="High">The greatest among them.</param>
/// <param name="LowestDownhill">The least among their reverses.</param>
internal readonly record struct RateRange(double Low, double High, double LowestDownhill);
