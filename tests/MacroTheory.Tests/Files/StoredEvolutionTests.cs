using System.Text.Json.Nodes;

namespace MacroTheory.Tests.Files;

/// <summary>
/// As <see cref="StoredFormatTests"/>, for an evolution: one realization is finished and one stopped, and the summary is that of
/// the uninterrupted run.
/// </summary>
public class StoredEvolutionTests
{
    [TestCase("evolution-1")]
    public void AStoppedEnsembleResumesToItsOriginalResults(string version)
    {
        using var workspace = StoredFormatTests.CopyOf(version);
        double[] before = Numbers(workspace.Summary);
        var outcome = workspace.Run("evolve", "--figures", "none").Succeeded();

        // Another system's logarithm may differ in its last bit, which the tables' single precision can magnify.
        Assert.That(outcome.Error, Does.Contain("Resuming").And.Not.Contain("damaged"));
        Assert.That(Numbers(workspace.Summary), Is.EqualTo(before).Within(0.01).Percent);

        static double[] Numbers(JsonNode summary) =>
        [
            .. from name in (string[])["entropy_production", "entropy_production_error", "relative_change"]
               select (double)summary["evolution"][name],
        ];
    }
}
