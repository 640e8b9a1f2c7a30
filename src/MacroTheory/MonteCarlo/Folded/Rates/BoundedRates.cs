using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Any rates. The equilibrium ones depend on which neighbours are occupied, but vary only by O(1/L) among the jumps with
/// one |ΔE|, so the cells bound them per |ΔE| and the few lanes in between are settled one by one.
/// </summary>
internal sealed class BoundedRates : LaneRates
{
    public const int Digits = 10;

    /// <summary>Uphill for |ΔE| = 0 to 3, Doubt for the same, and Tried; each less one, so that 1024 fits.</summary>
    public const int Count = 9;

    private const int Classes = 4;

    private readonly CellBounds[] bounds;

    public BoundedRates(ExchangeRates rates)
        : base(rates)
    {
        bounds = new CellBounds[rates.DistinctBonds * Classes];
        Span<RateRange> ranges = stackalloc RateRange[Classes];
        for (int bond = 0; bond < rates.DistinctBonds; bond++)
        {
            var (x, y, axis) = rates.Place(bond);
            rates.Ranges(x, y, axis, ranges);
            for (int change = 0; change < Classes; change++)
            {
                bounds[(bond * Classes) + change] = rates.Rule == AcceptanceRule.Metropolis
                    ? CellBounds.ForMetropolis(ranges[change], rates.Gamma(x, y, axis), Share)
                    : CellBounds.ForHeatBath(ranges[change], rates.Gamma(x, y, axis));
            }
        }

        HasNarrowDoubt = Array.TrueForAll(bounds, cells => cells.Doubt <= 2);
    }

    /// <summary>Whether at most two cells are ever in doubt, as for rates that depend on ΔE alone, such as γ ∝ T.</summary>
    public bool HasNarrowDoubt { get; }

    public override int RandomDigits => Digits;

    public override (int Count, int Digits) Numbers => (Count, Digits);

    public override bool FallSteeply => FitsSteepFall((x, y, axis, change) => Bounds(x, y, axis, change).Uphill - 1);

    public override void WriteNumbers(int x, int y, Axis axis, Span<int> numbers)
    {
        for (int change = 0; change < Classes; change++)
        {
            var cells = Bounds(x, y, axis, change);
            (numbers[change], numbers[Classes + change], numbers[2 * Classes]) =
                (cells.Uphill - 1, cells.Doubt - 1, cells.Tried - 1);
        }
    }

    public override bool? Decide(int x, int y, Axis axis, Neighbourhood sites, int cell)
    {
        var cells = Bounds(x, y, axis, sites.EnergyChange);
        var (first, end) = cells.Sure(sites.EnergyChange, Rates.Rule);
        return cell < cells.Doubt ? null : cell >= first && cell < end;
    }

    public override bool Settle(int x, int y, Axis axis, Neighbourhood sites, int? place, ref Sfc64 random)
    {
        var cells = Bounds(x, y, axis, sites.EnergyChange);
        var (first, end) = cells.Sure(sites.EnergyChange, Rates.Rule);
        double wanted = Share * Rates.Probability(x, y, axis, sites) * CellBounds.Cells;
        return end - first + (cells.Doubt * random.NextDouble()) < wanted;
    }

    private CellBounds Bounds(int x, int y, Axis axis, int energyChange) =>
        bounds[(Rates.Bond(x, y, axis) * Classes) + Math.Abs(energyChange)];
}

/// <summary>
/// The meaning of the cells for one bond and one |ΔE|:
/// <code>
///   0 ≤ U &lt; Doubt       in doubt
///   Doubt ≤ U &lt; Uphill  a jump with ΔE ≥ 0 succeeds
///   Uphill ≤ U &lt; Tried  a jump with ΔE &lt; 0 succeeds; under Metropolis's rule, from Doubt on
/// </code>
/// The sure cells never give more than a jump's exact probability, and those in doubt always cover what is missing.
/// </summary>
internal readonly record struct CellBounds(int Doubt, int Uphill, int Tried)
{
    public const int Cells = 1 << BoundedRates.Digits;

    /// <summary>The probabilities of a jump and its reverse add up to γ, so their cells do not overlap.</summary>
    public static CellBounds ForHeatBath(RateRange range, double gamma)
    {
        int tried = Math.Max(1, (int)Math.Ceiling(gamma * Cells));
        int sure = Math.Min((int)(range.Low * Cells), tried - 1);
        int uphill = Math.Clamp((int)Math.Ceiling((range.High * Cells) + (tried - (gamma * Cells))), sure + 1, tried);
        return new CellBounds(uphill - sure, uphill, tried);
    }

    /// <summary>No probability exceeds γ, and a step accepts with a <paramref name="share"/> of it.</summary>
    public static CellBounds ForMetropolis(RateRange range, double gamma, double share)
    {
        int tried = Math.Max(1, Enough(gamma)), uphill = Enough(range.High);
        int doubt = Math.Max(1, Math.Max(uphill - Within(range.Low), tried - Within(range.LowestDownhill)));
        return new CellBounds(doubt, Math.Max(uphill, doubt), tried);

        int Enough(double probability) => (int)Math.Ceiling(share * probability * Cells);
        int Within(double probability) => (int)(share * probability * Cells);
    }

    /// <summary>The cells in which a jump surely succeeds: from the first up to, but not including, the end.</summary>
    public (int First, int End) Sure(int energyChange, AcceptanceRule rule) =>
        energyChange >= 0 ? (Doubt, Uphill) : (rule == AcceptanceRule.Metropolis ? Doubt : Uphill, Tried);
}
