namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// A hardware vector of 64-bit words, one lane a bit. The kernels are written once against this interface and go through
/// the eight words of a slot in as many pieces as the hardware needs.
/// </summary>
internal unsafe interface IBits<T>
    where T : struct, IBits<T>
{
    /// <summary>How many words the vector holds.</summary>
    static abstract int Words { get; }

    static abstract T AllSet { get; }

    bool Any { get; }

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator ~(T value);

    /// <summary>Adds word by word.</summary>
    static abstract T operator +(T left, T right);

    static abstract T Load(ulong* words);

    /// <summary>Word k is <c>words[sources[k]]</c>, of eight words followed by a ninth that is zero.</summary>
    static abstract T Gather(ulong* words, ulong* sources);

    /// <summary>a ^ b ^ c: the low bit of their sum.</summary>
    static abstract T Parity(T a, T b, T c);

    /// <summary>The high bit of their sum.</summary>
    static abstract T Majority(T a, T b, T c);

    /// <summary>a ^ (mask &amp; b).</summary>
    static abstract T XorWhere(T a, T mask, T b);

    /// <summary>Each word shifted left and rotated left by the constants of xoshiro256++.</summary>
    T ShiftLeft17();

    T RotateLeft23();

    T RotateLeft45();

    /// <summary>((word &lt;&lt; left) | (word &gt;&gt; right)) &amp; mask: a rotation within a word's low bits.</summary>
    T Turn(ulong* left, ulong* right, ulong* mask);

    void Store(ulong* words);
}
