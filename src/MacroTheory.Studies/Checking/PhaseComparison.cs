using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Checking;

/// <summary>The part of <c>check</c> that holds the density of each phase against the PDE in the data's own domains.</summary>
internal sealed class PhaseComparison
{
    private PhaseComparison(CaseFile caseFile, Observation observation, PhaseDensities data, StudyContext context)
    {
        Data = data;
        if (data.Zones.Count == 0)
        {
            Check[] open = [Check.MaximumPrinciple, Check.InterfaceDensity, Check.BulkDensity];
            Findings = [.. open.Select(check => new Finding(check.Inconclusive(PhaseChecks.NoBulk(data))))];
            return;
        }

        var checks = new PhaseChecks(data, caseFile.Check);
        var options = caseFile.Stripes.Options with { Threads = context.Threads };
        var defaults = new StripeOptions { Threads = context.Threads, Filling = options.Filling };
        var shape = new PhasePrediction(observation, data, TransportLaw.Fick(1), defaults);
        List<Finding> onBulk = [];
        foreach (var solver in ClosureSolver.All(caseFile, context))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var theory = caseFile.Predictions.FirstOrDefault(prediction => prediction.Name == solver.Closure.Name);
            try
            {
                // A constant D drops out of the equations.
                bool isSolved = solver.Law.ConstantConductance is not null && options == defaults;
                var prediction = isSolved ? shape : new PhasePrediction(observation, data, solver.Law, options);
                Closures.Add((solver.Closure, prediction));
                onBulk.Add(new(checks.BulkDensity(prediction), theory));
            }
            catch (ConvergenceException error)
            {
                onBulk.Add(new(Check.BulkDensity.Inconclusive(error.Message), theory));
            }
        }

        Findings = [new(checks.MaximumPrinciple()), new(checks.InterfaceDensity(shape)), .. onBulk];
    }

    public PhaseDensities Data { get; }

    /// <summary>What each closure predicts.</summary>
    public List<(ClosureModel Closure, PhasePrediction Prediction)> Closures { get; } = [];

    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The comparison; null if the data has no snapshots, or they have no interface below T_c.</summary>
    public static PhaseComparison? Of(CaseFile caseFile, Observation observation, StudyContext context)
    {
        var temperature = caseFile.Temperature;
        if (temperature.Minimum >= Ising.CriticalTemperature || observation.CensusAt(temperature) is not { } census)
        {
            return null;
        }

        var data = new PhaseDensities(census, temperature, caseFile.Check.InterfaceWidth);
        bool hasInterface = data.AllZones.Any(zone => zone.Temperature < Ising.CriticalTemperature && data.HasInterface(zone));
        return hasInterface ? new PhaseComparison(caseFile, observation, data, context) : null;
    }

    public PhasesEntry Summarize()
    {
        var deep = Data.DeeperHalf(Data.Coldest);
        return new(
            Data.Census.Snapshots,
            Excess(deep),
            Excess(deep.FindAll(bin => bin.Dense)),
            Excess(deep.FindAll(bin => !bin.Dense)),
            Closures.ByName(one => one.Closure.Name, one => Data.Excess(deep, one.Prediction.Defects)));

        Estimate Excess(List<PhaseBin> bins) => bins.Count > 0 && Data.Ratio(bins, PhaseDensities.AtCoexistence) is var ratio
            ? new(ratio.Value - 1, ratio.Error)
            : new(double.NaN, double.NaN);
    }
}
