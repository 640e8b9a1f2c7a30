using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Simulations;
using static System.FormattableString;

namespace MacroTheory.Benchmarks.Calibration;

/// <summary>
/// Counts how often each check fails right cases, and how often it catches wrong ones. The runs are stored, so the command
/// resumes, and judges them again at little cost after a rule has changed.
/// </summary>
internal static class CalibrationCommand
{
    public const string Name = "calibrate";
    public const string Usage = $"{Name} FOLDER [NAME …], which takes only the runs whose folders have these names";

    private const string Any = "any check";

    /// <summary>Prints the table, and writes every verdict to <c>verdicts.csv</c> in the folder.</summary>
    public static int Run(string folder, IReadOnlyList<string> names)
    {
        var trials = Trial.All().Where(trial => names.Count == 0 || names.Contains(trial.Folder)).ToList();
        if (names.Except(trials.Select(trial => trial.Folder)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine($"No runs are called {unknown}. There are: {string.Join(' ', AllNames())}");
            return 2;
        }

        List<JudgedRun> runs = [];
        try
        {
            runs.AddRange(trials.GroupBy(trial => trial.Folder).SelectMany(group => Judge([.. group], folder)));
        }
        catch (InputException problem)
        {
            Console.Error.WriteLine(problem.Message);
            return 2;
        }

        File.WriteAllLines(
            Path.Combine(folder, "verdicts.csv"),
            runs.SelectMany(Lines).Prepend("column,runs,realization,highest_t,check,verdict,value,tolerance,standard_errors"));
        Print([.. trials.Select(trial => trial.Column).Distinct()], runs);
        return 0;
    }

    private static IEnumerable<string> AllNames() => Trial.All().Select(trial => trial.Folder).Distinct();

    /// <summary>Completes the runs that some trials share, and judges them as <c>check</c> would.</summary>
    private static List<JudgedRun> Judge(IReadOnlyList<Trial> trials, string folder)
    {
        Console.Error.WriteLine(trials[0].Folder);
        var options = new StudyOptions { Folder = Path.Combine(folder, trials[0].Folder) };
        var ensemble = SimulationStudy.Run(trials[0].Simulated, options);
        var data = ensemble.Realizations.Select(run => DataSet.FromSimulation(run)).ToList();
        List<DataSet> pooled = [DataSet.FromSimulation(ensemble.Realizations)];
        return
        [
            .. from trial in trials
               from run in (trial.IsPooled ? pooled : data).Index()
               let verdicts = CheckStudy.Run(trial.Claimed, [run.Item]).Verdicts
               select new JudgedRun(trial, run.Index, [.. verdicts.Select(verdict => verdict.Result)]),
        ];
    }

    private static IEnumerable<string> Lines(JudgedRun run) => run.Results.Select(result =>
        Invariant($"\"{run.Trial.Column}\",{run.Trial.Folder},{run.Realization},{run.Trial.Claimed.Temperature.Maximum:G6},")
        + Invariant($"{result.Name},{(result.IsExpected ? "expected" : CaseKey.Word(result.Verdict))},")
        + Invariant($"{result.Value:G4},{result.Tolerance:G4},{result.StandardErrors:G3}"));

    private static bool IsDecided(CheckResult result) => result.Verdict is Verdict.Pass or Verdict.Fail;

    /// <summary>Stripes violate local equilibrium, as the theory says. That is neither a false alarm nor a catch.</summary>
    private static bool IsAlarm(CheckResult result) => result.Verdict == Verdict.Fail && !result.IsExpected;

    private static void Print(IReadOnlyList<string> columns, List<JudgedRun> runs)
    {
        Bench.Header("Failures, out of the runs on which a check decided", ["Check", .. columns]);
        var checks = runs.SelectMany(run => run.Results).Where(IsDecided).Select(result => result.Name).Distinct();
        foreach (string check in checks.Append(Any))
        {
            Bench.Row([check, .. columns.Select(column => Cell(column, check))]);
        }

        string Cell(string column, string check)
        {
            var inColumn = runs.FindAll(run => run.Trial.Column == column);
            int failed = Count(IsAlarm), decided = Count(IsDecided);
            return decided == 0 ? "" : $"{failed}/{decided}";

            int Count(Func<CheckResult, bool> counts) =>
                inColumn.Count(run => run.Results.Any(result => (check == Any || result.Name == check) && counts(result)));
        }
    }

    private sealed record JudgedRun(Trial Trial, int Realization, IReadOnlyList<CheckResult> Results);
}
