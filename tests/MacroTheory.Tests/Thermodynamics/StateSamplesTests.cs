using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Thermodynamics;

public class StateSamplesTests
{
    /// <summary>Another system's rounding may stop an iteration one check sooner or later, within its tolerance.</summary>
    [Test]
    public void TheStoredTableIsWhatTheSolverGives()
    {
        double[] solved = StateSamplesSource.Solve();
        string fresh = Path.Combine(TestContext.CurrentContext.WorkDirectory, "StateSamples.cs.txt");
        File.WriteAllText(fresh, StateSamplesSource.Text(solved));
        Assert.That(
            StateSamples.Values.ToArray(),
            Is.EqualTo(solved).Within(2 * StateSamplesSource.Tolerance),
            $"If the change is meant, copy {fresh} over StateSamples.cs.");
    }
}
