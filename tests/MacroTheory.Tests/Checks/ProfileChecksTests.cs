using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;
using MathNet.Numerics.Distributions;

namespace MacroTheory.Tests.Checks;

/// <summary>The rules that hold where there is no steady shape, on the macroscopic profile with planted faults.</summary>
public class ProfileChecksTests
{
    // Computed by independent code for T = 0.42 ± 0.12 and filling 0.7.
    private const double Plateau = 0.97826984, Edge = 0.45050906;

    private static readonly Lattice Lattice = new(600, 1200);
    private static readonly TemperatureProfile Bath = TemperatureProfile.Sine(0.42, 0.12);
    private static readonly Prediction Fick = Prediction.Nonequilibrium(Bath, 0.7, Closure.Fick);

    private static IEnumerable<TestCaseData> Faults =>
    [
        Fault(u => Clean(u) + (IsHot(u) ? 0.012 : 0), "plateau-level", "mu-profile", "profile"),
        Fault(u => Clean(u) + (IsHot(u) ? 0.004 * double.SinPi(16 * u) : 0), "plateau-flatness", "profile"),
        Fault(u => Clean(u) + (IsHot(u) ? 0 : 0.1 * double.SinPi(2 * u)), "cold-zone-density"),
        Fault(u => Clean(u - 0.04), "omega0-boundary"),
    ];

    [Test]
    public void TheReferenceProfilePassesWithRoundedEdgesAndNoise()
    {
        var noise = new Normal(0, 1e-4, new Random(1));
        var observation = Profile(u => Enumerable.Range(-4, 9).Average(x => Clean(u + (x / 600.0))) + noise.Sample());
        var verdicts = Verdicts(observation with { Errors = [.. observation.Profile.Select(_ => 1e-4)] }, Fick);
        Assert.That(
            verdicts.Where(pair => pair.Key is not ("local-equilibrium" or "mass" or "profile")).Select(pair => pair.Value),
            Is.All.EqualTo(Verdict.Pass));

        // Without a shape, the density is left open in the cold zone, which is most of this box.
        Assert.That(verdicts["profile"], Is.EqualTo(Verdict.Inconclusive));
        Assert.That(verdicts["local-equilibrium"], Is.EqualTo(Verdict.Inconclusive));
    }

    [TestCaseSource(nameof(Faults))]
    public void EachCheckCatchesItsFaultAndNoOther(Func<double, double> density, string[] failing)
    {
        var mirrored = Prediction.Nonequilibrium(Bath, 0.3, Closure.Fick);
        foreach (var verdicts in new[] { Verdicts(Profile(density), Fick), Verdicts(Profile(u => 1 - density(u)), mirrored) })
        {
            Assert.That(
                verdicts.Where(pair => pair.Value == Verdict.Fail && pair.Key != "mass").Select(pair => pair.Key),
                Is.EquivalentTo(failing));
        }
    }

    [TestCase(0.7, Verdict.Pass)]
    [TestCase(0.701, Verdict.Fail)]
    public void MassIsHeldAgainstTheFilling(double mean, Verdict verdict) =>
        Assert.That(Verdicts(Profile(u => mean + (0.2 * double.SinPi(2 * u))), Fick)["mass"], Is.EqualTo(verdict));

    [Test]
    public void LargeErrorsDecideNothing()
    {
        var verdicts = Verdicts(Profile(Clean) with { Errors = [.. Enumerable.Repeat(0.1, Lattice.Lx)] }, Fick);
        verdicts.Remove("mass");
        Assert.That(verdicts.Values, Is.All.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void RoughnessRecoversTheErrorOfConservedNoise()
    {
        var noise = new Normal(0, 1e-5, new Random(2));
        var estimates = Enumerable.Range(0, 100).Select(_ =>
        {
            double[] steps = [.. noise.Samples().Take(Lattice.Lx)];
            double drift = steps.Average(), walk = 0;
            double[] bridge = Array.ConvertAll(steps, step => walk += step - drift);
            double offset = 0.7 - bridge.Average();
            var curve = CurveBinning.Of(
                Profile(_ => 0) with { Profile = Array.ConvertAll(bridge, value => value + offset) }, Bath);
            return curve.MeanDensity(curve.Hottest(0.02));
        }).ToList();

        // The rms of 100 standard normal numbers has the error 0.07.
        Assert.That(
            Math.Sqrt(estimates.Average(mean => Math.Pow((mean.Value - 0.7) / mean.Error, 2))), Is.EqualTo(1).Within(0.21));
    }

    [Test]
    public void ChecksThatNeedAnOpenDensityDoNotApply()
    {
        var verdicts = Verdicts(Profile(Clean), Prediction.Equilibrium(Bath, 0.7, Dynamics.Equilibrium));
        Assert.That(
            verdicts.Where(pair => pair.Key is not ("local-equilibrium" or "mass")).Select(pair => pair.Value),
            Is.All.EqualTo(Verdict.NotApplicable));
    }

    [TestCase(0, Verdict.Pass)]
    [TestCase(-0.05, Verdict.Fail)]
    public void RadialFieldsAreComparedAlongTheRadius(double fault, Verdict verdict)
    {
        var prediction = Prediction.Nonequilibrium(TemperatureProfile.Dip(0.4, 0.15), 0.8, Closure.Fick);
        var field = prediction.OnSites(new Lattice(150, 120), t => prediction.Density(t) + (prediction.InOmega0(t) ? fault : 0));
        var assessment = Assessment.Of(Observation.Of(field), [prediction], new());
        Assert.That(assessment.Curve.Axis, Is.EqualTo(CurveAxis.Radius));
        Assert.That(
            assessment.Findings.Single(finding => finding.Result.Name == "plateau-level").Result.Verdict, Is.EqualTo(verdict));
    }

    [Test]
    public void InterfaceScalesHaveTheirExactLimits()
    {
        Assert.That(InterfaceScales.Tension(0.01), Is.EqualTo(2 * Ising.Coupling).Within(1e-12));
        double t = 1e-4, amplitude = 1 / (4 * Math.Asinh(1));
        Assert.That(
            InterfaceScales.CorrelationLength(Ising.CriticalTemperature * (1 - t)) * t,
            Is.EqualTo(amplitude).Within(0.1).Percent);

        // At T_c the gradient alone sets the width: w² = 2 ξ₀ T_c / |∇T|.
        Assert.That(
            InterfaceScales.Width(Ising.CriticalTemperature, 1e-6, 1e4),
            Is.EqualTo(Math.Sqrt(2 * amplitude * Ising.CriticalTemperature / 1e-6)).Within(0.2).Percent);
    }

    private static bool IsHot(double u) => Bath.At(u) > Edge;

    private static double Clean(double u) => IsHot(u) ? Plateau : 0.5;

    private static TestCaseData Fault(Func<double, double> density, params string[] failing) =>
        new TestCaseData(density, failing).SetArgDisplayNames(failing[0]);

    private static Observation Profile(Func<double, double> density)
    {
        double[] positions = Observation.SitePositions(Lattice.Lx);
        return new Observation(Lattice, positions, Array.ConvertAll(positions, u => density(u))) { Rounding = 5e-7 };
    }

    private static Dictionary<string, Verdict> Verdicts(Observation observation, Prediction prediction) =>
        Assessment.Of(observation, [prediction], new() { InterfaceModel = null })
            .Findings.Where(finding => finding.Result.Name is not ("shape" or "local-temperature"))
            .ToDictionary(finding => finding.Result.Name, finding => finding.Result.Verdict);
}
