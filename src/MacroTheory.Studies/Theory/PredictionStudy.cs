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
        context.Folder?.Reserve(OutputPart.Prediction, caseFile.Resolved);
        return () => new(caseFile, context);
    }
}
