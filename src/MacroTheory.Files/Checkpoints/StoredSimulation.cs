using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Checkpoints;

/// <summary>The Monte Carlo as a kind of run.</summary>
internal static class StoredSimulation
{
    public static RunPlan Plan(CaseFile caseFile)
    {
        SimulationSettings settings = caseFile.Simulation.Settings;
        return new(OutputPart.Simulation, caseFile)
        {
            Sweeps = settings.Sweeps,
            Realizations = caseFile.Simulation.Realizations,
            CheckpointInterval = caseFile.Simulation.CheckpointInterval,
            Seconds = Simulation.EstimateSeconds(settings),
            Advice = Simulation.SizeAdvice(settings),
            StateFormat = Simulation.StateFormat,
            Start = seat => new Simulation(settings, seat.Realization),
            Load = (seat, stream, format) => Simulation.Load(settings, seat.Realization, stream, format),
        };
    }

    /// <summary>The results in a folder, as <see cref="RunStore.Stored"/> finds them.</summary>
    public static RunResults<SimulationResult>? Load(CaseFile caseFile, OutputFolder folder) =>
        new RunStore(folder, OutputPart.Simulation).Stored(caseFile, Plan) is { } stored ? new(stored) : null;
}
