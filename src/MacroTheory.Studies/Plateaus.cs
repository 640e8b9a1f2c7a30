using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Studies;

/// <summary>The plateaus of a case. Several studies and figures need them, so they are solved only once.</summary>
internal static class Plateaus
{
    private static readonly ConditionalWeakTable<CaseFile, Lazy<Prediction[]>> Solved = [];

    extension(CaseFile caseFile)
    {
        /// <summary>A prediction for each closure; for an equilibrium dynamics, the one at uniform μ.</summary>
        public IReadOnlyList<Prediction> Predictions => Solved.GetValue(caseFile, key => new(() => Solve(key))).Value;
    }

    private static Prediction[] Solve(CaseFile caseFile) => caseFile.Dynamics == Dynamics.Nonequilibrium
        ? [.. caseFile.Closures.Select(closure => Prediction.Nonequilibrium(caseFile.Temperature, caseFile.Filling, closure))]
        : [Prediction.Equilibrium(caseFile.Temperature, caseFile.Filling, caseFile.Dynamics)];
}
