using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>check</c> found: whether each theory holds for the data.</summary>
internal sealed class DataBriefing
{
    /// <summary>A longer list of failures is left to the table.</summary>
    private const int MostNamed = 3;

    private readonly JsonNode summary, data;
    private readonly JsonObject[] checks;
    private readonly string[] theories;

    private DataBriefing(JsonNode summary, JsonNode data)
    {
        (this.summary, this.data) = (summary, data);
        checks = [.. summary.Records("checks").Where(check => check.Text("data") == data.Text("label"))];
        theories = data.Names("comparison");
    }

    private string Label => data.Text("kind") == "simulation" ? "the simulation" : $"{data.Text("label")}";

    public static Briefing Of(JsonNode summary) =>
        summary.Records("data").Select(data => new DataBriefing(summary, data)).ToList() switch
        {
            [] => new([], null),
            [var only] => new([.. only.Sentences().OfType<string>()], only.Table()),
            var several => OfSeveral(several),
        };

    /// <summary>Whether the theory itself predicts this failure, which then does not count against it.</summary>
    public static bool IsExpectedFailure(JsonNode check) =>
        check.Has(Verdict.Fail) && (check.Text("expected") == "true" || check.Text("name") == "cold-point");

    private static Briefing OfSeveral(List<DataBriefing> sets)
    {
        string[] theories = sets[0].theories;
        var sentences =
            from theory in theories
            group Subject(theory) by sets.Count(set => set.Failed(theory).Length > 0) into alike
            orderby alike.Key
            select alike.Key == 0
                ? $"None of the {sets.Count} sets of data refutes {string.Join(" or ", alike)}."
                : $"{Capital(List(alike))} {Plural.Verb(alike.Count(), "fails", "fail")} "
                    + $"for {alike.Key} of the {sets.Count} sets of data.";
        string[][] rows = [.. sets.Select(set => (string[])[set.Label, .. theories.Select(one => Cell(set.About(one)))])];
        string? hint = sets.Select(set => set.data.Text("hint") is { } text ? $"{set.Label}: {text}" : null).Min();
        return new([.. sentences.Append(hint).OfType<string>()], Briefing.Small(["", .. theories.Select(Heading)], rows));
    }

    /// <summary>The worst verdict among some checks.</summary>
    private static string Cell(IReadOnlyCollection<JsonObject> some)
    {
        int open = some.Count(check => check.Has(Verdict.Inconclusive)), passed = some.Count(check => check.Has(Verdict.Pass));
        return some switch
        {
            _ when some.Any(IsRealFailure) => "FAIL",
            _ when some.Any(IsExpectedFailure) => "expected fail",
            _ when open > 0 => passed > 0 ? "pass in part" : "undecided",
            _ => passed > 0 ? "pass" : "",
        };
    }

    /// <summary>The plateau that the verdict goes by: with the steady shape, where there is one.</summary>
    private static double PredictedPlateau(JsonNode? numbers) =>
        numbers.Number(numbers?["predicted_plateau_with_shape"] is null ? "predicted_plateau" : "predicted_plateau_with_shape");

    private static bool IsRealFailure(JsonObject check) => check.Has(Verdict.Fail) && !IsExpectedFailure(check);

    /// <summary>The checks that bear on a theory: its own, and those that hold for every closure.</summary>
    private JsonObject[] About(string theory) => Array.FindAll(checks, check => (check.Text("closure") ?? theory) == theory);

    private Topic[] Failed(string theory) => [.. Topic.Group(About(theory).Where(IsRealFailure)).Select(group => group.Key)];

