using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// A hardware vector of 64-bit words, one lane a bit. The kernel is written once against this interface, and goes through
/// the eight words of a slot in as many pieces as the hardware needs.
/// </summary>
/// <remarks>
/// Implementations set their field directly and have no constructor. Each call of one would take two more of the locals that
/// <see cref="ILaneDecision"/> is short of.
/// </remarks>
internal unsafe interface IBits<T>
    where T : struct, IBits<T>
{
    /// <summary>How many words the vector holds.</summary>
    static abstract int Words { get; }

    static abstract T AllSet { get; }

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T Load(ulong* words);

    /// <summary>Word k is <c>words[sources[k]]</c>, of eight words followed by a ninth that is zero.</summary>
    static abstract T Gather(ulong* words, ulong* sources);

    /// <summary>a &amp; b &amp; c, which AVX-512 does in one instruction.</summary>
    static abstract T All(T a, T b, T c);

    /// <summary>a ^ b ^ c: the low bit of their sum.</summary>
    static abstract T Parity(T a, T b, T c);

    /// <summary>The high bit of their sum.</summary>
    static abstract T Majority(T a, T b, T c);

    /// <summary>
    /// Takes a comparison two digits further: majority(majority(a, low, first), high, second), where first is the digit of a
    /// <see cref="BoundedRates"/> number at <paramref name="planes"/>, and second is its next. Without an instruction for it a
    /// majority takes four. But majority(a, r, d) ^ r = (a ^ r) &amp; (d ^ r), so a comparison that is kept XORed with its
    /// <paramref name="last"/> random bit takes three, and one more that all comparisons share. That bit is zero at the start.
    /// </summary>
    /// <remarks>
    /// Each width loads the two planes itself. Calling <see cref="IPlaneLayout.Plane"/> would take 40 of the 60 locals that the
    /// longest kernel has left.
    /// </remarks>
    static abstract void CompareTwo<TLayout>(ref T soFar, in T last, in T low, in T high, ulong* planes)
        where TLayout : struct, IPlaneLayout;

    /// <summary>The plain truth of a comparison that <see cref="CompareTwo"/> has left.</summary>
    static abstract T Compared(T soFar, T last);

    /// <summary>One vector's bits where the mask is set, and another's where it is clear.</summary>
    static abstract T Select(T mask, T set, T clear);

    /// <summary>mask &amp; (a ^ b).</summary>
    static abstract T WhereUnlike(T mask, T a, T b);

    /// <summary>The same word in every place.</summary>
    static abstract T Broadcast(ulong* word);

    /// <summary><see cref="Sfc64.Next"/> in each word, but for advancing the counter.</summary>
    static abstract void NextRandom(ref T a, ref T b, ref T c, in T counter, out T result);

    /// <summary>Each word plus one.</summary>
    T PlusOne();

    /// <summary>Each word with its lowest set bit cleared.</summary>
    T WithoutLowestBits();

    bool Any();

    /// <summary>A bit for each word that is not zero.</summary>
    uint NonZeroWords();

    T Rotate(BitRotation* rotation);

    void Store(ulong* words);

    void XorInto(ulong* words);
}

/// <summary>((word &lt;&lt; Left) | (word &gt;&gt; Right)) &amp; Mask: a rotation within the low bits of each word.</summary>
internal readonly record struct BitRotation(ulong Left, ulong Right, ulong Mask);
