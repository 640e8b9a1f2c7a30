using System.Globalization;
using System.Text.RegularExpressions;
using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Stripes;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Cases;

public class TemperatureUnitTests
{
    private const string Common = """
        filling = 0.8
        lattice = { lx = 24, ly = 32 }
        simulation = { sweeps = 200, seed = 3 }
        theory.closures = "fick"
        theory.geometry = "finite-stripes"
        theory.stripes = 2

        """;

    private const double Critical = 0.5672963285532555;

    /// <summary>In the profiles, {T} is a temperature in the paper's unit and &lt;β&gt; an inverse one.</summary>
    [Test]
    public void OneSystemGivesOneResultInEveryUnit(
        [Values(
            "mean = {0.4}, amplitude = {0.1}",
            "beta_mean = <2.6>, beta_amplitude = <0.6>",
            "file = 'T.txt'",
            "formula = '{0.4} + {0.1}*cos(2*pi*u)'",
            "formula = 'Tc*(0.7 + 0.2*sin(2*pi*u))'",
            "formula = '{0.4}*rho_c({0.5}) + {0.1}*sin(2*pi*u)'")] string profile)
    {
        double[] paper = Results(("paper", 1), profile);
        Assert.That(Results(("J", 0.25), profile), Is.EqualTo(paper).Within(1e-7));
        Assert.That(Results(("Tc", Critical), profile), Is.EqualTo(paper).Within(1e-7));
    }

    [Test]
    public void TheConstantsOfAFormulaAreOnsagersAndYangs()
    {
        var file = CaseFile.Parse($"{Common}temperature = {{ unit = 'J', formula = 'if(u < 0.5, Tc, rho_c(2))' }}");
        double magnetisation = Math.Pow(1 - Math.Pow(Math.Sinh(1), -4), 0.125);
        Assert.That(file.Temperature.At(0.25), Is.EqualTo(Critical).Within(1e-12));
        Assert.That(4 * file.Temperature.At(0.75), Is.EqualTo((1 + magnetisation) / 2).Within(1e-12));
    }

    [TestCase("J", "Tc + sin(2*pi*u)", true)]
    [TestCase("J", "2 + sin(2*pi*u)", false)]
    [TestCase("paper", "Tc + 0.1*sin(2*pi*u)", false)]
    public void OnlyARunThatVersion02MadeAtTheWrongTemperatureLosesItsFingerprint(string unit, string formula, bool changes)
    {
        var file = CaseFile.Parse($"{Common}temperature = {{ unit = '{unit}', formula = '{formula}' }}");
        Assert.That(file.Resolved.Values.ContainsKey("temperature.formula_unit"), Is.EqualTo(changes));
    }

    [Test]
    public void ABadTipIsQuotedInTheCasesUnit()
    {
        var file = CaseFile.Parse(
            $"{Common}theory.tip_temperature = 3\ntemperature = {{ unit = 'J', mean = 2, amplitude = 0.5 }}");
        Assert.That(
            () => StripesStudy.Run(file),
            Throws.TypeOf<InputException>().With.Message.Contains(":7: theory.tip_temperature = 3").And.Message
                .Contains("1.5 and 2.5"));
    }

    [Test]
    public void TheCriticalUnitIsOnsagers() => Assert.That(
        CaseFile.Parse(Workspace.SmallCase).With("temperature.unit", "Tc").Temperature.Maximum,
        Is.EqualTo(0.6 * 0.5672963286).Within(1e-10));

    [Test]
    public void NamingThePapersUnitLeavesCheckpointsValid() => Assert.That(
        CaseFile.Parse(Workspace.SmallCase + "unit = 'paper'").Resolved.Values.Keys, Has.No.Member("temperature.unit"));

    /// <summary>T, the PDE's density and current, and a simulation, with every temperature in the given unit.</summary>
    private static double[] Results((string Name, double Size) unit, string profile)
    {
        using var workspace = new Workspace(InUnit(
            Common + "theory.tip_temperature = {0.42}\ntheory.diffusivity = 'T/Tc + rho_c(T) + T/{2}'\n"
            + $"temperature = {{ {profile}, unit = '{unit.Name}' }}"));
        workspace.Write("T.txt", InUnit("{0.4}\n{0.45}\n{0.5}\n{0.45}\n{0.4}\n{0.35}\n{0.3}\n{0.35}\n"));
        var file = CaseFile.Load(workspace.CasePath);
        var solution = StripesStudy.Run(file).Solutions[0].Solution;
        return
        [
            .. file.Temperature.OnSites(file.Lattice).Values, .. solution.Density.Values, .. solution.Jx.Values,
            .. Simulation.Run(file.Simulation.Settings).Density.Values,
        ];

        string InUnit(string text) => Regex.Replace(text, @"([{<])([\d.]+)[}>]", match =>
        {
            double value = double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
            return (match.Groups[1].Value == "{" ? value / unit.Size : value * unit.Size).ToString(CultureInfo.InvariantCulture);
        });
    }
}
