using System.Runtime.CompilerServices;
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

    /// <summary>The words' generators: for each bank, the four words of the state as four slots.</summary>
    public WordBuffer Lanes { get; } = new(Banks * WordsPerBank);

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

/// <summary>Both banks' <see cref="Sfc64"/> in every word of a vector. They run in step, so one counter serves both.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct LaneGenerators<T>(ulong* state)
    where T : struct, IBits<T>
{
    private const int Slot = Tiling.Words, Second = FoldedRandom.WordsPerBank;

    private T a = T.Load(state), b = T.Load(state + Slot), c = T.Load(state + (2 * Slot));
    private T secondA = T.Load(state + Second), secondB = T.Load(state + Second + Slot);
    private T secondC = T.Load(state + Second + (2 * Slot));
    private T counter = T.Load(state + (3 * Slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Next(out T first, out T second)
    {
        first = T.NextRandom(ref a, ref b, ref c, counter);
        second = T.NextRandom(ref secondA, ref secondB, ref secondC, counter);
        counter = counter.PlusOne();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* words)
    {
        a.Store(words);
        b.Store(words + Slot);
        c.Store(words + (2 * Slot));
        counter.Store(words + (3 * Slot));
        secondA.Store(words + Second);
        secondB.Store(words + Second + Slot);
        secondC.Store(words + Second + (2 * Slot));
        counter.Store(words + Second + (3 * Slot));
    }
}
