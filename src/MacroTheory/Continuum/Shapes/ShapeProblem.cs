using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>What the conditions on a free interface take into account.</summary>
internal enum InterfaceModel
{
    /// <summary>Its curvature, and the terms of <see cref="Shapes.FiniteWidth"/>.</summary>
    FiniteWidth,

    /// <summary>Its curvature alone.</summary>
    Sharp,
}

/// <summary>How fine a mesh to solve on. The first mesh's spacing is halved at least as often as the value says.</summary>
internal enum ShapeAccuracy
{
    /// <summary>Four times the error of <see cref="Fine"/>, in a fraction of its time.</summary>
    Coarse = 1,

    /// <summary>The mesh is refined until the outline is good to a tenth of a site.</summary>
    Fine = 2,
}

/// <summary>A row of equal dumbbells of the minority phase in each cold zone, one in each period along y.</summary>
/// <param name="Lx">The length of the lattice along x.</param>
/// <param name="Period">Ly/N, in sites.</param>
/// <param name="Profile">The temperature.</param>
/// <param name="Filling">The mean density.</param>
/// <param name="Law">The current inside each phase.</param>
/// <param name="Model">The conditions on the interface.</param>
internal sealed record ShapeProblem(
    int Lx, double Period, TemperatureProfile Profile, double Filling, TransportLaw Law, InterfaceModel Model)
{
    /// <summary>The number of equal cold zones along x, each with its own row of dumbbells. The search finds it.</summary>
    public int Zones { get; init; } = 1;

    /// <summary>The length along x after which the zones repeat. The mesh covers one such length.</summary>
    public double Span => (double)Lx / Zones;

    /// <summary>How far each zone lies from the first.</summary>
    public IEnumerable<double> ZoneOffsets => Enumerable.Range(0, Zones).Select(zone => zone * Span);

    /// <summary>Whether the dumbbells are of the dense phase.</summary>
    public bool MinorityIsDense => Filling < 0.5;

    /// <summary>+1 if the phase round the dumbbells is dense, and −1 if it is dilute.</summary>
    public double OuterSign => MinorityIsDense ? -1 : 1;

    /// <summary>T at any x, in sites.</summary>
    public double Temperature(double x) => Profile.At(x / Lx);

    /// <summary>The mean of ∂(1/T)/∂x over a width in sites, which is finite at a jump of T too.</summary>
    public double BetaSlope(double x, double width = 1) =>
        ((1 / Temperature(x + (width / 2))) - (1 / Temperature(x - (width / 2)))) / width;

    /// <summary>The current for a unit gradient of μ/T, at coexistence in the outer phase.</summary>
    public double Mobility(double temperature) => PotentialScale(temperature)
        * Law.Coefficients(temperature, Law.InterfacePotential(temperature, !MinorityIsDense), !MinorityIsDense).Conductance;

    /// <summary>∂w/∂(μ/T) at coexistence, in the outer phase. It is the scale on which the law's potential w varies.</summary>
    public double PotentialScale(double temperature)
    {
        const double Step = 1e-3;
        double shift = OuterSign * Step;
        bool dense = !MinorityIsDense;
        return (Law.InterfacePotential(temperature, dense, shift) - Law.InterfacePotential(temperature, dense))
            / shift;
    }
}
