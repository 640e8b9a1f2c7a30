using MacroTheory.Measurements;
using MacroTheory.Reports.Text;

namespace MacroTheory.Tests.Files.Output;

public class RoundingTests
{
    [TestCase(-0.358664, 0.00193, "-0.3587 ± 0.0019")]
    [TestCase(2.53333e-4, 2.5e-5, "(2.53 ± 0.25)e-4")]
    [TestCase(1e-6, 6.6e-4, "(0.0 ± 6.6)e-4")]
    [TestCase(1369.89, 96, "1370 ± 96")]
    [TestCase(13, 0, "13 ± 0")]
    [TestCase(194.08912, double.NaN, "194.089")]
    public void KeepsTwoDigitsOfTheError(double value, double error, string expected) =>
        Assert.That(Rounding.Show(new Estimate(value, error)), Is.EqualTo(expected));
}
