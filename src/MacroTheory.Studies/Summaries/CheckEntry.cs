using MacroTheory.Checks;

namespace MacroTheory.Studies.Summaries;

/// <summary>One verdict, in <c>stripes[].checks[]</c> or, with what it is about, in <c>checks[]</c>.</summary>
internal record CheckEntry(
    string Name,
    Verdict Verdict,
    double? Value,
    double? Tolerance,
    double? StandardErrors,
    bool Expected,
    string Reason,
    PlaceEntry? Place)
{
    public Check Check => Check.Named(Name);

    public Topic Topic => Check.Topic;

    public bool IsUnexpectedFailure => Verdict == Verdict.Fail && !Expected;

    public static CheckEntry Of(CheckResult result) => new(
        result.Name,
        result.Verdict,
        result.Value,
        result.Tolerance,
        result.StandardErrors,
        result.IsExpected,
        result.Reason,
        result.Place is var (x, y) ? new(x, y) : null);
}

/// <summary>Where a deviation is largest.</summary>
internal sealed record PlaceEntry(double X, double? Y);
