using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Checks;

/// <summary>A verdict, and the prediction that it is about; none if it holds for every closure.</summary>
internal sealed record Finding(CheckResult Result, Prediction? Prediction = null)
{
    public bool BearsOn(Prediction prediction) => (Prediction ?? prediction) == prediction;
}

/// <summary>The verdicts on one observation, each on the assumption that it is steady and that T is smooth.</summary>
/// <param name="Curve">The observed density, along the axis that suits the temperature profile.</param>
/// <param name="Comparisons">The curve against each prediction.</param>
/// <param name="Temperature">What the snapshots say of T.</param>
/// <param name="Findings">The verdicts.</param>
internal sealed record Assessment(
    DensityCurve Curve, IReadOnlyList<Comparison> Comparisons, TemperatureCheck Temperature, IReadOnlyList<Finding> Findings)
{
    public StripeNumber Stripes => Comparisons[0].Stripes;

    public Observation Observation => Comparisons[0].Observation;

    public TemperatureProfile Bath => Comparisons[0].Prediction.Temperature;

    public CheckResult Mass => Findings.First(finding => finding.Result.Check == Check.Mass).Result;

    /// <param name="observation">The data.</param>
    /// <param name="predictions">One or more predictions for one temperature profile and filling.</param>
    /// <param name="rules">The constants of the verdicts.</param>
    /// <param name="threads">How many steady shapes may be solved at once.</param>
    public static Assessment Of(Observation observation, IReadOnlyList<Prediction> predictions, CheckRules rules, int threads = 1)
    {
        var quick = WithoutPhases(observation, predictions, rules, threads);
        var localEquilibrium = LocalEquilibriumOfData.Of(
            observation, predictions[0].Temperature, rules, isDriven: predictions[0].Model is not null);
        return quick.With([new(localEquilibrium)]);
    }

    /// <summary>As <see cref="Of"/>, without the verdicts for which the PDE must be solved in the data's domains.</summary>
    public static Assessment WithoutPhases(
        Observation observation, IReadOnlyList<Prediction> predictions, CheckRules rules, int threads = 1)
    {
        var bath = predictions[0].Temperature;
        var curve = CurveBinning.Of(observation, bath);
        var stripes = StripeNumber.Of(observation, bath, rules);
        ShapePrediction.SolveAhead(predictions, observation.Lattice, stripes, rules, threads);
        var comparisons = predictions.Select(one => new Comparison(one, observation, curve, stripes, rules)).ToList();
        var temperature = TemperatureCheck.Of(observation, bath, rules);
        return new Assessment(curve, comparisons, temperature, [
            new(MassCheck.Of(observation, curve, predictions[0].Filling)),
            .. comparisons.SelectMany(
                comparison => new ProfileChecks(comparison).All().Select(result => new Finding(result, comparison.Prediction))),
            new(temperature.Result),
        ]);
    }

    public Assessment With(IEnumerable<Finding> more) => this with { Findings = [.. Findings, .. more] };

    /// <summary>Whether a check that bears on a prediction has failed, other than as the theory itself expects.</summary>
    public bool Contradicts(Prediction prediction) =>
        Findings.Any(finding => finding.BearsOn(prediction) && finding.Result.IsUnexpectedFailure);

    /// <summary>
    /// Whether the data has passed a test of this prediction that it could have failed. Where the theory says no more about the
    /// density than mass and symmetry do, its content is local equilibrium, and the thermometer is that test.
    /// </summary>
    public bool Supports(Comparison comparison)
    {
        var prediction = comparison.Prediction;
        bool hasTheTemperature = Temperature.Result.Verdict == Verdict.Pass;
        var passed = Findings.Where(finding => finding.Prediction == prediction && finding.Result.Verdict == Verdict.Pass)
            .Select(finding => finding.Result.Check).Where(check => check.Bearing == Bearing.Test).ToList();

        // On a small lattice the plateau's tolerance can be too wide to fail anything. Lesser passes must not cover that up.
        double plateauGap = Math.Abs(comparison.SimulatedPlateau.Value - comparison.ExpectedPlateau);
        bool isPlateauFar = plateauGap > CheckRules.Resolution * comparison.Contrast;
        if (isPlateauFar && !passed.Contains(Check.Profile) && !passed.Contains(Check.PlateauLevel))
        {
            return false;
        }

        return comparison.IsFeatureless
            ? hasTheTemperature || passed.Contains(Check.BulkDensity)
            : passed.Count > 0 || (prediction.LeavesDensityOpen && hasTheTemperature);
    }

    /// <summary>The data's stripes averaged into one period; null if it shows none, or no closure has a shape.</summary>
    public Field? MeanStripe() =>
        Comparisons.FirstOrDefault(one => one.Shape is not null) is { Shape.Steady.Problem: var problem }
            ? StripeCell.Of(Observation, problem.Period, problem.MinorityIsDense)
            : null;
}
