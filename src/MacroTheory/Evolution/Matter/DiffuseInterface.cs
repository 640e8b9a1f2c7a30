using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using MathNet.Numerics.RootFinding;

namespace MacroTheory.Evolution;

/// <summary>
/// The free energy f(m) between the two phases at one T below T_c, where no equation of state exists. For m &gt; 0, g = 2f′ is
/// the larger of the metastable branch and −2Am. A and k are chosen so that an interface has Onsager's tension on the grid.
/// </summary>
/// <remarks>
/// An interface is made three cells wide, by A h² = k for the spacing h. In a cold well its profile is then half a period of a
/// sine that solves the difference equations at any offset, so the grid does not pin it. Where the lattice's own interface is
/// wider than that, k keeps its natural value and only A is chosen.
/// </remarks>
internal sealed class DiffuseInterface
{
    /// <summary>Integrals across the interface take this many points, which makes the tension good to 1e-4.</summary>
    private const int Points = 200;

    /// <summary>ξ²/χ diverges weakly at T_c. It is held within this share of T_c, where a gradient cuts it off anyway.</summary>
    private const double CriticalMargin = 0.03;

    /// <summary>ξ²/χ = 0.334 |1 − T/T_c|^(−1/4), from the critical amplitudes of the square lattice.</summary>
    private const double NaturalAmplitude = 0.334;

    private readonly double temperature, spacing, branchEnd, logEdge;

    /// <summary>The points m = m_c cos θ from the phase to the interface's middle, and the metastable branch on them.</summary>
    private readonly double[] magnetizations, branch;

    public DiffuseInterface(double temperature, double spacing)
    {
        (this.temperature, this.spacing) = (temperature, spacing);
        Edge = 2 / (1 + Math.Exp(LogOdds.AtCoexistence(1 / temperature)));
        (branchEnd, logEdge) = (MetastableBranch.Of(temperature).End, Math.Log(Edge));
        magnetizations = [.. Enumerable.Range(0, Points + 1).Select(i => (1 - Edge) * double.CosPi(0.5 * i / Points))];
        branch = Array.ConvertAll(magnetizations, m => Branch(1 - m));

        Tension = InterfaceScales.Tension(temperature) / temperature;
        double widened = MatchTension(cost => TensionOf(cost, cost / (spacing * spacing)));
        GradientCost = Math.Max(widened, NaturalGradientCost(temperature));
        Curvature = MatchTension(curvature => TensionOf(GradientCost, curvature));
        Spinodal = Roots.Bisect(m => Branch(1 - m) + (2 * Curvature * m), 0, 1 - Edge);
    }

    /// <summary>1 − m_c.</summary>
    public double Edge { get; }

    /// <summary>Onsager's τ/T.</summary>
    public double Tension { get; }

    /// <summary>k.</summary>
    public double GradientCost { get; }

    /// <summary>A.</summary>
    public double Curvature { get; }

    /// <summary>The m below which a uniform phase is unstable.</summary>
    public double Spinodal { get; }

    /// <summary>Whether the grid, and not the lattice, sets the interface's width.</summary>
    public bool IsWidened => GradientCost > NaturalGradientCost(temperature);

    public static double NaturalGradientCost(double temperature) =>
        NaturalAmplitude * Math.Pow(Math.Max(Math.Abs(1 - (temperature / Ising.CriticalTemperature)), CriticalMargin), -0.25);

    /// <summary>
    /// The state between the phases. σ is the phase's at the same g, and Q passes through zero in proportion to m.
    /// </summary>
    public LocalState State(double deficit, TransportCoefficients transport)
    {
        double m = 1 - deficit, potential = Math.Max(Branch(deficit), -2 * Curvature * m);
        var phase = transport.Dense(temperature, potential);
        return new LocalState(potential, phase.Mobility, phase.HeatOfTransport * Math.Min(1, m / Spinodal));
    }

    /// <summary>How much longer the layer in which Q changes sign is here than on the lattice, in sites.</summary>
    /// <remarks>
    /// Across an interface with the normal n, a layer of length ℓ shifts μ/T by Qℓ ∂β/∂n. Here ℓ = ∫ (1 − q m/m_c) dn on one
    /// side, with q = Q/Q(m_c), plus a term h²/4 from averaging Q on the cells' faces. That grows with the spacing, and would
    /// make the results depend on it at first order. The term −s ∇β·∇m takes the excess away again.
    /// </remarks>
    public double ExcessLayer(TransportCoefficients transport)
    {
        double[] heat = Array.ConvertAll(magnetizations, m => State(1 - m, transport).HeatOfTransport);
        double length = 0;
        int i = 0;
        foreach (var (m, step, _, slope) in Profile(GradientCost, Curvature))
        {
            double q = (heat[i] + heat[i + 1]) / (2 * heat[0]), rise = (heat[i] - heat[i + 1]) / heat[0];
            length += (1 - (q * m / (1 - Edge))) * step / slope;
            length += spacing * spacing / 4 * rise * slope / (1 - Edge);
            i++;
        }

        // An interface that is not widened has the layer that its own width gives it.
        double unwidened = length * NaturalGradientCost(temperature) / GradientCost;
        return IsWidened ? length - Math.Max(FiniteWidth.Length(temperature), unwidened) : 0;
    }

    /// <summary>The g of the metastable branch, on which ln(1 − m) is linear in g.</summary>
    private double Branch(double deficit) => branchEnd * (1 - (Math.Log(deficit) / logEdge));

    /// <summary>The positive argument at which a rising tension is Onsager's.</summary>
    private double MatchTension(Func<double, double> tension)
    {
        const double Smallest = 1e-40, Largest = 1e6, Accuracy = 1e-10;
        double Excess(double logarithm) => (tension(Math.Exp(logarithm)) / Tension) - 1;
        bool isFound = Brent.TryFindRoot(Excess, Math.Log(Smallest), Math.Log(Largest), Accuracy, 200, out double root);
        return isFound ? Math.Exp(root) : Smallest;
    }

    /// <summary>∫ k m′² dn, less the leading error of differences, (h²/24k) ∫ f′² dn.</summary>
    private double TensionOf(double cost, double curvature)
    {
        // That error is the start of a series in A h²/k, which the roots keep below 1. A search may pass beyond.
        double square = Math.Min(spacing * spacing, cost / curvature);
        return 2 * Profile(cost, curvature).Sum(at =>
            at.Step * ((cost * at.Slope) - (square * at.Force * at.Force / (24 * cost * at.Slope))));
    }

    /// <summary>Half a flat interface, in steps of m: f′, and the slope dm/dn = √(2Δf/k).</summary>
    private IEnumerable<(double M, double Step, double Force, double Slope)> Profile(double cost, double curvature)
    {
        double height = 0;
        for (int i = 0; i < Points; i++)
        {
            double step = magnetizations[i] - magnetizations[i + 1], force = (Force(i) + Force(i + 1)) / 2;
            double middle = height - (step * (Force(i) + force) / 4);
            height -= step * force;
            yield return (magnetizations[i] - (step / 2), step, force, Math.Sqrt(2 * middle / cost));
        }

        double Force(int i) => Math.Min(0, Math.Max(branch[i] / 2, -curvature * magnetizations[i]));
    }
}
