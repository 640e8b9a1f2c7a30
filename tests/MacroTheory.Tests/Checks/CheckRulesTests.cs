using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MathNet.Numerics.Distributions;

namespace MacroTheory.Tests.Checks;

public class CheckRulesTests
{
    [TestCase(double.NaN, 0.1, 0.1)]
    [TestCase(0.1, double.NaN, 0.1)]
    [TestCase(0.1, 0.1, double.NaN)]
    [TestCase(0.1, 0.1, double.PositiveInfinity)]
    public void WhatIsNoNumberDecidesNothing(double value, double allowance, double margin)
    {
        var result = CheckRules.Judge(Check.Mass, value, allowance, margin, double.PositiveInfinity, "Found");
        Assert.That((result.Verdict, result.Value), Is.EqualTo((Verdict.Inconclusive, (double?)null)));
    }

    [TestCase(0.022, true)]
    [TestCase(0.002, false)]
    public void APassThatIsManyStandardErrorsOffSaysSo(double value, bool saysSo)
    {
        var result = CheckRules.Judge(Check.Mass, value, 0.03, 0.003, 1, "Found", standardError: 0.001);
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(result.StandardErrors, Is.EqualTo(1000 * value).Within(1e-9));
        Assert.That(result.Reason.Contains("standard errors", StringComparison.Ordinal), Is.EqualTo(saysSo));
    }

    [TestCase(2, 5e-3)]
    [TestCase(3, 5e-4)]
    [TestCase(5, 5e-6)]
    [TestCase(9, 5e-7)]
    public void RoundingIsHalfTheLastDecimalEvenInSinglePrecision(int decimals, double expected)
    {
        double[] values = [.. Enumerable.Range(1, 50).Select(x => Math.Round(Math.Sin(x / 50.0), decimals))];
        Assert.That(PrintedPrecision.Of(values.All), Is.EqualTo(expected).Within(1e-12));
        Assert.That(PrintedPrecision.Of(values.Select(value => (double)(float)value).All), Is.EqualTo(expected).Within(1e-12));
    }

    [Test]
    public void TheMarginOfAnRmsIsExceededAboutAsRarelyAsItShouldBe()
    {
        const int Trials = 2000, Points = 4;
        var noise = new Normal(0, 0.01, new Random(1));
        var bath = TemperatureProfile.Uniform(1);
        int exceeded = Enumerable.Range(0, Trials).Count(_ =>
        {
            List<double[]> samples = [.. Enumerable.Range(0, 32).Select(_ => noise.Samples().Take(Points).ToArray())];
            var data = new Observation(new Lattice(Points, 1), Observation.SitePositions(Points), Observation.Mean(samples));
            var curve = CurveBinning.Of(data with { Samples = samples }, bath);
            double margin = curve.RmsConfidence(curve.Bins, 2) * curve.TypicalError(curve.Bins);
            return DensityCurve.Rms(curve.Bins, bin => bin.Density) > margin;
        });

        // Two standard errors are exceeded in 4.55% of trials: 91 ± 9.3.
        Assert.That(exceeded, Is.EqualTo(91).Within(4 * 9.3));
    }

    // Two lines round a 120 × 160 torus: along x, or along its diagonal of 200 sites.
    [TestCase(0, 2 * 120)]
    [TestCase(1, 2 * 200)]
    public void StraightIsothermsHaveTheirOwnLength(int tilt, double length)
    {
        var lattice = new Lattice(120, 160);
        var bath = TemperatureProfile.FromFunction((u, v) => 0.4 + (0.2 * double.SinPi(2 * (v + (tilt * u)))));
        var boundary = ZoneBoundary.Of(Prediction.Nonequilibrium(bath, 0.8, Closure.Fick), lattice, new());
        Assert.That(boundary.AreaPerSite * lattice.Sites, Is.EqualTo(length).Within(0.5).Percent);
    }

    [Test]
    public void ARoundIsothermHasTheLengthOfItsCircle()
    {
        var prediction = Prediction.Nonequilibrium(TemperatureProfile.Dip(0.4, 0.15), 0.8, Closure.Fick);
        var boundary = ZoneBoundary.Of(prediction, new Lattice(100, 100), new());
        double radius = 100 * Math.Sqrt((1 - prediction.Omega0Fraction) / Math.PI);
        Assert.That(boundary.AreaPerSite * 100 * 100, Is.EqualTo(2 * Math.PI * radius).Within(1).Percent);
    }
}
