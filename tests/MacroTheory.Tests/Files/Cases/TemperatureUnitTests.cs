using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Cases;

public class TemperatureUnitTests
{
    private const string Common = """
        filling = 0.8
        lattice = { lx = 24, ly = 32 }
        simulation = { sweeps = 2000, seed = 3 }
        theory.closures = "fick"
        theory.geometry = "finite-stripes"
        theory.stripes = 2

        """;

    [TestCase("mean = 0.4, amplitude = 0.1", "mean = 1.6, amplitude = 0.4")]
    [TestCase("beta_mean = 2.6, beta_amplitude = 0.6", "beta_mean = 0.65, beta_amplitude = 0.15")]
    [TestCase("formula = '0.4 + 0.1*cos(2*pi*u)'", "formula = '1.6 + 0.4*cos(2*pi*u)'")]
    public void ACaseInUnitsOfJIsItsTwin(string inPapers, string inJ)
    {
        var paper = CaseFile.Parse($"{Common}temperature = {{ {inPapers} }}")
            .With("theory.tip_temperature", 0.42).With("theory.diffusivity", "1 + 4*T");
        var twin = CaseFile.Parse($"{Common}temperature = {{ {inJ}, unit = 'J' }}")
            .With("theory.tip_temperature", 1.68).With("theory.diffusivity", "1 + T");
        Assert.That(PredictionStudy.Run(twin).Summary().ToString(), Is.EqualTo(PredictionStudy.Run(paper).Summary().ToString()));
        Assert.That(Solved(twin), Is.EqualTo(Solved(paper)));
        Assert.That(Simulated(twin), Is.EqualTo(Simulated(paper)));

        static double[] Solved(CaseFile one) => StripesStudy.Run(one).Solutions[0].Solution.Density.Values;

        static double[] Simulated(CaseFile one) => Simulation.Run(one.Simulation.Settings).Density.Values;
    }

    [Test]
    public void TheCriticalUnitIsOnsagers() => Assert.That(
        CaseFile.Parse(Workspace.SmallCase).With("temperature.unit", "Tc").Temperature.Maximum,
        Is.EqualTo(0.6 * 0.5672963286).Within(1e-10));

    [Test]
    public void NamingThePapersUnitLeavesCheckpointsValid() => Assert.That(
        CaseFile.Parse(Workspace.SmallCase + "unit = 'paper'").Resolved.Values.Keys, Has.No.Member("temperature.unit"));
}
