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

    static abstract T Broadcast(ulong word);

    static abstract T Load(ulong* words);

    /// <summary>Word k is <c>words[sources[k]]</c>, of eight words followed by a ninth that is zero.</summary>
    static abstract T Gather(ulong* words, ulong* sources);

    /// <summary>a ^ b ^ c: the low bit of their sum.</summary>
    static abstract T Parity(T a, T b, T c);

    /// <summary>The high bit of their sum.</summary>
    static abstract T Majority(T a, T b, T c);

    /// <summary>One vector's bits where the mask is set, and another's where it is clear.</summary>
    static abstract T Select(T mask, T set, T clear);

    /// <summary>This and the next two act on each word. Their counts are SFC64's, fixed so that they compile to immediates.</summary>
    T ShiftLeft3();

    T ShiftRight11();

    T RotateLeft24();

    /// <summary>((word &lt;&lt; left) | (word &gt;&gt; right)) &amp; mask: a rotation within a word's low bits.</summary>
    T Turn(ulong* left, ulong* right, ulong* mask);

    void Store(ulong* words);
}
