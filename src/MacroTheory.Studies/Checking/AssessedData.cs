using MacroTheory.Checks;
using MacroTheory.Model;

namespace MacroTheory.Studies.Checking;

/// <summary>One set of data, and all that the theory says about it.</summary>
/// <param name="Data">The data as it was given.</param>
/// <param name="Assessment">The measurements, and the verdicts that they would earn if every premise held.</param>
/// <param name="Conclusion">What follows, and the verdicts as they are reported.</param>
/// <param name="Domains">The PDE inside the data's own domains, if it could be solved there.</param>
internal sealed record AssessedData(DataSet Data, Assessment Assessment, Conclusion Conclusion, StripeComparison? Domains)
{
    /// <summary>What simple change of the case would make failing data fit. The search is made only if someone asks.</summary>
    public required Lazy<string?> Hint { get; init; }

    /// <summary>With the verdicts and the sentences in the user's axes. The data and the measurements stay upright.</summary>
    public AssessedData Turn(Orientation orientation) => this with
    {
        Conclusion = Conclusion with
        {
            Findings = [.. Conclusion.Findings.Select(finding => finding with { Result = orientation.Turn(finding.Result) })],
            Reason = Conclusion.Reason is { } reason ? orientation.Turn(reason) : null,
        },
        Hint = new(() => Hint.Value is { } hint ? orientation.Turn(hint) : null),
    };
}
