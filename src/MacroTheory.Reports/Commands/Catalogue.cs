using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Checks;
using MacroTheory.Reports.Ensembles;
using MacroTheory.Reports.Evolutions;
using MacroTheory.Reports.Scans;
using MacroTheory.Reports.Stripes;
using MacroTheory.Reports.Text;
using MacroTheory.Reports.Theory;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Evolutions;
using MacroTheory.Studies.Runs;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Slurm;
using MacroTheory.Studies.Stability;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports.Commands;

/// <summary>
/// Every command, declared once: its name and help, its study, its files and how it is reported. The command line, the output
/// folder, the terminal and the report all go by this list.
/// </summary>
internal static class Catalogue
{
    private static readonly CaseCommand Run = new(
        "run",
        (caseFile, options, data, finished) => RunStudy.Run(caseFile, options, data, finished),
        "Do everything that the case describes: predict, solve the stripes, simulate, evolve, check and plot.",
        "macrotheory run plateau.toml",
        "macrotheory run plateau.toml --set filling=0.7 --out output/filling-0.7")
    {
        Resumes = true,
        TakesData = true,

        // A few wide stripes must violate local equilibrium, so here only the verdicts on data count.
        Judged = typeof(ComparisonResult),
    };

    public static IReadOnlyList<Presentation> All { get; } =
    [
        new Presentation<PredictionResult>
        {
            Command = new(
                OutputPart.Prediction.Command,
                (caseFile, options, _, finished) => finished(PredictionStudy.Run(caseFile, options)),
                "Predict the region Ω₀, the plateau, the density profile and the chemical potential.",
                "macrotheory predict plateau.toml",
                "macrotheory predict plateau.toml --set filling=0.7 --set theory.closures=fick"),
            Write = (result, to) => PredictionOutput.Write(result, to.Directory, to.Figures),
            Tables = TheoryTables.Of,
            Chapter = new(OutputPart.Prediction, "The prediction: Ω₀, the plateau and μ", PredictionBriefing.Of, "prediction"),
        },
        new Presentation<StripesResult>
        {
            Command = new(
                OutputPart.Stripes.Command,
                (caseFile, options, _, finished) => finished(StripesStudy.Run(caseFile, options)),
                "Solve the PDE inside stripe domains, and find where it violates local equilibrium and the other conditions.",
                "macrotheory stripes stripes.toml",
                "macrotheory stripes stripes.toml --set theory.stripes=[2,4,8,16] --set theory.violation_tolerance=1e-3")
            {
                Judged = typeof(StripesResult),
            },
            Write = (result, to) => StripesOutput.Write(result, to.Directory, to.Figures),
            Tables = StripeTables.Of,
            Chapter = new(
                OutputPart.Stripes,
                "The solutions of the PDE: numbers, verdicts and maps",
                StripesBriefing.Of,
                ["stripe-outlines*", "shape", "stripe-profiles*", "density"]),
        },
        new Presentation<EnsembleResult>
        {
            Command = new(
                OutputPart.Simulation.Command,
                (caseFile, options, _, finished) => finished(SimulationStudy.Run(caseFile, options)),
                "Run the Monte Carlo and its measurements. Repeat the command to resume, to extend, or to add realizations.",
                "macrotheory simulate plateau.toml",
                "macrotheory simulate plateau.toml --set simulation.realizations=8 --threads 4")
            {
                Resumes = true,
            },
            Write = (result, to) => EnsembleOutput.Write(result, to.Directory, to.Figures, to.Threads, to.WithFields),
            Tables = result => [SimulationTable.Of(result)],
            Chapter = new(
                OutputPart.Simulation, "The simulation: measurements, snapshots and series", SimulationBriefing.Of, "density"),
        },
        new Presentation<EvolutionResult>
        {
            Command = new(
                OutputPart.Evolution.Command,
                (caseFile, options, _, finished) => finished(EvolutionStudy.Run(caseFile, options)),
                "Follow the macroscopic theory in time, so that it forms the pattern itself. Repeat it to resume or extend.",
                "macrotheory evolve quench.toml",
                "macrotheory evolve quench.toml --set lattice.lx=800 --set evolution.sweeps=8e7")
            {
                Resumes = true,
            },
            Write = (result, to) => EvolutionOutput.Write(result, to.Directory, to.Figures, to.WithFields),
            Tables = result => [EvolutionBriefing.Table(result.Summarize().Evolution)],
            Chapter = new(
                OutputPart.Evolution, "The theory in time: frames and series", EvolutionBriefing.Of, "comparison", "pattern"),
        },
        new Presentation<StabilityResult>
        {
            Command = new(
                OutputPart.Stability.Command,
                (caseFile, options, _, finished) => finished(StabilityStudy.Run(caseFile, options)),
                "Find which numbers of stripes survive a perturbation in the theory in time, and how fast it grows or decays.",
                "macrotheory stability quench.toml",
                "macrotheory stability quench.toml --set stability.stripes=[6,8,10]"),
            Write = (result, to) => StabilityReport.Write(result, to.Directory, to.Figures),
            Tables = _ => [],
            Chapter = new(OutputPart.Stability, "The stability of N stripes", StabilityReport.Brief, "stability"),
        },
        new Presentation<ComparisonResult>
        {
            Command = new(
                OutputPart.Check.Command,
                (caseFile, options, data, finished) => finished(CheckStudy.Run(caseFile, data, options)),
                "Overlay the theory on the stored simulation, or on your own data, and say what holds.",
                "macrotheory check plateau.toml",
                "macrotheory check plateau.toml --data profile-100.csv profile-200.csv --strict")
            {
                TakesData = true,
                Judged = typeof(ComparisonResult),
            },
            Write = (result, to) => CheckOutput.Write(result, to.Directory, to.Figures),
            Tables = CheckTables.Of,
            Chapter = new(
                OutputPart.Check,
                "Theory against data: numbers, and the PDE inside the data's stripes",
                DataBriefing.Of,
                ["overlay", "shape", "outlines", "phases", "temperature", "overlay-mu"]),
        },
        new Presentation<ScanResult>
        {
            Write = (result, to) => ScanOutput.Write(result, to.Directory, to.Figures, to.OutputFolder),
            Tables = result => ScanTables.Of(result.Outcome),
            Chapter = new(
                OutputPart.Scan,
                "The scan: every point and exponent",
                ScanBriefing.Of,
                [
                    "scan-theory", "scan-shapes", "scan-period", "scan-stripe-count", "scan-current", "scan-structure-peak",
                    "scan-start-stripes", "scan-measurements", "scan-profiles*",
                ]),
        },
        new Presentation<ScanEstimate> { Write = NoFiles, Tables = ScanTables.Of, Chapter = null },
        new Presentation<SlurmSubmission> { Write = NoFiles, Tables = result => [ScanTables.Of(result)], Chapter = null },
        new Presentation<EosResult>
        {
            Write = (result, to) => EosOutput.Write(result.States, to.Directory, to.Figures),
            Tables = TheoryTables.Of,
            Chapter = null,
        },
        new Presentation<TransportResult>
        {
            Write = (result, to) => TransportOutput.Write(result, to.Directory, to.Figures),
            Tables = result => [TheoryTables.Of(result)],
            Chapter = null,
        },
    ];

    public static IReadOnlyList<CaseCommand> CaseCommands => [Run, .. All.Select(one => one.Command).OfType<CaseCommand>()];

    public static Presentation Of(StudyResult result) => All.FirstOrDefault(one => one.ResultType == result.GetType())
        ?? throw new InvalidOperationException($"{result.GetType().Name} is not declared in the catalogue of commands.");

    public static Chapter Of(OutputPart part) => All.Select(one => one.Chapter).FirstOrDefault(one => one?.Part == part)
        ?? throw new InvalidOperationException($"The {part.Name} results are not declared in the catalogue of commands.");

    private static void NoFiles(StudyResult result, Destination destination)
    {
    }
}
