using static System.FormattableString;

namespace MacroTheory.Reports.Simulations;

/// <summary>Times in the titles of panels.</summary>
internal static class Times
{
    /// <summary>"t = 250" or "t = 1.3×10⁷".</summary>
    public static string Title(long sweeps)
    {
        string[] parts = Invariant($"{(double)sweeps:0.#e0}").Split('e');
        return sweeps < 10_000 ? Invariant($"t = {sweeps}") : $"t = {parts[0]}×10^{{{parts[1]}}}";
    }
}
