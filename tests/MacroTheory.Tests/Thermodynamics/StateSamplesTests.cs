using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Thermodynamics;

public class StateSamplesTests
{
    /// <summary>Another system's rounding may stop an iteration one check sooner or later, within its tolerance.</summary>
    [TestCase(AcceptanceRule.HeatBath, nameof(StateSamples), "The three <see cref=\"DenseAverages\"/>")]
    [TestCase(AcceptanceRule.Metropolis, nameof(MetropolisSamples), "The reduced mobility and Q of Metropolis's rule")]
    public void TheStoredTableIsWhatTheSolverGives(AcceptanceRule rule, string name, string contents)
    {
        double[] solved = StateSamplesSource.Solve(rule);
        string fresh = Path.Combine(TestContext.CurrentContext.WorkDirectory, $"{name}.cs.txt");
        File.WriteAllText(fresh, StateSamplesSource.Text(name, contents, solved));
        Assert.That(
            (rule == AcceptanceRule.HeatBath ? StateSamples.Values : MetropolisSamples.Values).ToArray(),
            Is.EqualTo(solved).Within(2 * StateSamplesSource.Tolerance),
            $"If the change is meant, copy {fresh} over {name}.cs.");
    }
}
