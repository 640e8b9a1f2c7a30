using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Observations;
using MacroTheory.Studies.Evolutions;

namespace MacroTheory.Studies.Checking;

/// <summary>What <c>check</c> does: the theory against a simulation, or against anyone's data.</summary>
public static class CheckStudy
{
    /// <summary>Holds each of the case's closures against each set of data.</summary>
    /// <param name="caseFile">The case that the data should obey.</param>
    /// <param name="data">The data. With none, the simulation that is stored in the options' folder is checked.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="InputException">There is nothing to check, or the sets cannot share an overlay.</exception>
    public static ComparisonResult Run(CaseFile caseFile, IReadOnlyList<DataSet> data, StudyOptions? options = null) =>
        StudyContext.Run<ComparisonResult>(caseFile, options, context =>
        {
            Validate(caseFile, data);
            context.Inputs.Add(data.SelectMany(set => set.SourceFiles));
            context.Folder?.Reserve(OutputPart.Check, caseFile.Resolved);
            var sets = data.Count > 0 ? data : [Stored(caseFile, context)];
            Step? evolve = caseFile.Evolution is null ? null : EvolutionStudy.StoredOrNew(caseFile, context);
            return () => Compare(caseFile, sets, evolve?.Invoke([]) as EvolutionResult, context);
        });

    internal static void Validate(CaseFile caseFile, IReadOnlyList<DataSet> data)
    {
        bool mixesKinds = data.DistinctBy(set => set.Observation.Densities.Count > 0).Count() > 1;
        if (caseFile.Upright.Temperature.DependsOnY && mixesKinds)
        {
            throw new InputException(
                "The temperature varies along both axes, so profiles and fields have no axis in common. Check them apart.");
        }
    }

    internal static ComparisonResult Compare(
        CaseFile caseFile, IReadOnlyList<DataSet> data, EvolutionResult? evolution, StudyContext context)
    {
        foreach (var set in data.Where(set => set.File is not null))
        {
            context.Note($"Read {set.Path} as {string.Join("\n  - ", set.File!.Assumptions)}");
            context.Warn(set.File.Warnings);
        }

        bool sizesDiffer = data.DistinctBy(set => set.Observation.Lattice).Count() > 1;
        var (upright, orientation) = (caseFile.Upright, caseFile.Orientation);
        var sets = data.Select(set => Assess(upright, set.Upright(orientation), evolution, sizesDiffer, context));
        return new(caseFile, [.. sets.Select(set => set.Turn(orientation))], context);
    }

    /// <summary>The constants of the case's verdicts, with what else in it changes the steady shape.</summary>
    internal static CheckRules Rules(CaseFile caseFile) =>
        caseFile.Check.For(caseFile.Simulation.Settings) with { InterfaceModel = caseFile.Stripes.InterfaceModel };

    private static AssessedData Assess(
        CaseFile caseFile, DataSet data, EvolutionResult? evolution, bool sizesDiffer, StudyContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();

        // One number of stripes cannot hold for several sizes, so it is taken to be that of the case's own.
        var rules = sizesDiffer && data.Observation.Lattice != caseFile.Lattice
            ? Rules(caseFile) with { Stripes = null }
            : Rules(caseFile);
        var (observation, warning) = FrameWorth.Of(data.Observation);
        var assessment = Assessment.Of(observation, caseFile.Predictions, rules, context.Threads);
        assessment = assessment.With([EvolvedComparison.Of(caseFile, observation, evolution, rules)]);
        StripeComparison? domains = null;
        if (observation.Densities.Count > 0)
        {
            (domains, var findings) = StripeComparison.Of(caseFile, observation, context);
            assessment = assessment.With(findings);
        }

        var conclusion = Conclusion.Of(assessment, data);
        if (warning is not null && conclusion.SweepsNeeded is null)
        {
            context.Warn($"{data.Label}: {warning}");
        }

        // A run of the case itself cannot belong to another case, however well one fits.
        bool mayHaveHint = !data.IsOwnRun && conclusion.IsFailure;
        return new(data, assessment, conclusion, domains)
        {
            Hint = new(() => mayHaveHint ? Hints.For(caseFile, assessment) : null),
        };
    }

    private static DataSet Stored(CaseFile caseFile, StudyContext context)
    {
        var folder = context.Folder ?? throw new InputException("There is no data to check, and no folder with a simulation.");
        return StoredSimulation.Load(caseFile, folder) is { } stored
            ? DataSet.OfOwnRun(stored)
            : throw new InputException(
                $"{folder.Path} holds no finished simulation. Run \"simulate\" first, or name your own with --data FILE.");
    }
}
