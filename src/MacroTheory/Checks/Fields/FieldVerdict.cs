using System.Globalization;
using MacroTheory.Model;

namespace MacroTheory.Checks;

/// <summary>The pieces that the field checks' results share.</summary>
internal static class FieldVerdict
{
    /// <summary>Noise or scatter at one point is allowed this many standard deviations.</summary>
    public const double NoiseSigmas = 3;

    /// <summary>What decides the checks on the density where a time average cannot.</summary>
    public const string NeedsSnapshots = "A few hundred snapshots, 3000 sweeps apart, would decide it.";

    public static CheckResult NoInterface(Check check) => check.NotApplicable("There is no interface.");

    /// <summary>A result that carries its map, and the map's peak as its place.</summary>
    public static CheckResult Mapped(
        Check check, Verdict verdict, double? value, double tolerance, Field map, FormattableString reason)
    {
        double peak = map.Values.Max();
        var (y, x) = Math.DivRem(Array.IndexOf(map.Values, peak), map.Lattice.Lx);
        return check.Result(verdict, value, tolerance, reason.ToString(CultureInfo.InvariantCulture)) with
        {
            Map = map,
            Place = peak > 0 ? (x, y) : null,
        };
    }

    /// <summary>A failure needs a violation beyond its error, and a pass needs data that could have shown one.</summary>
    public static Verdict Decide(bool violated, bool satisfied) =>
        violated ? Verdict.Fail : satisfied ? Verdict.Pass : Verdict.Inconclusive;
}
