using MacroTheory.Files.Data.Arrays;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>
/// LAMMPS's <c>fix ave/chunk</c> divides a count by a bin's volume. That is ρ only if the lattice spacing is 1, and every bin
/// holds the same whole number of sites.
/// </summary>
internal static class ChunkBins
{
    /// <summary>LAMMPS prints six digits, and a case's filling may be rounded to two.</summary>
    private const double Rounding = 1e-3, FillingTolerance = 0.01;

    public static void RequireWholeSites(Reading reading, Contents contents, Inquiry inquiry)
    {
        var counts = contents.Named.FirstOrDefault(column => ColumnNames.Matches(column.Name, "Ncount"));
        bool isPerVolume = reading.Layout.Columns.Count > 0 && contents.Named.Zip(reading.Layout.Columns)
            .Any(column => column.Second == "rho" && column.First.Name.StartsWith("density/", StringComparison.Ordinal));
        if (counts is null || !isPerVolume || reading.Data is not { HasBinCentres: true, X: [var first, .., var last] x })
        {
            return;
        }

        var lattice = inquiry.Lattice;
        bool isReduced = last <= 1;
        double width = isReduced ? (double)lattice.Lx / x.Length : (last - first) / (x.Length - 1);
        double overhang = (width * x.Length) - lattice.Lx;

        // The number of particles tells the case's own lattice from one of another size.
        double filling = counts.Array.Elements().Sum() / reading.Data.Values.Frames / lattice.Sites;
        bool isCasesLattice = Math.Abs(filling - (inquiry.Evidence.Filling ?? double.NaN)) < FillingTolerance;
        bool isUneven = Math.Abs(width - Math.Round(width)) > Rounding || (overhang > 0.5 && overhang < width);
        bool hasOtherVolume = isCasesLattice && Math.Abs(reading.MeanDensity - filling) > Rounding;
        if (hasOtherVolume || (isUneven && (isCasesLattice || !isReduced)))
        {
            string cause = isUneven
                ? Invariant($"these {x.Length} bins of width {width:G4} do not divide {lattice.Lx} sites of spacing 1")
                : "the box does not have a volume of 1 for each site";
            throw inquiry.Log.Error(
                $"{cause}, so the density per volume is not ρ. Save x and ρ, which is Ncount over the sites in the bin.");
        }
    }
}
