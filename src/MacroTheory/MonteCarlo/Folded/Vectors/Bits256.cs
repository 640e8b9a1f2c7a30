using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Four words in an AVX2 register.</summary>
internal unsafe struct Bits256 : IBits<Bits256>
{
    private Vector256<ulong> value;

    public static int Words => 4;

    public static Bits256 AllSet => new() { value = Vector256<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new() { value = left.value & right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new() { value = left.value | right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator ^(Bits256 left, Bits256 right) => new() { value = left.value ^ right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Load(ulong* words) => new() { value = Vector256.Load(words) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Gather(ulong* words, ulong* sources) =>
        new() { value = Vector256.Create(words[sources[0]], words[sources[1]], words[sources[2]], words[sources[3]]) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 All(Bits256 a, Bits256 b, Bits256 c) => new() { value = a.value & (b.value & c.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Parity(Bits256 a, Bits256 b, Bits256 c) =>
        new() { value = a.value ^ b.value ^ c.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Majority(Bits256 a, Bits256 b, Bits256 c) =>
        new() { value = (a.value & (b.value | c.value)) | (b.value & c.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CompareTwo<TLayout>(ref Bits256 soFar, in Bits256 last, in Bits256 low, in Bits256 high, ulong* planes)
        where TLayout : struct, IPlaneLayout
    {
        var first = typeof(TLayout) == typeof(SharedPlanes) ? Vector256.Create(*planes) : Vector256.Load(planes);
        var second = typeof(TLayout) == typeof(SharedPlanes)
            ? Vector256.Create(planes[BoundedRates.Count])
            : Vector256.Load(planes + (BoundedRates.Count * Tiling.Words));
        soFar.value = (soFar.value ^ (last.value ^ low.value)) & (first ^ low.value);
        soFar.value = (soFar.value ^ (low.value ^ high.value)) & (second ^ high.value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Compared(Bits256 soFar, Bits256 last) => new() { value = soFar.value ^ last.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Select(Bits256 mask, Bits256 set, Bits256 clear) =>
        new() { value = Vector256.ConditionalSelect(mask.value, set.value, clear.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 WhereUnlike(Bits256 mask, Bits256 a, Bits256 b) =>
        new() { value = mask.value & (a.value ^ b.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Broadcast(ulong* word) => new() { value = Vector256.Create(*word) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NextRandom(ref Bits256 a, ref Bits256 b, ref Bits256 c, in Bits256 counter, out Bits256 result)
    {
        var rotateLeft24 =
            Vector256.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL, 0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte();
        result.value = a.value + counter.value + b.value;
        a.value = b.value ^ (b.value >>> 11);
        b.value = c.value + (c.value << 3);
        c.value = Avx2.Shuffle(c.value.AsByte(), rotateLeft24).AsUInt64() + result.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits256 PlusOne() => new() { value = value - Vector256<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits256 WithoutLowestBits() => new() { value = value & (value + Vector256<ulong>.AllBitsSet) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Any() => value != Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint NonZeroWords() => (uint)(~Vector256.Equals(value, Vector256<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits256 Rotate(BitRotation* rotation) => new()
    {
        value = (Avx2.ShiftLeftLogicalVariable(value, Vector256.Create(rotation->Left))
                | Avx2.ShiftRightLogicalVariable(value, Vector256.Create(rotation->Right)))
            & Vector256.Create(rotation->Mask),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void XorInto(ulong* words) => (value ^ Vector256.Load(words)).Store(words);
}
