using MacroTheory.Ensembles;
using MacroTheory.Measurements;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Tests.Ensembles;

public class EnsembleTests
{
    [Test]
    public void ErrorsComeFromTheSpreadBetweenRealizations()
    {
        Assert.That(WithCurrents(1, 2, 6).Current.Value, Is.EqualTo(3));
        Assert.That(WithCurrents(1, 2, 6).Current.Error, Is.EqualTo(Math.Sqrt(7.0 / 3)).Within(1e-12));
        Assert.That(WithCurrents(4).Current, Is.EqualTo(new Estimate(4, 0.01)), "a single run keeps its own error");
    }

    [Test]
    public void TheStructureFactorKeepsOnlyTheMostCommonStripeCount()
    {
        var ensemble = new Ensemble(
        [
            new() { ModalStripeCount = 3, StructureCut = [0, 0, 0, 900] },
            new() { ModalStripeCount = 2, StructureCut = [50, 1, 10, 0] },
            new() { ModalStripeCount = 2, StructureCut = [50, 1, 14, 0] },
            new() { ModalStripeCount = 1, StructureCut = [0, 900, 0, 0] },
        ]);
        Assert.That((ensemble.ModalStripeCount, ensemble.FractionKept), Is.EqualTo((2, 0.5)));
        Assert.That(ensemble.StructureCut.Select(mean => mean.Value), Is.EqualTo(new[] { 50, 1, 12, 0 }));
        Assert.That(ensemble.StructurePeak, Is.EqualTo((2, new Estimate(12, 2))));
    }

    [Test]
    public void TheLocalSlopeShowsACurveThatBends()
    {
        PowerLaw law = Fit((40, WithCurrents(2)), (10, WithCurrents(8)), (20, WithCurrents(8)), (5, WithCurrents(-1)));
        Assert.That(law.Sizes, Is.EqualTo(new[] { 10, 20, 40 }));
        Assert.That(law.Exponent.Value, Is.EqualTo(-1).Within(1e-12));
        Assert.That(law.LocalSlope.Value, Is.EqualTo(-2).Within(1e-12));
        Assert.That(law.At(20), Is.EqualTo(Math.Cbrt(128)).Within(1e-12));
        Assert.That(law.Exponent.Error, Is.NaN, "single realizations have no spread");
    }

    [Test]
    public void TheBootstrapErrorMatchesTheExactErrorOfTheSlope()
    {
        const int Trials = 150, Realizations = 3;
        const double Noise = 0.05;
        double[] sizes = [10, 20, 40, 80];
        var normal = new Normal(1, Noise, new Random(3));
        Ensemble Draw(double size) => WithCurrents([.. normal.Samples().Take(Realizations).Select(x => x * Math.Sqrt(size))]);
        Estimate[] exponents =
            [.. Enumerable.Range(0, Trials).Select(_ => Fit([.. sizes.Select(size => (size, Draw(size)))]).Exponent)];

        // The variance of a least-squares slope is σ² / Σ (x − x̄)². Drawing n, not n − 1, would give 2/3 of it.
        double exact = Noise * Noise / Realizations / (sizes.Length * sizes.Select(size => Math.Log(size)).PopulationVariance());
        Estimate variance = Estimate.OfIndependent([.. exponents.Select(exponent => exponent.Error * exponent.Error)]);
        Assert.That(variance.Value, Is.EqualTo(exact).Within(3.5 * variance.Error));
        Assert.That(exponents.Average(exponent => exponent.Value), Is.EqualTo(0.5).Within(3.5 * Math.Sqrt(exact / Trials)));
    }

    private static Ensemble WithCurrents(params double[] currents) =>
        new([.. currents.Select(current => new RealizationRecord { Current = new Estimate(current, 0.01) })]);

    private static PowerLaw Fit(params (double Size, Ensemble Ensemble)[] points) =>
        PowerLaw.Of(points.Select(point => new SizedMean(
            point.Size,
            point.Ensemble.Current.Value,
            point.Ensemble.Realizations.Count > 1 ? random => point.Ensemble.Resample(random).Current.Value : null)));
}
