using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The <see cref="RateCells"/> of every lane, sliced into binary digits: a <em>plane</em> is eight words that hold one
/// digit of one bound for all lanes. Bounds are stored less one, so that 1024 fits, and lowest digit first.
/// </summary>
/// <remarks>
/// A bound that depends on |ΔE| takes a plane for each term of c₀ ^ (two &amp; c₁) ^ (three &amp; c₂) ^ (odd &amp; c₃),
/// where two, three and odd mark the lanes with |ΔE| ≥ 2, = 3 and odd. Plain rates need only Uphill, for |ΔE| ≥ 1, which
/// is three planes a digit. Other rates have four for Uphill, four for Doubt and one for Tried.
/// </remarks>
internal sealed unsafe class RatePlanes
{
    public const int PlainPlanes = 3;
    public const int GeneralPlanes = 9;
    public const int DoubtPlane = 4;
    public const int TriedPlane = 8;

    private readonly Tiling tiling;
    private readonly bool dependsOnY;
    private readonly int wordsPerDigit;

    public RatePlanes(Tiling tiling, ExchangeRates rates)
    {
        this.tiling = tiling;
        dependsOnY = rates.DependsOnY;
        ArePlain = RateCells.ArePlain(rates);
        wordsPerDigit = (ArePlain ? PlainPlanes : GeneralPlanes) * Tiling.Words;
        int entries = dependsOnY ? tiling.Bonds : 2 * tiling.X.Width;

        // Reading a bound touches four planes, masking those that it does not have; three spare ones keep that in range.
        Buffer = new WordBuffer((entries * RateCells.Digits * wordsPerDigit) + (3 * Tiling.Words));

        Span<RateCells> cells = stackalloc RateCells[RateCells.Classes];
        foreach (var tile in tiling.Tiles())
        {
            for (int bond = 0; bond < entries; bond++)
            {
                var (i, j, axis) = tiling.Bond(bond);
                RateCells.Fill(rates, tile.X + i, tile.Y + j, axis, cells);
                Write(Offset(bond) + tile.Word, tile.Bit, cells);
            }
        }
    }

    public bool ArePlain { get; }

    public WordBuffer Buffer { get; }

    /// <summary>One digit of a bound in each lane, for that lane's |ΔE|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Digit<T>(ulong* planes, T two, T three)
        where T : struct, IBits<T> =>
        T.XorWhere(T.XorWhere(T.Load(planes), two, T.Load(planes + Tiling.Words)), three, T.Load(planes + (2 * Tiling.Words)));

    /// <summary>The same for the rates that are not plain, whose ΔE = 0 has bounds of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Digit<T>(ulong* planes, T two, T three, T odd)
        where T : struct, IBits<T> =>
        T.XorWhere(Digit(planes, two, three), odd, T.Load(planes + (3 * Tiling.Words)));

    /// <summary>Where a bond's planes start. Where T depends on x alone, the rows of a tile share theirs.</summary>
    public int Offset(int bond) => (dependsOnY ? bond : bond % (2 * tiling.X.Width)) * RateCells.Digits * wordsPerDigit;

    /// <summary>The cells of one lane, read back from the planes that start at <paramref name="offset"/>.</summary>
    public RateCells Read(int offset, int word, int bit, int imbalance)
    {
        ulong two = imbalance >= 2 ? ~0UL : 0, three = imbalance == 3 ? ~0UL : 0;
        ulong odd = !ArePlain && imbalance % 2 == 1 ? ~0UL : 0;
        ulong* first = Buffer.Start + offset + word;
        int uphill = Bound(first, wordsPerDigit, bit, two, three, odd);
        return ArePlain
            ? new RateCells(1, uphill, RateCells.Cells)
            : new RateCells(
                Bound(first + (DoubtPlane * Tiling.Words), wordsPerDigit, bit, two, three, odd),
                uphill,
                Bound(first + (TriedPlane * Tiling.Words), wordsPerDigit, bit, 0, 0, 0));
    }

    private static int Bound(ulong* planes, int stride, int bit, ulong two, ulong three, ulong odd)
    {
        ulong bound = 0;
        for (int digit = 0; digit < RateCells.Digits; digit++, planes += stride)
        {
            ulong lanes = planes[0] ^ (two & planes[Tiling.Words]) ^ (three & planes[2 * Tiling.Words]) ^ (odd & planes[3 * Tiling.Words]);
            bound |= ((lanes >> bit) & 1) << digit;
        }

        return (int)bound + 1;
    }

    private void Write(int first, int bit, ReadOnlySpan<RateCells> cells)
    {
        if (ArePlain)
        {
            int one = cells[1].Uphill - 1, two = cells[2].Uphill - 1, three = cells[3].Uphill - 1;
            WriteTerms(0, one, one ^ two, two ^ three);
            return;
        }

        WriteClasses(0, cells[0].Uphill - 1, cells[1].Uphill - 1, cells[2].Uphill - 1, cells[3].Uphill - 1);
        WriteClasses(DoubtPlane, cells[0].Doubt - 1, cells[1].Doubt - 1, cells[2].Doubt - 1, cells[3].Doubt - 1);
        WriteTerms(TriedPlane, cells[0].Tried - 1);

        void WriteClasses(int plane, int zero, int one, int two, int three) =>
            WriteTerms(plane, zero, zero ^ two, zero ^ one ^ two ^ three, zero ^ one);

        void WriteTerms(int plane, params ReadOnlySpan<int> terms)
        {
            for (int term = 0; term < terms.Length; term++)
            {
                for (int digit = 0; digit < RateCells.Digits; digit++)
                {
                    Buffer[first + (digit * wordsPerDigit) + ((plane + term) * Tiling.Words)] |= (ulong)((terms[term] >> digit) & 1) << bit;
                }
            }
        }
    }
}
