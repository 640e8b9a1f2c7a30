using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>
/// The current along x deep inside the stripes, on the column and with the sign of the simulation's stripe current. Deep means
/// far from an interface: in the PDE the purest sites, which the simulation picks, are those next to one.
/// </summary>
internal static class DeepCurrent
{
    /// <summary>The mean of J_x in the dilute phase and −J_x in the dense one; NaN if there is no interface.</summary>
    public static double Of(StripeGeometry geometry, Field jx, MeasurementProtocol protocol)
    {
        int x = protocol.ProbeColumn(geometry.Lattice);
        return geometry.Crossings.Length == 0 ? double.NaN : Enumerable.Range(0, geometry.Lattice.Ly)
            .OrderByDescending(y => geometry.Depth[x, y])
            .Take(protocol.DeepSites(geometry.Lattice))
            .Average(y => geometry.IsDense(x, y) ? -jx[x, y] : jx[x, y]);
    }
}
