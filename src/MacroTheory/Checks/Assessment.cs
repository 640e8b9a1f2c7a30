using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>A verdict, and the prediction that it is about; none if it holds for every closure.</summary>
internal sealed record Finding(CheckResult Result, Prediction? Prediction = null);

/// <summary>Everything that the theory has to say about one observation.</summary>
/// <param name="Curve">The observed density, along the axis that suits the temperature profile.</param>
/// <param name="Comparisons">The curve against each prediction.</param>
/// <param name="Findings">The verdicts.</param>
internal sealed record Assessment(DensityCurve Curve, IReadOnlyList<Comparison> Comparisons, IReadOnlyList<Finding> Findings)
{
    public const string Mass = "mass";

    /// <summary>A sum in single precision, or a filling typed to four decimals, misses by this much.</summary>
    private const double MassPrecision = 1e-4;

    public StripeNumber Stripes => Comparisons[0].Stripes;

    /// <param name="observation">The data.</param>
    /// <param name="predictions">One or more predictions for one temperature profile and filling.</param>
    /// <param name="rules">The constants of the verdicts.</param>
    public static Assessment Of(Observation observation, IReadOnlyList<Prediction> predictions, CheckRules rules)
    {
        var profile = OfProfile(observation, predictions, rules);
        var localEquilibrium = LocalEquilibriumOfData.Check(
            observation, predictions[0].Temperature, rules, isDriven: predictions[0].Model is not null);
        return profile with { Findings = [.. profile.Findings, new(localEquilibrium)] };
    }

    /// <summary>As <see cref="Of"/>, with only the verdicts on the curve.</summary>
    public static Assessment OfProfile(Observation observation, IReadOnlyList<Prediction> predictions, CheckRules rules)
    {
        var temperature = predictions[0].Temperature;
        var curve = CurveBinning.Of(observation, temperature);
        var stripes = StripeNumber.Of(observation, temperature, rules);
        ShapePrediction.SolveAhead(predictions, observation.Lattice, stripes, rules);
        var comparisons = predictions.Select(one => new Comparison(one, observation, curve, stripes, rules)).ToList();
        return new Assessment(curve, comparisons, [
            new(CheckMass(observation, curve, predictions[0].Filling)),
            .. comparisons.SelectMany(
                comparison => new ProfileChecks(comparison).All().Select(result => new Finding(result, comparison.Prediction))),
        ]);
    }

    /// <summary>Whether a verdict is one of those of <see cref="OfProfile"/>.</summary>
    public static bool IsOnProfile(CheckResult result) => result.Name == Mass || ProfileChecks.Names.Contains(result.Name);

    /// <summary>The data's stripes averaged into one period; null if it shows none, or no closure has a shape.</summary>
    public Field? MeanStripe() =>
        Comparisons.FirstOrDefault(one => one.Shape is not null) is { Shape.Steady.Problem: var problem } comparison
            ? StripeCell.Of(comparison.Observation, problem.Period, problem.MinorityIsDense)
            : null;

    /// <summary>The dynamics conserves particles exactly, so there is no statistical margin.</summary>
    private static CheckResult CheckMass(Observation observation, DensityCurve curve, double filling)
    {
        if (curve.Coverage < 0.99)
        {
            return Undecided(Mass, "The data covers only a part of the box.");
        }

        // A profile with fewer points than sites can misplace each change of the density by half a step.
        var bins = curve.Bins;
        double quadrature = curve.Axis == CurveAxis.X && bins.Count < observation.Lattice.Lx
            ? bins.Sum(bin => bin.Area * Math.Abs(bins[(bin.Index + 1) % bins.Count].Density - bin.Density)) / 2
            : 0;
        double mass = DensityCurve.Mean(bins, bin => bin.Density), gap = Math.Abs(mass - filling);
        double allowance = MassPrecision + (1.0 / observation.Lattice.Sites) + observation.Rounding + quadrature;
        var result = Judge(
            Mass, gap, allowance, 0, 0.5, $"The mean density is {Density(mass)} and the case's filling is {Density(filling)}");
        return result.Verdict == Verdict.Fail
            ? result with { Reason = $"{result.Reason} The other verdicts assume the case's filling: is this the right case?" }
            : result;
    }
}
