using MacroTheory.Checks;

namespace MacroTheory.Studies.Checking;

/// <summary>One set of data, and all that the theory says about it.</summary>
internal sealed record AssessedData(DataSet Data, Assessment Assessment)
{
    public AssessedData With(IEnumerable<Finding> more) =>
        this with { Assessment = Assessment with { Findings = [.. Assessment.Findings, .. more] } };
}
