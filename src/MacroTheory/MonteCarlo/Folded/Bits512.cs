using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Eight words in an AVX-512 register. The constants of <c>TernaryLogic</c> are truth tables over its arguments.
/// </summary>
internal readonly unsafe struct Bits512(Vector512<ulong> value) : IBits<Bits512>
{
    private readonly Vector512<ulong> value = value;

    public static int Words => 8;

    public static Bits512 AllSet => new(Vector512<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator &(Bits512 left, Bits512 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator |(Bits512 left, Bits512 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator ^(Bits512 left, Bits512 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Load(ulong* words) => new(Vector512.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Gather(ulong* words, ulong* sources) =>
        new(Avx512F.PermuteVar8x64x2(Vector512.Load(words), Vector512.Load(sources), Vector512<ulong>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Parity(Bits512 a, Bits512 b, Bits512 c) =>
        new(Avx512F.TernaryLogic(a.value, b.value, c.value, 0x96));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Majority(Bits512 a, Bits512 b, Bits512 c) =>
        new(Avx512F.TernaryLogic(a.value, b.value, c.value, 0xE8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 CompareTwo(Bits512 soFar, Bits512 last, Bits512 low, Bits512 high, Bits512 first, Bits512 second) =>
        Majority(Majority(soFar, low, first), high, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Compared(Bits512 soFar, Bits512 last) => soFar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Select(Bits512 mask, Bits512 set, Bits512 clear) =>
        new(Avx512F.TernaryLogic(mask.value, set.value, clear.value, 0xCA));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 WhereUnlike(Bits512 mask, Bits512 a, Bits512 b) =>
        new(Avx512F.TernaryLogic(mask.value, a.value, b.value, 0x60));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Broadcast(ulong* word) => new(Vector512.Create(*word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 NextRandom(ref Bits512 a, ref Bits512 b, ref Bits512 c, Bits512 counter)
    {
        var result = a.value + counter.value + b.value;
        a = new(b.value ^ (b.value >>> 11));
        b = new(c.value + (c.value << 3));
        c = new(Avx512F.RotateLeft(c.value, 24) + result);
        return new(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 PlusOne() => new(value - Vector512<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 WithoutLowestBits() => new(value & (value + Vector512<ulong>.AllBitsSet));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Any() => value != Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint NonZeroWords() => (uint)(~Vector512.Equals(value, Vector512<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 Rotate(BitRotation* rotation) => new(
        (Avx512F.ShiftLeftLogicalVariable(value, Vector512.Create(rotation->Left))
            | Avx512F.ShiftRightLogicalVariable(value, Vector512.Create(rotation->Right)))
        & Vector512.Create(rotation->Mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void XorInto(ulong* words) => (value ^ Vector512.Load(words)).Store(words);
}
