using System.CommandLine;
using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Ensembles;

namespace MacroTheory.Cli;

/// <summary><c>simulate</c>: runs the realizations that are not finished, and writes the measurements of all.</summary>
internal sealed class SimulateStep : CaseStep
{
    private readonly Option<bool> force = ForceOption();

    public override IEnumerable<Option> Options => [force];

    public static Command Command(Host host) => CaseCommand.Create(
        host,
        new CommandHelp(
            "simulate",
            "Run the Monte Carlo and its measurements. Repeat the command to resume, to extend, or to add realizations.",
            "macrotheory simulate plateau.toml",
            "macrotheory simulate plateau.toml --set simulation.realizations=8 --threads 4"),
        new SimulateStep());

    public static Option<bool> ForceOption() => new("--force")
    {
        Description = "Discard a stored simulation of a different case.",
    };

    /// <summary>Runs what is pending, with progress, and stops cleanly on a signal.</summary>
    public static void Complete(CommandContext context, Workload work)
    {
        if (work.Pending.Count == 0)
        {
            context.Terminal.Note("The simulation is already finished.");
            return;
        }

        if (work.Pending.Count < work.Count || work.Pending.Any(item => item.SweepsDone > 0))
        {
            context.Terminal.Note($"Resuming: {Math.Floor(100 * work.FractionDone)}% is already done.");
        }

        using ProgressDisplay progress = context.Terminal.Progress(
            work.Count == 1 ? "Simulating" : $"Simulating {work.Count} realizations", work.FractionDone);
        context.Stop.Deferring(stop => work.Run(context.Threads, progress, context.Terminal.Warn, stop));
    }

    /// <summary>Writes the simulation's part of the folder from its finished realizations.</summary>
    public static Ensemble Publish(CaseContext context, IReadOnlyList<StoredRealization> stored, bool full)
    {
        Ensemble? ensemble = null;
        context.Update(OutputPart.Simulation, directory =>
        {
            ensemble = EnsembleOutput.Write(directory, stored, full, context.Threads);
            return new JsonObject { ["simulation"] = EnsembleSummary.ToJson(ensemble, stored) };
        });
        return ensemble!;
    }

    public override bool IsRequested(CaseContext context) => context.Case.Simulation.IsRequested;

    public override void Validate(CaseContext context)
    {
        var store = new SimulationStore(context.Folder);
        if (!context.Case.Simulation.HasSeed)
        {
            context.Case = context.Case.With(SimulationSection.SeedKey, store.ReadSeed() ?? SimulationStore.DrawSeed());
        }

        if (!context.Arguments.GetValue(force))
        {
            store.CheckContinues(context.Case);
        }
    }

    public override void Run(CaseContext context)
    {
        var store = new SimulationStore(context.Folder);
        using IDisposable claim = store.Claim(context.Case, context.Arguments.GetValue(force));
        IReadOnlyList<StoredRealization> stored = store.Realizations(context.Case);
        var work = new Workload(stored);
        if (work.SecondsLeft > 10 && Simulation.SizeAdvice(context.Case.Simulation.Settings) is { } advice)
        {
            context.Terminal.Note(advice);
        }

        Complete(context, work);
        Ensemble ensemble = Publish(context, stored, full: true);
        foreach (string warning in EnsembleSummary.Warnings(ensemble))
        {
            context.Terminal.Warn(warning);
        }

        Print(context.Terminal, ensemble, stored);
    }

    private static void Print(Terminal terminal, Ensemble ensemble, IReadOnlyList<StoredRealization> stored)
    {
        SimulationSettings settings = stored[0].Settings;
        string runs = stored.Count == 1 ? "" : $"{stored.Count} realizations of ";
        string kept = stored.Count == 1 ? "" : $" ({Math.Round(100 * ensemble.FractionKept)}% of the realizations kept)";
        var (mode, peak) = ensemble.StructurePeak;
        terminal.Table(
            $"Simulation: {runs}{Terminal.Number(settings.Sweeps)} sweeps on {settings.Lattice}, seed {settings.Seed}",
            ["Quantity", "Value"],
            [
                ["Energy per site", Terminal.Number(ensemble.EnergyPerSite)],
                ["Stripe count", Terminal.Number(ensemble.StripeCount)],
                ["Current in the stripes", Terminal.Number(ensemble.Current)],
                ["The same by the microscopic formula", Terminal.Number(ensemble.FormulaCurrent)],
                [$"Peak of S(0, ky), at ky = {mode}/Ly", Terminal.Number(peak) + kept],
                ["Entropy production per sweep", Terminal.Number(ensemble.EntropyProduction)],
                [
                    $"ns per attempt, {CaseKey.Word(ensemble.Realizations[0].Engine)} engine",
                    Terminal.Number(EnsembleSummary.NanosecondsPerAttempt(stored), digits: 3),
                ],
            ]);
    }
}
