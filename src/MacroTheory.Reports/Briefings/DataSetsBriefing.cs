using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>The conclusions of <c>check</c> on several sets of data: how many had each outcome, and a row for each.</summary>
internal static class DataSetsBriefing
{
    public static Briefing Of(IReadOnlyList<DataEntry> sets)
    {
        string[] theories = [.. sets[0].Outcome.Keys];
        var onTheories =
            from theory in theories
            orderby Counted(theory, DataOutcome.Fails)
            group Subject(theory) by Tally(theory, plural: false) into alike
            where alike.Key.Length > 0
            let theory = theories.First(one => Subject(one) == alike.First())
            select $"{List(alike)} {Tally(theory, plural: alike.Count() > 1)}.";
        string?[] sentences =
        [
            .. onTheories.Select((sentence, index) =>
                index == 0 ? $"Of the {sets.Count} sets of data, {sentence}" : Capital(sentence)),
            OnPremise(DataOutcome.WrongCase, "The case does not describe"),
            OnPremise(DataOutcome.OutOfScope, "The theory does not apply to"),
            sets.Where(set => set.Hint is not null).Select(set => $"{set.Label}: {set.Hint}").FirstOrDefault(),
        ];
        string[][] rows =
            [.. sets.Select(set => (string[])[set.Label, .. theories.Select(theory => DataBriefing.Cell(set.Outcome[theory]))])];
        return new([.. sentences.OfType<string>()], Briefing.Small(["", .. theories.Select(Heading)], rows));

        int Counted(string theory, DataOutcome outcome) => sets.Count(set => set.Outcome[theory] == outcome);

        // "holds for 2 and fails for 1"
        string Tally(string theory, bool plural)
        {
            (DataOutcome Outcome, string Verb)[] verbs =
            [
                (DataOutcome.Holds, plural ? "hold" : "holds"),
                (DataOutcome.Fails, plural ? "fail" : "fails"),
                (DataOutcome.Undecided, plural ? "are undecided" : "is undecided"),
            ];
            return List(verbs.Where(one => Counted(theory, one.Outcome) > 0)
                .Select(one => $"{one.Verb} for {Counted(theory, one.Outcome)}"));
        }

        string? OnPremise(DataOutcome outcome, string start) =>
            sets.Where(set => set.Outcome[theories[0]] == outcome).ToList() switch
            {
                [] => null,
                [var only] => $"{start} {only.Label}. {only.OutcomeReason}",
                var several => $"{start} {several.Count} sets of data, such as {several[0].Label}. {several[0].OutcomeReason}",
            };
    }
}
