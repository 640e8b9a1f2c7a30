using System.Runtime.CompilerServices;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Both banks' <see cref="Sfc64"/> in every word of a vector. They run in step, so one counter serves both.</summary>
/// <remarks>
/// Vectors that are narrower than a slot come with only 16 registers. These generators take seven, so they go back to
/// memory before the comparing starts: what the compiler spills by itself is not aligned, and can double a step's time.
/// </remarks>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal unsafe struct LaneGenerators<T>(ulong* state)
    where T : struct, IBits<T>
{
    private const int Slot = Tiling.Words, Second = FoldedRandom.WordsPerBank, Bits = FoldedRandom.Banks * Second;

    private T a = T.Load(state), b = T.Load(state + Slot), c = T.Load(state + (2 * Slot));
    private T secondA = T.Load(state + Second), secondB = T.Load(state + Second + Slot);
    private T secondC = T.Load(state + Second + (2 * Slot));
    private T counter = T.Load(state + (3 * Slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Next(out T first, out T second)
    {
        T.NextRandom(ref a, ref b, ref c, counter, out first);
        T.NextRandom(ref secondA, ref secondB, ref secondC, counter, out second);
        counter = counter.PlusOne();
    }

    /// <summary>Follows a step's last <see cref="Next"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Release()
    {
        if (typeof(T) != typeof(Bits512))
        {
            Store(state);
        }
    }

    /// <summary>Begins a cell of ten digits, which is too long for few registers. Narrow vectors draw it into memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginLongCell()
    {
        if (typeof(T) != typeof(Bits512))
        {
            DrawToMemory(0);
            DrawToMemory(2);
            DrawToMemory(4);
            DrawToMemory(6);
            DrawToMemory(8);
            Store(state);
        }
    }

    /// <summary>The random bits of that cell's digit and of the next. Ask for each pair once, from the lowest up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OfLongCell(int digit, out T low, out T high)
    {
        if (typeof(T) != typeof(Bits512))
        {
            low = T.Load(state + Bits + (digit * Slot));
            high = T.Load(state + Bits + (digit * Slot) + Slot);
        }
        else
        {
            Next(out low, out high);
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DrawToMemory(int digit)
    {
        Next(out T low, out T high);
        low.Store(state + Bits + (digit * Slot));
        high.Store(state + Bits + (digit * Slot) + Slot);
    }
}
