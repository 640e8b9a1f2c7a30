using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Summaries;
using static System.FormattableString;

namespace MacroTheory.Benchmarks.Calibration;

/// <summary>
/// Counts the conclusions on right cases and on planted mistakes. The runs are stored, so the command resumes, and judges them
/// again at less cost after a rule has changed.
/// </summary>
internal static class CalibrationCommand
{
    public const string Name = "calibrate";
    public const string Usage = $"{Name} FOLDER [NAME …], which takes only the runs whose folders have these names";

    private static readonly DataOutcome[] Counted =
        [DataOutcome.Holds, DataOutcome.Undecided, DataOutcome.Fails, DataOutcome.WrongCase];

    /// <summary>Prints the table, and writes each system's verdicts to <c>verdicts.csv</c> in the folder of its runs.</summary>
    public static int Run(string folder, IReadOnlyList<string> names)
    {
        var systems = Trial.All().GroupBy(trial => trial.Folder).ToList();
        if (names.Except(systems.Select(system => system.Key)).FirstOrDefault() is { } unknown)
        {
            Console.Error.WriteLine(
                $"No runs are called {unknown}. There are: {string.Join(' ', systems.Select(one => one.Key))}");
            return 2;
        }

        systems.RemoveAll(system => names.Count > 0 && !names.Contains(system.Key));
        try
        {
            var ensembles = systems.ConvertAll(system => Complete(system.First(), folder));
            Print([.. systems.Zip(ensembles).SelectMany(system => Judge([.. system.First], system.Second, folder))]);
            return 0;
        }
        catch (InputException problem)
        {
            Console.Error.WriteLine(problem.Message);
            return 2;
        }
    }

    private static IReadOnlyList<SimulationResult> Complete(Trial trial, string folder)
    {
        Console.Error.WriteLine($"Running {trial.Folder}");
        return SimulationStudy.Run(
            trial.Simulated, new StudyOptions { Folder = Path.Combine(folder, trial.Folder) }).Realizations;
    }

    /// <summary>Judges the runs that some trials share, as <c>check</c> would.</summary>
    private static List<JudgedRun> Judge(IReadOnlyList<Trial> trials, IReadOnlyList<SimulationResult> stored, string folder)
    {
        Console.Error.WriteLine($"Judging {trials[0].Folder}");
        SimulationResult[] runs = [.. stored];
        var data = Enum.GetValues<DataForm>().ToDictionary(form => form, form => new Lazy<DataSet[]>(() => InForm(runs, form)));
        List<JudgedRun> judged =
        [
            .. from trial in trials
               from form in trial.Forms
               from run in data[form].Value.Index()
               select new JudgedRun(trial, form, run.Index, CheckStudy.Run(trial.Claimed, [run.Item]).Sets[0]),
        ];
        File.WriteAllLines(
            Path.Combine(folder, trials[0].Folder, "verdicts.csv"),
            judged.SelectMany(run => run.Lines)
                .Prepend("row,form,realization,highest_t,outcome,check,verdict,value,tolerance,reason"));
        return judged;
    }

    private static DataSet[] InForm(SimulationResult[] runs, DataForm form) => form switch
    {
        DataForm.Run => Array.ConvertAll(runs, run => DataSet.FromSimulation(run)),
        DataForm.Snapshots => Array.ConvertAll(runs, run => DataSet.FromSnapshots("snapshots", run.WindowSamples)),
        DataForm.Profile => Array.ConvertAll(runs, run => ProfileOf(Observation.Of([run]))),
        DataForm.Ensemble => [DataSet.FromSimulation(runs)],
        _ => [ProfileOf(Observation.Of(runs))],
    };

    private static DataSet ProfileOf(Observation runs) => DataSet.FromProfile("profile", runs.Lattice, runs.Profile, runs.Errors);

    private static void Print(List<JudgedRun> runs)
    {
        Bench.Header(
            "Conclusions on thermodiffusion",
            ["Case", "Data", .. Counted.Select(outcome => CaseKey.Word(outcome)), "Checks that failed"]);
        foreach (var row in runs.GroupBy(run => (run.Trial.Row, run.Form)).OrderBy(row => row.Key.Row, StringComparer.Ordinal))
        {
            var failures = row.SelectMany(run => run.Failed).CountBy(name => name).OrderByDescending(check => check.Value);
            Bench.Row(
            [
                row.Key.Row,
                CaseKey.Word(row.Key.Form),
                .. Counted.Select(outcome => Invariant($"{row.Count(run => run.Outcome == outcome)}")),
                string.Join(", ", failures.Select(check => Invariant($"{check.Key} {check.Value}"))),
            ]);
        }
    }

    /// <summary>What is kept of one check of one run. The verdicts are those before any broken premise withdraws them.</summary>
    private sealed class JudgedRun
    {
        public JudgedRun(Trial trial, DataForm form, int realization, AssessedData set)
        {
            (Trial, Form, Outcome) = (trial, form, set.Conclusion.Outcomes.Values.Single());
            var results = set.Assessment.Findings.Select(finding => finding.Result).ToList();
            Failed = [.. results.Where(result => result.IsUnexpectedFailure).Select(result => result.Name)];
            string start =
                Invariant($"\"{trial.Row}\",{CaseKey.Word(form)},{realization},{trial.Claimed.Temperature.Maximum:G6},")
                + CaseKey.Word(Outcome);
            Lines = [$"{start},,,,,\"{set.Conclusion.Reason}\"", .. results.Select(Line)];

            string Line(CheckResult result) =>
                $"{start},{result.Name},{(result.IsExpected ? "expected" : CaseKey.Word(result.Verdict))},"
                + Invariant($"{result.Value:G4},{result.Tolerance:G4},\"{result.Reason}\"");
        }

        public Trial Trial { get; }

        public DataForm Form { get; }

        public DataOutcome Outcome { get; }

        public IReadOnlyList<string> Failed { get; }

        public IReadOnlyList<string> Lines { get; }
    }
}
