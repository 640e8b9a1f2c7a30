using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Studies.Runs;

/// <summary>What <c>run</c> does: all that the case describes.</summary>
public static class RunStudy
{
    /// <summary>Predicts, solves the stripes, simulates and checks. No step starts until all have been validated.</summary>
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
            bool simulates = caseFile.Simulation.IsRequested;
            var seeded = simulates ? SimulationStudy.Seeded(caseFile, context) : caseFile;
            var steps = Prepare(seeded, data ?? [], simulates ? SimulationStudy.Prepare(seeded, context) : null, context);
            return () => [.. steps.Select(Announce)];

            CaseResult Announce(CaseResult result)
            {
                finished?.Invoke(result);
                return result;
            }
        });

    /// <summary>Validates the steps, and returns their results, each of which is computed when it is reached.</summary>
    internal static IEnumerable<CaseResult> Prepare(
        CaseFile caseFile, IReadOnlyList<DataSet> data, Func<EnsembleResult>? simulate, StudyContext context)
    {
        var predict = PredictionStudy.Prepare(caseFile, context);
        var solve = caseFile.Stripes.IsRequested ? StripesStudy.Prepare(caseFile, context) : null;
        CheckStudy.Validate(caseFile, data);
        if (simulate is not null || data.Count > 0)
        {
            context.Folder?.Reserve(OutputPart.Check, caseFile.Resolved);
        }

        return Results();

        IEnumerable<CaseResult> Results()
        {
            yield return predict();
            if (solve is not null)
            {
                yield return solve();
            }

            if (simulate?.Invoke() is { } ensemble)
            {
                yield return ensemble;
                data = data.Count > 0 ? data : [DataSet.OfOwnRun(ensemble.Realizations)];
            }

            if (data.Count > 0)
            {
                yield return CheckStudy.Compare(caseFile, data, context);
            }
        }
    }
}
