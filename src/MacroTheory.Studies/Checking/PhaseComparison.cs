using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Studies.Checking;

/// <summary>The part of <c>check</c> that holds the density of each phase against the PDE in the data's own domains.</summary>
internal sealed class PhaseComparison
{
    private PhaseComparison(CaseFile caseFile, Observation observation, PhaseDensities data, StudyContext context)
    {
        Data = data;
        if (data.Zones.Count == 0)
        {
            string[] names = [MaximumPrincipleCheck.Name, InterfaceChecks.DensityName, PhaseChecks.BulkName];
            Findings = [.. names.Select(name => new Finding(CheckRules.Undecided(name, PhaseChecks.NoBulk(data))))];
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
                onBulk.Add(new(CheckRules.Undecided(PhaseChecks.BulkName, error.Message), theory));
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

    /// <summary>The summary's <c>phases</c>. A number is null where the coldest line has no bulk to measure it in.</summary>
    public JsonObject ToJson()
    {
        var deep = Data.DeeperHalf(Data.Coldest);
        var json = new JsonObject { ["snapshots"] = Data.Census.Snapshots };
        AddExcess("excess_at_coldest", deep);
        AddExcess("dense_excess_at_coldest", deep.FindAll(bin => bin.Dense));
        AddExcess("dilute_excess_at_coldest", deep.FindAll(bin => !bin.Dense));
        json["predicted_excess_at_coldest"] =
            SummaryJson.ByName(Closures, one => one.Closure.Name, one => Data.Excess(deep, one.Prediction.Defects));
        return json;

        void AddExcess(string name, List<PhaseBin> bins)
        {
            var ratio = bins.Count > 0 ? Data.Ratio(bins, PhaseDensities.AtCoexistence) : null;
            (json[name], json[name + "_error"]) = (ratio?.Value - 1, ratio?.Error);
        }
    }
}
