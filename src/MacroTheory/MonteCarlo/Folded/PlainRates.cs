using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The nonequilibrium rates with γ = 1. A jump with ΔE = 0 succeeds in half of the 256 cells. Otherwise the particle ends
/// on the less favoured site with probability p = 1/(1 + exp(|ΔE|/T)) = (head + tail)/256, with an integer head and
/// 0 ≤ tail &lt; 1: surely in the cells 1 to head, and with the chance tail in cell 0.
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
        0 => cell < Cells / 2,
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
        // p is below 1/2 at any finite T, even where it rounds to 1/2, so the head's top digit is 0.
        double cells = Math.Min(Rates.Uphill(x, y, axis, energyChange), Math.BitDecrement(0.5)) * Cells;
        return ((int)cells, cells - (int)cells);
    }
}
