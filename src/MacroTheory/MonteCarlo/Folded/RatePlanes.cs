using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The <see cref="RateCells"/> of every lane, sliced into binary digits: a <em>plane</em> is eight words that hold one
/// digit of one bound for all lanes. Bounds are stored less one, so that 1024 fits, and lowest digit first.
/// </summary>
/// <remarks>
/// Plain rates have three bounds: Uphill for |ΔE| = 1, 2 and 3. Other rates have nine: Uphill for |ΔE| = 0 to 3, Doubt
/// for the same, and Tried.
/// </remarks>
internal sealed class RatePlanes
{
    public const int PlainBounds = 3;
    public const int GeneralBounds = 9;

    private readonly Tiling tiling;
    private readonly ExchangeRates rates;
    private readonly RateCells[] cells;
    private readonly int wordsPerDigit;

    public RatePlanes(Tiling tiling, ExchangeRates rates)
    {
        this.tiling = tiling;
        this.rates = rates;
        ArePlain = RateCells.ArePlain(rates);
        wordsPerDigit = (ArePlain ? PlainBounds : GeneralBounds) * Tiling.Words;
        cells = new RateCells[rates.DistinctBonds * RateCells.Classes];
        for (int bond = 0; bond < rates.DistinctBonds; bond++)
        {
            var (y, x) = Math.DivRem(bond / 2, rates.Lattice.Lx);
            RateCells.Fill(rates, x, y, (Axis)(bond % 2), cells.AsSpan(bond * RateCells.Classes, RateCells.Classes));
        }

        int entries = rates.DependsOnY ? tiling.Bonds : 2 * tiling.X.Width;
        Buffer = new WordBuffer(entries * RateCells.Digits * wordsPerDigit);
        var tiles = tiling.Tiles();
        for (int bond = 0; bond < entries; bond++)
        {
            var (i, j, axis) = tiling.Bond(bond);
            foreach (var tile in tiles)
            {
                var c = cells.AsSpan(rates.Bond(tile.X + i, tile.Y + j, axis) * RateCells.Classes);
                Slice(Offset(bond) + tile.Word, tile.Bit, ArePlain
                    ? [c[1].Uphill, c[2].Uphill, c[3].Uphill]
                    : [c[0].Uphill, c[1].Uphill, c[2].Uphill, c[3].Uphill, c[0].Doubt, c[1].Doubt, c[2].Doubt, c[3].Doubt, c[0].Tried]);
            }
        }
    }

    public bool ArePlain { get; }

    public WordBuffer Buffer { get; }

    /// <summary>Where a bond's planes start. Where T depends on x alone, the rows of a tile share theirs.</summary>
    public int Offset(int bond) => (rates.DependsOnY ? bond : bond % (2 * tiling.X.Width)) * RateCells.Digits * wordsPerDigit;

    /// <summary>The cells of one bond of the lattice, for one |ΔE|.</summary>
    public RateCells Cells(int x, int y, Axis axis, int imbalance) => cells[(rates.Bond(x, y, axis) * RateCells.Classes) + imbalance];

    private void Slice(int firstWord, int bit, ReadOnlySpan<int> bounds)
    {
        for (int bound = 0; bound < bounds.Length; bound++)
        {
            for (int digit = 0; digit < RateCells.Digits; digit++)
            {
                Buffer[firstWord + (digit * wordsPerDigit) + (bound * Tiling.Words)] |= (ulong)(((bounds[bound] - 1) >> digit) & 1) << bit;
            }
        }
    }
}
