using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// How ten random bits decide almost every attempt, and the rest keep their exact rate. The bits pick a cell U of 1024:
/// <code>
///   0 ≤ U &lt; Doubt      undecided: a further random number settles it
///   Doubt ≤ U &lt; Uphill  a jump with ΔE ≥ 0 succeeds
///   Uphill ≤ U &lt; Tried  a jump with ΔE &lt; 0 succeeds
/// </code>
/// The sure cells never give more than the exact probability, and the doubtful ones always cover what is missing. One
/// set of cells serves all jumps of a bond with the same |ΔE|.
/// </summary>
internal readonly record struct RateCells(int Doubt, int Uphill, int Tried)
{
    public const int Digits = 10;
    public const int Cells = 1 << Digits;

    /// <summary>The number of values that |ΔE| takes.</summary>
    public const int Classes = 4;

    /// <summary>
    /// Whether the rates are a function of ΔE with γ = 1. Then Doubt is 1, Tried is 1024 and one bit decides a jump with
    /// ΔE = 0, so the kernel has less to compare.
    /// </summary>
    public static bool ArePlain(ExchangeRates rates) => rates is { Dynamics: Dynamics.Nonequilibrium, RateFollowsTemperature: false };

    /// <summary>The cells of one bond, for each |ΔE|.</summary>
    public static void Fill(ExchangeRates rates, int x, int y, Axis axis, Span<RateCells> cells)
    {
        Span<(double Low, double High)> bounds = stackalloc (double, double)[Classes];
        rates.UphillBounds(x, y, axis, bounds);
        for (int change = 0; change < Classes; change++)
        {
            cells[change] = Covering(bounds[change].Low, bounds[change].High, rates.Gamma(x, y, axis));
        }
    }

    /// <summary>Cells for uphill probabilities from low to high, whose reverse jumps have γ less those.</summary>
    public static RateCells Covering(double low, double high, double gamma)
    {
        int tried = Math.Max(1, (int)Math.Ceiling(gamma * Cells));
        int sure = Math.Min((int)(low * Cells), tried - 1);
        int uphill = Math.Clamp((int)Math.Ceiling((high * Cells) + (tried - (gamma * Cells))), sure + 1, tried);
        return new RateCells(uphill - sure, uphill, tried);
    }

    /// <summary>The chance that an undecided attempt must have, for the jump's total to be <paramref name="exact"/>.</summary>
    public double ChanceInDoubt(double exact, int energyChange) =>
        ((exact * Cells) - (energyChange >= 0 ? Uphill - Doubt : Tried - Uphill)) / Doubt;
}
