using MacroTheory.Files.Formulas;
using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

/// <summary>The keys of <c>[theory]</c> that only the PDE depends on.</summary>
/// <param name="Counts">The numbers of straight stripes to solve for.</param>
/// <param name="InterfacesPath">The file of a level-set field, dense where positive.</param>
/// <param name="Diffusivity">D as a function of T and ρ.</param>
internal sealed record StripesSection(IReadOnlyList<int> Counts, string? InterfacesPath, Formula Diffusivity)
{
    public static readonly CaseKey<IReadOnlyList<int>> CountsKey = CaseKey.Integer(
        "theory.stripes", "The numbers of straight stripes to solve the PDE for.", 1, SystemSection.LongestSide).List();

    public static readonly CaseKey<string> InterfacesKey =
        CaseKey.Text("theory.interfaces", "A file with a field that is positive in the dense phase.");

    public static readonly CaseKey<string> DiffusivityKey =
        CaseKey.Text("theory.diffusivity", "D for the fick closure: a number, or a formula in T and rho.");

    /// <summary>Whether the case asks for any solution of the PDE.</summary>
    public bool IsRequested => Counts.Count > 0 || InterfacesPath is not null;

    public static StripesSection Read(CaseReader reader, Lattice lattice)
    {
        var counts = reader.Get(CountsKey, []);
        if (counts.Any(count => 4 * count > lattice.Ly))
        {
            throw reader.Error(CountsKey, $"asks for more stripes than the grid resolves: at most {lattice.Ly / 4}");
        }

        return new(
            counts,
            reader.Has(InterfacesKey) ? reader.RequireFile(InterfacesKey) : null,
            reader.Has(DiffusivityKey)
                ? reader.RequireFormula(DiffusivityKey, "T", "rho")
                : Formula.Parse(reader.Get(DiffusivityKey, "1"), "T", "rho"));
    }
}
