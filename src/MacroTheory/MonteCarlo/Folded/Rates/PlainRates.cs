using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The nonequilibrium rates with γ = 1. A step accepts a jump with ΔE &gt; 0 with probability (head + tail)/256, for an integer
/// head and 0 ≤ tail &lt; 1: surely in the cells 1 to head, and with the chance tail in cell 0.
/// <para>
/// Under the heat-bath rule, the reverse jump succeeds exactly when that one would fail, and one with ΔE = 0 in the lower half
/// of the cells. Under Metropolis's rule, both succeed in the lower three quarters, which is the <see cref="LaneRates.Share"/>.
/// </para>
/// </summary>
/// <remarks>
/// A lane that is alone in doubt takes the binary digit of its tail at the step's random place, which is 1 with
/// probability tail. The kernel does that without a branch, for the first ten places.
/// </remarks>
internal sealed class PlainRates(ExchangeRates rates) : LaneRates(rates)
{
    public const int Digits = 8;
    public const int TailDigits = 10;

    /// <summary>
    /// A number for each of |ΔE| = 1, 2 and 3: the head, lowest digit first, then the tail, highest digit first.
    /// </summary>
    public const int Count = 3;

    private const int Cells = 1 << Digits;

    /// <summary>The probability with which a step accepts a jump with ΔE = 0.</summary>
    private double Level => Share * Rates.Rule.Probability(0);

    public override int RandomDigits => Digits;

    /// <summary>One digit more than is used, for the kernel to read at the last place.</summary>
    public override (int Count, int Digits) Numbers => (Count, Digits + TailDigits + 1);

    public override bool FallSteeply => FitsSteepFall((x, y, axis, change) => Split(x, y, axis, change).Head);

    public override void WriteNumbers(int x, int y, Axis axis, Span<int> numbers)
    {
        for (int change = 1; change <= Count; change++)
        {
            var (head, tail) = Split(x, y, axis, change);
            numbers[change - 1] = head;
            for (int place = 0; place < TailDigits; place++)
            {
                numbers[change - 1] |= Digit(tail, place) << (Digits + place);
            }
        }
    }

    public override bool? Decide(int x, int y, Axis axis, Neighbourhood sites, int cell) => sites.EnergyChange switch
    {
        0 => cell < Level * Cells,
        < 0 when Rates.Rule == AcceptanceRule.Metropolis => cell < Level * Cells,
        _ when cell == 0 => null,
        var change => (cell <= Split(x, y, axis, Math.Abs(change)).Head) != (change < 0),
    };

    public override bool Settle(int x, int y, Axis axis, Neighbourhood sites, int? place, ref Sfc64 random)
    {
        double tail = Split(x, y, axis, Math.Abs(sites.EnergyChange)).Tail;
        bool lessFavoured = place switch
        {
            null => random.NextDouble() < tail,
            TailDigits => random.NextDouble() < tail * (1 << TailDigits) % 1,
            _ => Digit(tail, place.Value) == 1,
        };
        return lessFavoured != (sites.EnergyChange < 0);
    }

    private static int Digit(double fraction, int place) => (int)(fraction * (2 << place)) & 1;

    private (int Head, double Tail) Split(int x, int y, Axis axis, int energyChange)
    {
        // At T = ∞ an uphill jump is as likely as a level one. One rounding less keeps a heat-bath head's top digit 0.
        double cells = Math.Min(Share * Rates.Uphill(x, y, axis, energyChange), Math.BitDecrement(Level)) * Cells;
        return ((int)cells, cells - (int)cells);
    }
}
