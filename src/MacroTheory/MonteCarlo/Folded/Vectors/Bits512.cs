using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Eight words in an AVX-512 register. The constants of <c>TernaryLogic</c> are truth tables over its arguments.
/// </summary>
internal unsafe struct Bits512 : IBits<Bits512>
{
    private Vector512<ulong> value;

    public static int Words => 8;

    public static Bits512 AllSet => new() { value = Vector512<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator &(Bits512 left, Bits512 right) => new() { value = left.value & right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator |(Bits512 left, Bits512 right) => new() { value = left.value | right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 operator ^(Bits512 left, Bits512 right) => new() { value = left.value ^ right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Load(ulong* words) => new() { value = Vector512.Load(words) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Gather(ulong* words, ulong* sources) =>
        new() { value = Avx512F.PermuteVar8x64x2(Vector512.Load(words), Vector512.Load(sources), Vector512<ulong>.Zero) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 All(Bits512 a, Bits512 b, Bits512 c) =>
        new() { value = Avx512F.TernaryLogic(a.value, b.value, c.value, 0x80) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Parity(Bits512 a, Bits512 b, Bits512 c) =>
        new() { value = Avx512F.TernaryLogic(a.value, b.value, c.value, 0x96) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Majority(Bits512 a, Bits512 b, Bits512 c) =>
        new() { value = Avx512F.TernaryLogic(a.value, b.value, c.value, 0xE8) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CompareTwo<TLayout>(ref Bits512 soFar, in Bits512 last, in Bits512 low, in Bits512 high, ulong* planes)
        where TLayout : struct, IPlaneLayout
    {
        var first = typeof(TLayout) == typeof(SharedPlanes) ? Vector512.Create(*planes) : Vector512.Load(planes);
        var second = typeof(TLayout) == typeof(SharedPlanes)
            ? Vector512.Create(planes[BoundedRates.Count])
            : Vector512.Load(planes + (BoundedRates.Count * Tiling.Words));
        soFar.value = Avx512F.TernaryLogic(soFar.value, low.value, first, 0xE8);
        soFar.value = Avx512F.TernaryLogic(soFar.value, high.value, second, 0xE8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Compared(Bits512 soFar, Bits512 last) => soFar;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Select(Bits512 mask, Bits512 set, Bits512 clear) =>
        new() { value = Avx512F.TernaryLogic(mask.value, set.value, clear.value, 0xCA) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 WhereUnlike(Bits512 mask, Bits512 a, Bits512 b) =>
        new() { value = Avx512F.TernaryLogic(mask.value, a.value, b.value, 0x60) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits512 Broadcast(ulong* word) => new() { value = Vector512.Create(*word) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NextRandom(ref Bits512 a, ref Bits512 b, ref Bits512 c, in Bits512 counter, out Bits512 result)
    {
        result.value = a.value + counter.value + b.value;
        a.value = b.value ^ (b.value >>> 11);
        b.value = c.value + (c.value << 3);
        c.value = Avx512F.RotateLeft(c.value, 24) + result.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits512 PlusOne() => new() { value = value - Vector512<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits512 WithoutLowestBits() => new() { value = value & (value + Vector512<ulong>.AllBitsSet) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Any() => value != Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint NonZeroWords() => (uint)(~Vector512.Equals(value, Vector512<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits512 Rotate(BitRotation* rotation) => new()
    {
        value = (Avx512F.ShiftLeftLogicalVariable(value, Vector512.Create(rotation->Left))
                | Avx512F.ShiftRightLogicalVariable(value, Vector512.Create(rotation->Right)))
            & Vector512.Create(rotation->Mask),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void XorInto(ulong* words) => (value ^ Vector512.Load(words)).Store(words);
}
