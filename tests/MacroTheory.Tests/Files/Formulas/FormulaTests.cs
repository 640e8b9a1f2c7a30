using MacroTheory.Files.Formulas;

namespace MacroTheory.Tests.Files.Formulas;

public class FormulaTests
{
    [TestCase("u^2", 9)]
    [TestCase("-u^2", -9)]
    [TestCase("2^3^2", 512)]
    [TestCase("2**-1", 0.5)]
    [TestCase("1/2", 0.5)]
    [TestCase("1 + u^2 * 2", 19)]
    [TestCase("8/4/2 - 1 - 1", -1)]
    [TestCase("sin(2*pi*v)", 1)]
    [TestCase("SIN(2·π×V) − .5e0", 0.5)]
    [TestCase("4000000000 * 4000000000 * 4000000000", 6.4e28)]
    [TestCase("if(u > 2, min(u, v), 7) + (v <= 0)", 0.25)]
    [TestCase("mod(-v, 1)", 0.75)]
    [TestCase("rho_c(0.4)", 0.9898110461)]
    [TestCase("if(sqrt(-u) < 1, 1, 2)", double.NaN)]
    public void ReadsAsMathematics(string text, double expected) =>
        Assert.That(Formula.Parse(text, "u", "v").Evaluate(3, 0.25), Is.EqualTo(expected).Within(1e-8).Percent);

    [TestCase("2pi", "character 2: expected an operator such as *")]
    [TestCase("1 + (u", "character 7: expected ), but the formula ends")]
    [TestCase("1 + x", "character 5: x is not known; the variables are u and v")]
    [TestCase("sine(u)", "sine is not a function")]
    [TestCase("min(u)", "min takes two arguments")]
    [TestCase("", "character 1: expected a number")]
    public void NamesThePlaceOfAFault(string text, string message) =>
        Assert.That(() => Formula.Parse(text, "u", "v"), Throws.TypeOf<FormatException>().With.Message.Contains(message));

    [TestCase("(", 1000, "nested")]
    [TestCase("-", 1000, "nested")]
    [TestCase("2^", 1000, "nested")]
    [TestCase("1+", 100_000, "longer")]
    public void RefusesWhatWouldOverflowTheStack(string piece, int count, string message) => Assert.That(
        () => Formula.Parse(string.Concat(Enumerable.Repeat(piece, count)) + "1", "u", "v"),
        Throws.TypeOf<FormatException>().With.Message.Contains(message));

    [Test]
    public void KnowsWhichVariablesAppear()
    {
        Formula formula = Formula.Parse("1 + ρ", "T", "rho");
        Assert.That((formula.UsesFirst, formula.UsesSecond, formula.Evaluate(5, 2)), Is.EqualTo((false, true, 3.0)));
    }

    [Test]
    public void AnyTextGivesAFormulaOrAFormatError()
    {
        var random = new Random(1);
        string[] pieces = ["u", "v", "1", ".", "e", "(", ")", "^", "*", "-", "<", ",", " ", "if", "min", "sin"];
        int accepted = 0;
        for (int i = 0; i < 3000; i++)
        {
            try
            {
                Formula.Parse(string.Concat(random.GetItems(pieces, random.Next(9))), "u", "v").Evaluate(1, 2);
                accepted++;
            }
            catch (FormatException error)
            {
                Assert.That(error.Message, Does.Contain("at character"));
            }
        }

        Assert.That(accepted, Is.GreaterThan(50));
    }
}