    private IEnumerable<string?> Sentences()
    {
        if (checks.FirstOrDefault(check => check.Text("name") == "mass" && check.Has(Verdict.Fail)) is { } mass)
        {
            return [$"The case does not describe {Label}.", mass.Text("reason"), data.Text("hint")];
        }

        // Theories with the same outcome share a sentence, and the one that holds comes first.
        var outcomes = theories.GroupBy(Failures).OrderBy(outcome => Failed(outcome.First()).Length);
        return
        [
            .. outcomes.Select((outcome, index) => Outcome([.. outcome], outcome.Key, index == 0 ? $" for {Label}" : "")),
            data.Text("hint") ?? ExpectedFailure() ?? Undecided(),
        ];
    }

    private string Failures(string theory) => Failed(theory) switch
    {
        { Length: <= MostNamed } few => List(few.Select(topic => topic.InSentence)),
        [var first, ..] => $"{first.InSentence} and on more besides",
    };

    private string Outcome(string[] names, string failures, string forData)
    {
        string subject = Capital(List(names.Select(Subject))), ending = names.Length == 1 ? "s" : "";
        if (failures.Length > 0)
        {
            return $"{subject} fail{ending}{forData} on {failures}{PlateauGap(names)}.";
        }

        // Mass and continuity hold for any conserving dynamics, so they are no evidence for a theory.
        var own = checks.Where(check => names.Contains(check.Text("closure")) && check.Has(Verdict.Pass)).ToList();
        if (own.Count == 0)
        {
            return $"{subject} can be neither confirmed nor refuted{forData}.";
        }

        bool hasShape = names.All(name => own.Exists(check => check.Text("closure") == name && Topic.Of(check) == Topic.Shape));
        string stripes = Count(data.Number("stripes"), "stripe");
        return $"{subject} hold{ending}{forData}{(hasShape ? $", down to the shape of its {stripes}" : "")}.";
    }

    private string PlateauGap(string[] names)
    {
        bool missesLevel = names is [var name]
            && About(name).Any(check => check.Text("name") == "plateau-level" && IsRealFailure(check));
        JsonNode? numbers = data["comparison"]?[names[0]];
        return !missesLevel ? "" : $": it gives ρ = {Density(PredictedPlateau(numbers))} where it is hottest, "
            + $"against {Density(numbers.Measured("simulated_plateau"))}";
    }

    private string? ExpectedFailure()
    {
        if (!checks.Any(IsExpectedFailure))
        {
            return null;
        }

        const string Start = "Local equilibrium is violated, as the theory expects in stripes this wide";
        Estimate excess = summary["phases"].Measured("excess_at_coldest");
        return !StandsOut(excess) ? $"{Start}." : FormattableString.Invariant(
            $"{Start}: where it is coldest they hold {100 * excess.Value:0} ± {100 * excess.Error:0}% too many defects.");
    }

    private string? Undecided()
    {
        string[] open =
        [
            .. from topic in Topic.Group(checks)
               where topic.Any(check => check.Has(Verdict.Inconclusive)) && !topic.Any(IsRealFailure)
               select topic.Key.InSentence,
        ];
        return open.Length == 0 ? null : $"This data cannot decide {List(open)}; the verdicts in the report say what would.";
    }

    private TextBlock? Table()
    {
        string[][] rows =
        [
            .. from topic in Topic.Group(checks)
               let cells = theories.Select(theory => Predicted(topic.Key, theory) + Cell([.. About(theory).Intersect(topic)]))
               select (string[])[topic.Key.Name, Observed(topic.Key), .. cells],
        ];
        return Briefing.Small(["", "data", .. theories.Select(Heading)], rows);
    }

    /// <summary>The one number of a topic that the data gives, if it has one.</summary>
    private string Observed(Topic topic)
    {
        if (topic == Topic.Plateau)
        {
            return Density(data["comparison"]![theories[0]].Measured("simulated_plateau"));
        }

        if (topic == Topic.Shape && data.Text("stripes_source") is "case" or "data")
        {
            return Count(data.Number("stripes"), "stripe");
        }

        return "";
    }

    private string Predicted(Topic topic, string theory) =>
        topic == Topic.Plateau ? $"{Density(PredictedPlateau(data["comparison"]![theory]))} " : "";
}
