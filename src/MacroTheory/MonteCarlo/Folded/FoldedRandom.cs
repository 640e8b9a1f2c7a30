using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The folded algorithm's random numbers: one generator picks the bonds, one settles undecided attempts, and each of the
/// eight words has two that give five digits a step each. Every lane thus has bits of its own, whatever the vector width.
/// </summary>
internal sealed class FoldedRandom
{
    /// <summary>Two generators a word let the processor work on one while it waits for the other.</summary>
    public const int Banks = 2;

    public const int DigitsPerBank = RateCells.Digits / Banks;
    public const int WordsPerBank = 4 * Tiling.Words;

    private Xoshiro order;
    private Xoshiro doubt;

    public FoldedRandom(Xoshiro parent) => Fill(() => parent.Spawn());

    /// <summary>The words' generators: for each bank, the four words of the state as four slots.</summary>
    public WordBuffer Lanes { get; } = new(Banks * WordsPerBank);

    public ref Xoshiro Order => ref order;

    public ref Xoshiro Doubt => ref doubt;

    public Xoshiro this[int bank, int word]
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

    public void Load(BinaryReader reader) => Fill(() => Xoshiro.Load(reader));

    private void Fill(Func<Xoshiro> next)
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

/// <summary><see cref="Xoshiro"/> in every word of a vector.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct VectorXoshiro<T>(ulong* state)
    where T : struct, IBits<T>
{
    private T s0 = T.Load(state);
    private T s1 = T.Load(state + Tiling.Words);
    private T s2 = T.Load(state + (2 * Tiling.Words));
    private T s3 = T.Load(state + (3 * Tiling.Words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        T result = (s0 + s3).RotateLeft23() + s0, mixed = s1 ^ s3, shifted = s1.ShiftLeft17();
        s1 = T.Parity(s0, s2, s1);
        s2 = T.Parity(s0, s2, shifted);
        s0 ^= mixed;
        s3 = mixed.RotateLeft45();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* words)
    {
        s0.Store(words);
        s1.Store(words + Tiling.Words);
        s2.Store(words + (2 * Tiling.Words));
        s3.Store(words + (3 * Tiling.Words));
    }
}
