using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Studies.Checking;

/// <summary>Says in the words of a case file what <see cref="CaseSearch"/> finds.</summary>
internal static class Hints
{
    private static readonly Dictionary<string, (string Name, double Size)> Units = new()
    {
        ["J"] = ("units of J", Ising.Coupling),
        ["Tc"] = ("units of T_c", Ising.CriticalTemperature),
        ["paper"] = ("the paper's units", 1),
    };

    /// <summary>A sentence that says what would fit; null if the case does, or nothing simple does.</summary>
    public static string? For(CaseFile caseFile, Assessment assessment)
    {
        double own = TemperatureSection.ReadUnit(new CaseReader(caseFile.Document));
        var others = Units.Where(unit => unit.Value.Size != own)
            .Select(unit => new CaseChange.OtherUnit(unit.Key, unit.Value.Size / own));
        return CaseSearch.Find(assessment, caseFile.Dynamics, [.. others]) is { } fit
            ? $"The data fits {fit.Prediction.Name} if {string.Join(", and if ", fit.Changes.Select(Clause))}."
            : null;
    }

    private static string Clause(CaseChange change) => change switch
    {
        CaseChange.OtherFilling(var filling, IsMirrorImage: true) =>
            Invariant($"particles and holes are exchanged (set filling = {filling:0.####})"),
        CaseChange.OtherFilling(var filling, _) => Invariant($"the filling is {filling:0.####}"),
        CaseChange.OtherClosure => "that closure is added to theory.closures",
        CaseChange.OtherDynamics(var dynamics) => $"simulation.dynamics is \"{CaseKey.Word(dynamics)}\"",
        CaseChange.Scaled(var percent) =>
            Invariant($"every T is {Math.Abs(percent)}% {(percent < 0 ? "lower" : "higher")} than the case says"),
        CaseChange.OtherUnit(var unit, _) =>
            $"the case's temperatures are in {Units[unit].Name} (set temperature.unit = \"{unit}\")",
        CaseChange.Mirrored => "T(x) is replaced by its mirror image T(−x)",
        CaseChange.Shifted(var sites) =>
            Invariant($"T(x) is moved by {Math.Abs(sites)} sites towards {(sites > 0 ? "larger" : "smaller")} x"),
        _ => throw new ArgumentOutOfRangeException(nameof(change)),
    };
}
