using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;

namespace MacroTheory.Studies.Stability;

/// <summary>What <c>stability</c> does: finds which numbers of stripes survive a perturbation, in the theory in time.</summary>
public static class StabilityStudy
{
    /// <summary>Tries the case's <c>stability.stripes</c>, or else seeks the edges of the stable band.</summary>
    /// <exception cref="InputException">The case has no stripes, or they are too thin for the grid.</exception>
    public static StabilityResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        StudyContext.Run<StabilityResult>(caseFile, options, context =>
        {
            EvolutionSettings model = Validate(caseFile);
            context.Folder?.Reserve(OutputPart.Stability, caseFile.Resolved);
            return () => new(caseFile, model.Lattice.Ly, Search(model, caseFile.Stability.Counts, context), context);
        });

    /// <summary>The model, turned so that T varies along x.</summary>
    private static EvolutionSettings Validate(CaseFile caseFile)
    {
        var orientation = Orientation.Of(caseFile.Lattice, caseFile.Temperature);
        EvolutionSettings model = caseFile.TheoryInTime with
        {
            Lattice = orientation.Turn(caseFile.Lattice),
            Temperature = orientation.Turn(caseFile.Temperature),
            Spacing = caseFile.Stability.Spacing,
        };
        EvolutionSection.Validate(model, caseFile.Document, StabilitySection.SpacingKey);
        if (model.Temperature.DependsOnY || !model.IsDriven || !LatticeGasLaw.HasTwoPhases(model.Temperature.Minimum))
        {
            throw new InputException($"{caseFile.Document.Path}: stripes need the nonequilibrium dynamics, and a T that varies "
                + "along one axis and falls below T_c. For any other case, use `macrotheory evolve`.");
        }

        int most = StableBand.MostStripes(model);
        return caseFile.Stability.Counts.All(count => count <= most) ? model : throw caseFile.Document.Error(
            StabilitySection.StripesKey, $"has more stripes than the grid can hold: at most {most}, or lower stability.spacing");
    }

    private static List<StripeStability> Search(EvolutionSettings model, IReadOnlyList<int> given, StudyContext context)
    {
        List<StripeStability> tried = [];
        Try(given.Count > 0 ? [.. given.Distinct()] : [.. StableBand.FirstCounts(model)]);
        while (given.Count == 0 && StableBand.NextCounts(tried, StableBand.MostStripes(model)).ToArray() is [_, ..] counts)
        {
            Try(counts);
        }

        if (model.Spacing is { } spacing && Resolution.FinerThan(spacing, model) is { } wanted)
        {
            context.Warn(FormattableString.Invariant(
                $"stability.spacing = {spacing} is too coarse for the coldest zone. Set it to {wanted:G2} or less."));
        }

        return tried;

        void Try(int[] counts)
        {
            using var progress = context.Begin($"Trying N = {string.Join(", ", counts)}");
            int before = tried.Count;
            SideBySide.ForEach(counts, context.Threads, count =>
            {
                var stability = StripeStability.Of(model, count, context.Cancellation);
                lock (tried)
                {
                    tried.Add(stability);
                    progress.Report((double)(tried.Count - before) / counts.Length);
                }
            });
            tried.Sort((first, second) => first.Count.CompareTo(second.Count));
        }
    }
}
