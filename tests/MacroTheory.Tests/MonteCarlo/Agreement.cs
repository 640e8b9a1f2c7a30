using MacroTheory.Measurements;

namespace MacroTheory.Tests.MonteCarlo;

/// <summary>
/// Statistical comparisons. Each allows four standard errors, and says how small those must be for it to mean something.
/// </summary>
internal static class Agreement
{
    public static void With(Estimate measured, double exact, double largestError, string what) =>
        With(measured, new Estimate(exact, 0), largestError, what);

    public static void With(Estimate first, Estimate second, double largestError, string what)
    {
        double error = double.Hypot(first.Error, second.Error);
        TestContext.Out.WriteLine($"{what}: {first.Value:G6} ± {first.Error:G2} against {second.Value:G6} ± {second.Error:G2}");
        Assert.That(error, Is.LessThan(largestError), $"the error of {what}");
        Assert.That(first.Value, Is.EqualTo(second.Value).Within(4 * error), what);
    }
}
