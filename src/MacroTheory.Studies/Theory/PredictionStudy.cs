using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Theory;

/// <summary>What <c>predict</c> does: Ω₀, the plateau, ρ̃ and μ.</summary>
public static class PredictionStudy
{
    /// <summary>Solves the plateau of each of the case's closures.</summary>
    public static PredictionResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        StudyContext.Run(caseFile, options, context => Prepare(caseFile, context));

    internal static Func<PredictionResult> Prepare(CaseFile caseFile, StudyContext context)
    {
        WarnOfJump(caseFile, context);
        context.Folder?.Reserve(OutputPart.Prediction, caseFile.Resolved);
        return () => new(caseFile, context);
    }

    /// <summary>The theory's numbers can still be computed where T jumps, but they describe no lattice gas.</summary>
    internal static void WarnOfJump(CaseFile caseFile, StudyContext context)
    {
        if (TemperatureJump.Find(caseFile.Lattice, caseFile.Temperature) is { } jump)
        {
            context.Warn(jump.Sentence);
        }
    }
}
