using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Two words in an SSE or NEON register.</summary>
internal unsafe struct Bits128 : IBits<Bits128>
{
    private Vector128<ulong> value;

    public static int Words => 2;

    public static Bits128 AllSet => new() { value = Vector128<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator &(Bits128 left, Bits128 right) => new() { value = left.value & right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator |(Bits128 left, Bits128 right) => new() { value = left.value | right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator ^(Bits128 left, Bits128 right) => new() { value = left.value ^ right.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Load(ulong* words) => new() { value = Vector128.Load(words) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Gather(ulong* words, ulong* sources) =>
        new() { value = Vector128.Create(words[sources[0]], words[sources[1]]) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 All(Bits128 a, Bits128 b, Bits128 c) => new() { value = a.value & (b.value & c.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Parity(Bits128 a, Bits128 b, Bits128 c) =>
        new() { value = a.value ^ b.value ^ c.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Majority(Bits128 a, Bits128 b, Bits128 c) =>
        new() { value = (a.value & (b.value | c.value)) | (b.value & c.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CompareTwo<TLayout>(ref Bits128 soFar, in Bits128 last, in Bits128 low, in Bits128 high, ulong* planes)
        where TLayout : struct, IPlaneLayout
    {
        var first = typeof(TLayout) == typeof(SharedPlanes) ? Vector128.Create(*planes) : Vector128.Load(planes);
        var second = typeof(TLayout) == typeof(SharedPlanes)
            ? Vector128.Create(planes[BoundedRates.Count])
            : Vector128.Load(planes + (BoundedRates.Count * Tiling.Words));
        soFar.value = (soFar.value ^ (last.value ^ low.value)) & (first ^ low.value);
        soFar.value = (soFar.value ^ (low.value ^ high.value)) & (second ^ high.value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Compared(Bits128 soFar, Bits128 last) => new() { value = soFar.value ^ last.value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Select(Bits128 mask, Bits128 set, Bits128 clear) =>
        new() { value = Vector128.ConditionalSelect(mask.value, set.value, clear.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 WhereUnlike(Bits128 mask, Bits128 a, Bits128 b) =>
        new() { value = mask.value & (a.value ^ b.value) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Broadcast(ulong* word) => new() { value = Vector128.Create(*word) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NextRandom(ref Bits128 a, ref Bits128 b, ref Bits128 c, in Bits128 counter, out Bits128 result)
    {
        var rotateLeft24 = Vector128.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte();
        result.value = a.value + counter.value + b.value;
        a.value = b.value ^ (b.value >>> 11);
        b.value = c.value + (c.value << 3);
        c.value = Vector128.Shuffle(c.value.AsByte(), rotateLeft24).AsUInt64() + result.value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits128 PlusOne() => new() { value = value - Vector128<ulong>.AllBitsSet };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits128 WithoutLowestBits() => new() { value = value & (value + Vector128<ulong>.AllBitsSet) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Any() => value != Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint NonZeroWords() => (uint)(~Vector128.Equals(value, Vector128<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Bits128 Rotate(BitRotation* rotation) =>
        new() { value = ((value << (int)rotation->Left) | (value >>> (int)rotation->Right)) & Vector128.Create(rotation->Mask) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void XorInto(ulong* words) => (value ^ Vector128.Load(words)).Store(words);
}
