using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The folded algorithm's random numbers: one generator picks the bonds, one settles undecided attempts, and each of the
/// eight words has two that give its digits in turn. Every lane thus has bits of its own, whatever the vector width.
/// </summary>
internal sealed class FoldedRandom
{
    /// <summary>Two generators a word let the processor work on one while it waits for the other.</summary>
    public const int Banks = 2;

    public const int WordsPerBank = 4 * Tiling.Words;

    private Sfc64 order;
    private Sfc64 doubt;

    public FoldedRandom(Sfc64 parent) => Fill(() => parent.Spawn());

    /// <summary>
    /// The words' generators: for each bank, the four words of the state as four slots. Then room for a cell's random bits.
    /// </summary>
    public WordBuffer Lanes { get; } = new((Banks * WordsPerBank) + (BoundedRates.Digits * Tiling.Words));

    public ref Sfc64 Order => ref order;

    public ref Sfc64 Doubt => ref doubt;

    public Sfc64 this[int bank, int word]
    {
        get => new(State(bank, word, 0), State(bank, word, 1), State(bank, word, 2), State(bank, word, 3));
        set => (State(bank, word, 0), State(bank, word, 1), State(bank, word, 2), State(bank, word, 3)) = value;
    }

    public void Save(BinaryWriter writer)
    {
        order.Save(writer);
        doubt.Save(writer);
        for (int generator = 0; generator < Banks * Tiling.Words; generator++)
        {
            this[generator / Tiling.Words, generator % Tiling.Words].Save(writer);
        }
    }

    public void Load(BinaryReader reader) => Fill(() => Sfc64.Load(reader));

    private void Fill(Func<Sfc64> next)
    {
        order = next();
        doubt = next();
        for (int generator = 0; generator < Banks * Tiling.Words; generator++)
        {
            this[generator / Tiling.Words, generator % Tiling.Words] = next();
        }
    }

    private ref ulong State(int bank, int word, int part) => ref Lanes[(bank * WordsPerBank) + (part * Tiling.Words) + word];
}
