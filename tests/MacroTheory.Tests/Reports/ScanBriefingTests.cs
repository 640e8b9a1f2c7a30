using System.Text.Json.Nodes;
using MacroTheory.Reports.Briefings;

namespace MacroTheory.Tests.Reports;

public class ScanBriefingTests
{
    [Test]
    public void TheConclusionSaysWhichCurveIsNoPowerLaw()
    {
        var summary = JsonNode.Parse("""
            { "case": { "scan": { "lattice.lx": [32] } },
              "scan": { "points": [{ "lattice.lx": 32 }], "exponents": [
                { "quantity": "stripe_count", "sizes": 4, "exponent": 0.62, "exponent_error": 0.01,
                  "local_slope": 0.59, "local_slope_error": 0.04 },
                { "quantity": "current", "sizes": 4, "exponent": -0.12, "exponent_error": 0.03,
                  "local_slope": -0.84, "local_slope_error": 0.01 }] } }
            """);
        Assert.That(
            ScanBriefing.Of(summary).Sentences[^1],
            Does.EndWith("between the two largest sizes it is -0.840 ± 0.010 for the current."));
    }
}
