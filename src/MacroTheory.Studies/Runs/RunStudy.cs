using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Evolutions;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Studies.Runs;

/// <summary>What <c>run</c> does: all that the case describes.</summary>
public static class RunStudy
{
    /// <summary>The kinds of long run, in the order in which they are done. A case asks for one by having its section.</summary>
    internal static IReadOnlyList<RunKind> Kinds { get; } = [SimulationStudy.Kind, EvolutionStudy.Kind];

    /// <summary>
    /// Predicts, solves the stripes, simulates, evolves and checks. No step starts until all have been validated.
    /// </summary>
    /// <param name="caseFile">The case. Its sections say which steps are wanted.</param>
    /// <param name="options">How to run.</param>
    /// <param name="data">Data to check in place of the simulation.</param>
    /// <param name="finished">Gets each result at once, so that it can be kept even if a later step is stopped.</param>
    /// <returns>The results, in that order.</returns>
    public static IReadOnlyList<CaseResult> Run(
        CaseFile caseFile,
        StudyOptions? options = null,
        IReadOnlyList<DataSet>? data = null,
        Action<CaseResult>? finished = null) =>
        StudyContext.Run<IReadOnlyList<CaseResult>>(caseFile, options, context =>
        {
            context.Inputs.Add((data ?? []).SelectMany(set => set.SourceFiles));
            RunKind[] kinds = [.. Kinds.Where(kind => caseFile.Document.HasSection(kind.Part.Name))];
            var seeded = kinds.Aggregate(caseFile, (one, kind) => kind.Seeded(one, context));
            Step[] runs = [.. kinds.Select(kind => kind.Prepare(seeded, context))];
            var steps = Prepare(seeded, data ?? [], runs, context);
            return () => [.. Results(steps).Select(Announce)];

            CaseResult Announce(CaseResult result)
            {
                finished?.Invoke(result);
                return result;
            }
        });

    /// <summary>Validates the theory's steps and the check, and puts the long runs between them.</summary>
    internal static List<Step> Prepare(CaseFile caseFile, IReadOnlyList<DataSet> data, Step[] runs, StudyContext context)
    {
        var predict = PredictionStudy.Prepare(caseFile, context);
        List<Step> steps = [_ => predict()];
        if (caseFile.Stripes.IsRequested)
        {
            var solve = StripesStudy.Prepare(caseFile, context);
            steps.Add(_ => solve());
        }

        steps.AddRange(runs);
        CheckStudy.Validate(caseFile, data);
        if (caseFile.Simulation.IsRequested || data.Count > 0)
        {
            context.Folder?.Reserve(OutputPart.Check, caseFile.Resolved);
            steps.Add(earlier => CheckStudy.Compare(
                caseFile, data.Count > 0 ? data : [OwnRun(earlier)], Evolution(earlier), context));
        }

        return steps;

        static EvolutionResult? Evolution(IReadOnlyList<CaseResult> earlier) =>
            earlier.OfType<EvolutionResult>().SingleOrDefault();

        static DataSet OwnRun(IReadOnlyList<CaseResult> earlier) =>
            DataSet.OfOwnRun(earlier.OfType<EnsembleResult>().Single().Realizations);
    }

    /// <summary>The steps' results, each of which is computed when it is reached.</summary>
    internal static IEnumerable<CaseResult> Results(IEnumerable<Step> steps)
    {
        List<CaseResult> done = [];
        foreach (Step step in steps)
        {
            done.Add(step([.. done]));
            yield return done[^1];
        }
    }
}
