using MacroTheory.Evolution;
using MacroTheory.Model;

namespace MacroTheory.Tests.Evolution;

public class StripeStabilityTests
{
    private static readonly TemperatureProfile Bath = TemperatureProfile.Sine(0.42, 0.12);
    private static readonly EvolutionSettings Model = new(new Lattice(64, 96), Bath) { Spacing = 1 };

    [TestCase(6, 1)]
    [TestCase(6, 3)]
    [TestCase(5, 2)]
    public void AWaveIsFoundAndRescaledWithoutTouchingTheOthers(int periods, int mode)
    {
        double[] plane = Plane(0.3);
        var wave = new BlochWave(plane, periods, mode);
        wave.Rescale(plane, 2 * wave.Amplitude);
        Assert.That(plane, Is.EqualTo(Plane(0.6)).Within(1e-14));

        double[] Plane(double height) =>
        [
            .. from period in Enumerable.Range(0, periods)
               from cell in Enumerable.Range(0, 4)
               let phase = 2 * Math.PI * period / periods
               select cell + (height * Math.Cos((mode * phase) + cell)) + Math.Sin(((mode == 1 ? 2 : 1) * phase) - cell),
        ];
    }

    /// <summary>The peer is a plain run from unequal stripes, with no linearization, no modes and no rescaling.</summary>
    [Test]
    [Explicit]
    [Category("Long")]
    public void TheSlowestRateIsThatAtWhichUnequalStripesBecomeEqual()
    {
        var stability = StripeStability.Of(Model, 4);
        Field equal = EvolutionRun.Start(Model with { Start = EvolutionStart.Stripes, StartStripes = 4, Sweeps = 500_000 })
            .Finish().Final.Density;
        var bunched = Field.From(equal.Lattice, (x, y) => equal.Interpolate(x, y + double.SinPi(2.0 * y / equal.Lattice.Ly)));
        var (early, late) = (Inequality(5 / -stability.Rate.Value), Inequality(6 / -stability.Rate.Value));
        Assert.That((stability.Fate, stability.Mode), Is.EqualTo((StripeFate.Stable, 1)));
        Assert.That(Math.Log(early / late), Is.EqualTo(1).Within(0.1));

        double Inequality(double sweeps)
        {
            var settings = Model with { Start = EvolutionStart.File, StartDensity = bunched, Sweeps = (long)sweeps };
            Field end = EvolutionRun.Start(settings).Finish().Final.Density;
            return Math.Sqrt(Field.From(end.Lattice, (x, y) => Math.Pow(end[x, y] - end[x, y + 48], 2)).Values.Average());
        }
    }

    [TestCase(1, "Splits")]
    [TestCase(7, "Stable")]
    [TestCase(20, "Merges")]
    public void StripesThatAreTooWideSplitAndThoseTooNarrowMerge(int count, string fate) =>
        Assert.That(StripeStability.Of(new(new Lattice(100, 200), Bath), count).Fate.ToString(), Is.EqualTo(fate));

    [Test]
    public void TheSearchClosesInOnBothEdgesOfABand()
    {
        List<StripeStability> tried = [Made(8), Made(12)];
        while (StableBand.NextCounts(tried, most: 100).ToArray() is [_, ..] counts)
        {
            tried = [.. tried.Concat(counts.Select(Made)).OrderBy(one => one.Count)];
        }

        int[] all = [.. tried.Select(one => one.Count)];
        Assert.That(all, Is.Unique.And.SupersetOf(new[] { 4, 5, 17, 18 }).And.Length.LessThan(12));

        static StripeStability Made(int count) =>
            new(count, 1, count is >= 5 and <= 17 ? StripeFate.Stable : StripeFate.Merges);
    }
}
