using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Four words in an AVX2 register.</summary>
internal readonly unsafe struct Bits256(Vector256<ulong> value) : IBits<Bits256>
{
    private readonly Vector256<ulong> value = value;

    public static int Words => 4;

    public static Bits256 AllSet => new(Vector256<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator ^(Bits256 left, Bits256 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Load(ulong* words) => new(Vector256.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Gather(ulong* words, ulong* sources) =>
        new(Vector256.Create(words[sources[0]], words[sources[1]], words[sources[2]], words[sources[3]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Parity(Bits256 a, Bits256 b, Bits256 c) =>
        new(a.value ^ b.value ^ c.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Majority(Bits256 a, Bits256 b, Bits256 c) =>
        new((a.value & (b.value | c.value)) | (b.value & c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 CompareTwo(Bits256 soFar, Bits256 last, Bits256 low, Bits256 high, Bits256 first, Bits256 second) =>
        new((((soFar.value ^ (last.value ^ low.value)) & (first.value ^ low.value)) ^ (low.value ^ high.value))
            & (second.value ^ high.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Compared(Bits256 soFar, Bits256 last) => new(soFar.value ^ last.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Select(Bits256 mask, Bits256 set, Bits256 clear) =>
        new(Vector256.ConditionalSelect(mask.value, set.value, clear.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 WhereUnlike(Bits256 mask, Bits256 a, Bits256 b) =>
        new(mask.value & (a.value ^ b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Broadcast(ulong* word) => new(Vector256.Create(*word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 NextRandom(ref Bits256 a, ref Bits256 b, ref Bits256 c, Bits256 counter)
    {
        var rotateLeft24 =
            Vector256.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL, 0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte();
        var result = a.value + counter.value + b.value;
        a = new(b.value ^ (b.value >>> 11));
        b = new(c.value + (c.value << 3));
        c = new(Avx2.Shuffle(c.value.AsByte(), rotateLeft24).AsUInt64() + result);
        return new(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 PlusOne() => new(value - Vector256<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 WithoutLowestBits() => new(value & (value + Vector256<ulong>.AllBitsSet));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Any() => value != Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint NonZeroWords() => (uint)(~Vector256.Equals(value, Vector256<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 Rotate(BitRotation* rotation) => new(
        (Avx2.ShiftLeftLogicalVariable(value, Vector256.Create(rotation->Left))
            | Avx2.ShiftRightLogicalVariable(value, Vector256.Create(rotation->Right)))
        & Vector256.Create(rotation->Mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void XorInto(ulong* words) => (value ^ Vector256.Load(words)).Store(words);
}
