namespace MacroTheory.Studies.Scans;

/// <summary>The results at one point of a scan.</summary>
/// <param name="Folder">The point's own output folder, relative to the scan's.</param>
/// <param name="Results">What <c>run</c> would give for it.</param>
public sealed record ScanPointResults(string Folder, IReadOnlyList<CaseResult> Results);

/// <summary>What <c>scan</c> does: a case at every point of its <c>[scan]</c>.</summary>
public static class ScanStudy
{
    /// <summary>Simulates what is missing, on this machine, evaluates every point, and fits the power laws.</summary>
    /// <param name="plan">The scan.</param>
    /// <param name="options">How to run.</param>
    /// <param name="pointFinished">Gets each point's full results, of which the scan itself keeps only the numbers.</param>
    /// <exception cref="InputException">A point is unusable, or the folder holds a different simulation.</exception>
    public static ScanResult Run(ScanPlan plan, StudyOptions? options = null, Action<ScanPointResults>? pointFinished = null) =>
        new Scan(plan, new StudyContext(options)).Run(pointFinished);

    /// <summary>What is left to simulate, and its cost on this machine. Nothing is written.</summary>
    /// <exception cref="InputException">A point is unusable, or the folder holds a different simulation.</exception>
    public static ScanEstimate Estimate(ScanPlan plan, StudyOptions? options = null)
    {
        var context = new StudyContext(options);
        var estimate = new ScanEstimate(new Scan(plan, context).Points, context);
        foreach (string advice in estimate.Pending.Select(task => task.Plan.Advice).OfType<string>().Distinct())
        {
            context.Note(advice);
        }

        return estimate;
    }
}
