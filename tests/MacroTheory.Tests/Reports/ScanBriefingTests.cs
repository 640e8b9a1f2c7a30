using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Reports;

public class ScanBriefingTests
{
    [Test]
    public void TheConclusionSaysWhichCurveIsNoPowerLaw()
    {
        var plan = ScanPlan.Of(CaseFile.Parse(Workspace.SmallCase).With("scan.lattice.lx", new[] { 16, 32, 64, 128 }));
        double[] counts = [2, 4, 8, 16], currents = [1, 1, 1, 0.25];
        PointResult[] points =
        [
            .. plan.Points().Select((point, index) =>
                new PointResult(point, new Dictionary<OutputPart, System.Text.Json.Nodes.JsonObject>())
                {
                    Observables = [Spread("stripe_count", counts[index]), Spread("current", currents[index])],
                }),
        ];
        string conclusion = ResultText.Conclusion(new ScanResult(new ScanOutcome(plan, points), new StudyContext(null)))[0].Text;
        Assert.That(conclusion, Does.Match(@"is 1\.0+ ± \S+ for the stripe count and -0\.60* ± \S+ for the current\."));
        Assert.That(conclusion, Does.Match(@"between the two largest sizes it is -2\.0+ ± \S+ for the current\.$"));

        static Observable Spread(string column, double mean) =>
            Observable.Of(column, column, "", [0.99 * mean, mean, 1.01 * mean]);
    }
}
