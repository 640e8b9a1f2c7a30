using MacroTheory.Observations;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>The verdict <c>mass</c>. The dynamics conserves particles exactly, so there is no statistical margin.</summary>
internal static class MassCheck
{
    /// <summary>A sum in single precision, or a filling typed to four decimals, misses by this much.</summary>
    private const double Precision = 1e-4;

    public static CheckResult Of(Observation observation, DensityCurve curve, double filling)
    {
        if (!curve.CoversTheBox)
        {
            return Check.Mass.Inconclusive("The data covers only a part of the box.");
        }

        // A profile with fewer points than sites can misplace each change of the density by half a step.
        var bins = curve.Bins;
        double quadrature = curve.Axis == CurveAxis.X && bins.Count < observation.Lattice.Lx
            ? bins.Sum(bin => bin.Area * Math.Abs(bins[(bin.Index + 1) % bins.Count].Density - bin.Density)) / 2
            : 0;
        double mass = DensityCurve.Mean(bins, bin => bin.Density), gap = Math.Abs(mass - filling);
        double allowance = Precision + (1.0 / observation.Lattice.Sites) + observation.Rounding + quadrature;
        string finding = $"The mean density is {Density(mass)} and the case's filling is {Density(filling)}";
        return Judge(Check.Mass, gap, allowance, 0, 0.5, finding);
    }
}
