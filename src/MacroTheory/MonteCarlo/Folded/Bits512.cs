using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Eight words in an AVX-512 register. The constants of <c>TernaryLogic</c> are truth tables over (a, b, c).</summary>
internal readonly unsafe struct Bits512(Vector512<ulong> value) : IBits<Bits512>
{
    private readonly Vector512<ulong> value = value;

    public static int Words => 8;

    public static Bits512 AllSet => new(Vector512<ulong>.AllBitsSet);

    public bool Any => value != Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator &(Bits512 left, Bits512 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator |(Bits512 left, Bits512 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator ^(Bits512 left, Bits512 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator +(Bits512 left, Bits512 right) => new(left.value + right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator ~(Bits512 bits) => new(~bits.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Broadcast(ulong word) => new(Vector512.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Load(ulong* words) => new(Vector512.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Gather(ulong* words, ulong* sources) =>
        new(Avx512F.PermuteVar8x64x2(Vector512.Load(words), Vector512.Load(sources), Vector512<ulong>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Parity(Bits512 a, Bits512 b, Bits512 c) => new(Avx512F.TernaryLogic(a.value, b.value, c.value, 0x96));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Majority(Bits512 a, Bits512 b, Bits512 c) => new(Avx512F.TernaryLogic(a.value, b.value, c.value, 0xE8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Select(Bits512 mask, Bits512 set, Bits512 clear) =>
        new(Avx512F.TernaryLogic(mask.value, set.value, clear.value, 0xCA));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 ShiftLeft3() => new(value << 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 ShiftRight11() => new(value >>> 11);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 RotateLeft24() => new(Avx512F.RotateLeft(value, 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits512 Turn(ulong* left, ulong* right, ulong* mask) => new(
        (Avx512F.ShiftLeftLogicalVariable(value, Vector512.Create(*left))
            | Avx512F.ShiftRightLogicalVariable(value, Vector512.Create(*right)))
        & Vector512.Create(*mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);
}
