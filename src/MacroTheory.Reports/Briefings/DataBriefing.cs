using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>Puts the conclusion of <c>check</c> on one set of data into words. It decides nothing itself.</summary>
internal sealed class DataBriefing(CheckPart part, DataEntry data)
{
    /// <summary>A longer list of failures is left to the table.</summary>
    private const int MostNamed = 3;

    private readonly string[] theories = [.. data.Comparison.Keys];

    private string Label => data.Kind == "simulation" ? "the simulation" : data.Label;

    private bool IsUndecided => data.Outcome.Values.All(outcome => outcome == DataOutcome.Undecided);

    public static Briefing Of(FolderSummary summary) => summary.Check! switch
    {
        { Data: [{ Outcome.Count: 0 }, ..] } =>
            new(["An earlier release gave the verdicts below. Repeat `macrotheory check` for a conclusion."], null),
        { Data: [var only] } part => new DataBriefing(part, only).Brief(),
        var part => DataSetsBriefing.Of(part.Data),
    };

    /// <summary>An outcome as a cell of a table.</summary>
    public static string Cell(DataOutcome outcome) => outcome == DataOutcome.Fails ? "FAILS" : CaseKey.Word(outcome);

    /// <summary>The verdicts of a topic's checks, as one cell.</summary>
    private static string Cell(IReadOnlyCollection<DataCheckEntry> checks)
    {
        int passed = checks.Count(check => check.Verdict == Verdict.Pass);
        return checks switch
        {
            { Count: 0 } => "",
            _ when checks.Any(check => check.IsUnexpectedFailure) => "FAIL",
            _ when checks.Any(check => check.Expected) => "expected fail",
            _ when passed == 0 => "inconclusive",
            _ => passed == checks.Count ? "pass" : $"{passed} of {checks.Count} pass",
        };
    }

    /// <summary>The plateau that the verdict goes by: with the steady shape, where there is one.</summary>
    private static double PredictedPlateau(ComparisonEntry numbers) =>
        numbers.PredictedPlateauWithShape ?? numbers.PredictedPlateau;

    private Briefing Brief() => new([.. Sentences().OfType<string>()], Table());

    /// <summary>The checks that bear on a theory: its own, and those that hold for every closure.</summary>
    private List<DataCheckEntry> About(string theory) => [.. part.Checks.Where(check => (check.Closure ?? theory) == theory)];

    private IEnumerable<string?> Sentences() => data.Outcome[theories[0]] switch
    {
        DataOutcome.WrongCase => [$"The case does not describe {Label}.", data.OutcomeReason, data.Hint],
        DataOutcome.OutOfScope =>
            [$"The theory does not apply to {Label}.", data.OutcomeReason, "The report shows the measurements."],
        _ => [.. OnTheories(), data.OutcomeReason, data.Hint ?? (IsUndecided ? LeftOpen() : Violation() ?? LeftOpen())],
    };

    /// <summary>Theories that fare alike share a sentence, and one that holds comes first.</summary>
    private IEnumerable<string> OnTheories() => theories
        .GroupBy(theory => (Outcome: data.Outcome[theory], Failures: Failures(theory)))
        .OrderBy(alike => alike.Key.Outcome)
        .Select((alike, index) => OnTheories([.. alike], alike.Key.Outcome, index == 0 ? $" for {Label}" : ""));

    private string OnTheories(string[] names, DataOutcome outcome, string forData)
    {
        string subject = Capital(List(names.Select(Subject))), ending = names.Length == 1 ? "s" : "";
        return outcome switch
        {
            DataOutcome.Holds => $"{subject} hold{ending}{forData}{Shape(names)}.",
            DataOutcome.Fails => $"{subject} fail{ending}{forData} {Failures(names[0])}.{PlateauGap(names)}",
            _ => $"{subject} can be neither confirmed nor refuted{forData}.",
        };
    }

    private string Failures(string theory)
    {
        var failed = About(theory).FindAll(check => check.IsUnexpectedFailure);
        string[] topics = [.. failed.ByTopic().Select(topic => topic.Key.InSentence())];
        return topics.Length <= MostNamed
            ? $"on {List(topics)}"
            : $"on {failed.Count} checks, worst on {failed.MaxBy(check => check.Value / check.Tolerance)!.Topic.InSentence()}";
    }

    private string Shape(string[] names) =>
        names.All(name => About(name).Exists(check => check is { Topic: Topic.Shape, Verdict: Verdict.Pass }))
            ? $", down to the shape of its {Plural.Of(data.Stripes!.Value, "stripe")}"
            : "";

    private string PlateauGap(string[] names)
    {
        if (!names.All(name => About(name).Exists(check => check.Check == Check.PlateauLevel && check.IsUnexpectedFailure)))
        {
            return "";
        }

        var predicted = names.Select(name => Density(PredictedPlateau(data.Comparison[name]))).Distinct();
        return $" Where it is hottest {Plural.Verb(names.Length, "it gives", "they give")} ρ = {List(predicted)}, "
            + $"against {Density(data.Comparison[names[0]].SimulatedPlateau)} measured.";
    }

    /// <summary>The violation of local equilibrium that domains of finite width must show, beside its predicted size.</summary>
    private string? Violation()
    {
        if (!part.Checks.Any(check => check.Check == Check.LocalEquilibrium && check.Expected)
            || part.Phases is not { PredictedExcessAtColdest.Count: > 0 } phases || !StandsOut(phases.ExcessAtColdest))
        {
            return null;
        }

        var predicted = phases.PredictedExcessAtColdest.Select(one => $"{Rounding.Number(1 + one.Value, 3)} ({one.Key})");
        Estimate measured = phases.ExcessAtColdest with { Value = 1 + phases.ExcessAtColdest.Value };
        return $"Local equilibrium is violated: where it is coldest the domains hold {CheckRules.Times(measured)} the defects of "
            + $"coexistence. Without their curvature, the theory predicts {List(predicted)}.";
    }

    private string? LeftOpen()
    {
        string[] open =
        [
            .. from topic in part.Checks.ByTopic()
               where topic.All(check => check.Verdict == Verdict.Inconclusive)
               select topic.Key.InSentence(),
        ];
        return open.Length == 0 || data.OutcomeReason is not null
            ? null
            : $"This data cannot decide {List(open)}; the verdicts in the report say what would.";
    }

    private TextBlock? Table()
    {
        string[][] rows =
        [
            .. from topic in part.Checks.ByTopic()
               where Observed(topic.Key) != "" || topic.Any(check => check.Verdict != Verdict.Inconclusive)
               let cells = theories.Select(theory => Predicted(topic.Key, theory) + Cell([.. About(theory).Intersect(topic)]))
               select (string[])[topic.Key.Name(), Observed(topic.Key), .. cells],
            ["conclusion", "", .. theories.Select(theory => Cell(data.Outcome[theory]))],
        ];
        return Briefing.Small(["", "data", .. theories.Select(Heading)], rows);
    }

    /// <summary>The one number of a topic that the data gives, if it has one.</summary>
    private string Observed(Topic topic) => topic switch
    {
        Topic.Plateau => Density(data.Comparison[theories[0]].SimulatedPlateau),
        Topic.Shape when data is { Stripes: { } count, StripesSource: not StripeSource.Assumed } => Plural.Of(count, "stripe"),
        Topic.Temperature when data.TemperatureFactor.Value > 0 => $"× {CheckRules.Ratio(data.TemperatureFactor)}",
        _ => "",
    };

    private string Predicted(Topic topic, string theory) =>
        topic == Topic.Plateau ? $"{Density(PredictedPlateau(data.Comparison[theory]))} " : "";
}
