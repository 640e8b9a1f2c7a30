using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stripes;

/// <summary>
/// The violation against N for one closure: over the case's counts, and those that the search for the smallest N visits.
/// </summary>
internal sealed class ViolationStudy
{
    public ViolationStudy(CaseFile caseFile, ClosureSolver solver, IEnumerable<SolvedStripes> solutions)
    {
        var section = caseFile.Stripes;
        (Closure, Tolerance) = (solver.Closure, section.ViolationTolerance);
        Scaling = new ViolationScaling(count => solver.Solve(section.Counted(count).Build()!));
        foreach (var solved in solutions)
        {
            if (solved.Count is { } count)
            {
                Scaling.Add(count, solved.Solution);
            }
        }

        // The violation of droplets and of steady shapes need not fall with N, as the search assumes.
        HasSearched = Tolerance is not null && section.Shape is not (StripeShape.Droplets or StripeShape.Steady);
        SmallestCount = HasSearched ? Scaling.SmallestCount(Tolerance!.Value, section.MostCount) : null;
    }

    public ClosureModel Closure { get; }

    public ViolationScaling Scaling { get; }

    public double? Tolerance { get; }

    public bool HasSearched { get; }

    /// <summary>The smallest N that meets the tolerance; null if none does, or if there was no search.</summary>
    public int? SmallestCount { get; }

    public ViolationEntry Summarize()
    {
        var fit = Scaling.Fit(point => point.Largest);
        return new(fit?.Exponent, Scaling.Fit(point => point.AtColdest)?.Exponent, fit?.From, Tolerance, SmallestCount);
    }
}
