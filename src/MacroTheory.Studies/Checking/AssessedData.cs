using MacroTheory.Checks;

namespace MacroTheory.Studies.Checking;

/// <summary>One set of data, and all that the theory says about it.</summary>
internal sealed record AssessedData(DataSet Data, Assessment Assessment)
{
    /// <summary>What simple change of the case would make failing data fit. The search is made only if someone asks.</summary>
    public required Lazy<string?> Hint { get; init; }

    public AssessedData With(IEnumerable<Finding> more) =>
        this with { Assessment = Assessment with { Findings = [.. Assessment.Findings, .. more] } };
}
