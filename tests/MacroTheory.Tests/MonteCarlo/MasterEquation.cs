using MacroTheory.Model;

namespace MacroTheory.Tests.MonteCarlo;

/// <summary>
/// The exact stationary state of a small lattice. Rates come from total energies, written out from their definitions, so
/// nothing is shared with the engines.
/// </summary>
internal sealed class MasterEquation
{
    public MasterEquation(
        Lattice lattice,
        int particles,
        TemperatureProfile temperature,
        Dynamics dynamics,
        bool gamma,
        AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        var bonds = (
            from y in Enumerable.Range(0, lattice.Ly)
            from x in Enumerable.Range(0, lattice.Lx)
            from step in new[] { (X: 1, Y: 0), (X: 0, Y: 1) }
            let t = temperature.At((x + (step.X / 2.0)) / lattice.Lx, (y + (step.Y / 2.0)) / lattice.Ly)
            select (A: lattice.Index(x, y), B: lattice.Index(x + step.X, y + step.Y), T: t)).ToArray();
        int[] states = [.. Enumerable.Range(0, 1 << lattice.Sites).Where(state => int.PopCount(state) == particles)];
        double[] energy = Sum((a, b, _) => -0.25 * ((2 * a) - 1) * ((2 * b) - 1));
        double[] weighted = dynamics == Dynamics.Equilibrium
            ? Sum((a, b, t) => -0.25 * ((2 * a) - 1) * ((2 * b) - 1) / t)
            : Sum((a, b, t) => -a * b / t);

        var moves = new List<(int From, int To, int Bond, double Rate)>();
        foreach (var (from, state) in states.Index())
        {
            foreach (var (bond, (a, b, t)) in bonds.Index().Where(pair => N(state, pair.Item.A) != N(state, pair.Item.B)))
            {
                int to = Array.BinarySearch(states, state ^ (1 << a) ^ (1 << b));
                double exponent = dynamics == Dynamics.Nonequilibrium
                    ? (energy[to] - energy[from]) / t
                    : weighted[to] - weighted[from];
                double accepted =
                    rule == AcceptanceRule.HeatBath ? 1 / (1 + Math.Exp(exponent)) : Math.Exp(-Math.Max(0, exponent));
                moves.Add((from, to, bond, 0.25 * (gamma ? t / temperature.Maximum : 1) * accepted));
            }
        }

        double[] p = Stationary(states.Length, moves);
        Profile =
            Field.From(lattice, (x, y) => states.Select((state, i) => p[i] * N(state, lattice.Index(x, y))).Sum()).AverageOverY();
        EnergyPerSite = p.Zip(energy, (weight, e) => weight * e).Sum() / lattice.Sites;
        Currents = new double[bonds.Length];
        foreach (var (from, to, bond, rate) in moves)
        {
            Currents[bond] += p[from] * rate * ((2 * N(states[from], bonds[bond].A)) - 1);
            EntropyProduction -= p[from] * rate * (energy[to] - energy[from]) / bonds[bond].T;
        }

        double[] Sum(Func<int, int, double, double> term) =>
            [.. states.Select(state => bonds.Sum(bond => term(N(state, bond.A), N(state, bond.B), bond.T)))];
    }

    public double[] Profile { get; }

    public double EnergyPerSite { get; }

    public double EntropyProduction { get; }

    /// <summary>For each site, the current along x and then along y.</summary>
    public double[] Currents { get; }

    private static int N(int state, int site) => (state >> site) & 1;

    /// <summary>Gauss-Seidel on the balance of inflow and outflow.</summary>
    private static double[] Stationary(int count, List<(int From, int To, int Bond, double Rate)> moves)
    {
        var outflow = new double[count];
        moves.ForEach(move => outflow[move.From] += move.Rate);
        var inflows = moves.GroupBy(move => move.To).OrderBy(group => group.Key).Select(group => group.ToArray()).ToArray();
        double[] p = [.. Enumerable.Repeat(1.0 / count, count)];
        for (double change = 1; change > 1e-9;)
        {
            change = 0;
            for (int state = 0; state < count; state++)
            {
                double inflow = 0;
                foreach (var move in inflows[state])
                {
                    inflow += p[move.From] * move.Rate;
                }

                change += Math.Abs((inflow / outflow[state]) - p[state]);
                p[state] = inflow / outflow[state];
            }
        }

        double total = p.Sum();
        return [.. p.Select(weight => weight / total)];
    }
}
