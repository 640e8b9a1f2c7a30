using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Two words in an SSE or NEON register.</summary>
internal readonly unsafe struct Bits128(Vector128<ulong> value) : IBits<Bits128>
{
    private readonly Vector128<ulong> value = value;

    public static int Words => 2;

    public static Bits128 AllSet => new(Vector128<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator &(Bits128 left, Bits128 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator |(Bits128 left, Bits128 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator ^(Bits128 left, Bits128 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Load(ulong* words) => new(Vector128.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Gather(ulong* words, ulong* sources) =>
        new(Vector128.Create(words[sources[0]], words[sources[1]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Parity(Bits128 a, Bits128 b, Bits128 c) =>
        new(a.value ^ b.value ^ c.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Majority(Bits128 a, Bits128 b, Bits128 c) =>
        new((a.value & (b.value | c.value)) | (b.value & c.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 CompareTwo(Bits128 soFar, Bits128 last, Bits128 low, Bits128 high, Bits128 first, Bits128 second) =>
        new((((soFar.value ^ (last.value ^ low.value)) & (first.value ^ low.value)) ^ (low.value ^ high.value))
            & (second.value ^ high.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Compared(Bits128 soFar, Bits128 last) => new(soFar.value ^ last.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Select(Bits128 mask, Bits128 set, Bits128 clear) =>
        new(Vector128.ConditionalSelect(mask.value, set.value, clear.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 WhereUnlike(Bits128 mask, Bits128 a, Bits128 b) =>
        new(mask.value & (a.value ^ b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Broadcast(ulong* word) => new(Vector128.Create(*word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 NextRandom(ref Bits128 a, ref Bits128 b, ref Bits128 c, Bits128 counter)
    {
        var rotateLeft24 = Vector128.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte();
        var result = a.value + counter.value + b.value;
        a = new(b.value ^ (b.value >>> 11));
        b = new(c.value + (c.value << 3));
        c = new(Vector128.Shuffle(c.value.AsByte(), rotateLeft24).AsUInt64() + result);
        return new(result);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 PlusOne() => new(value - Vector128<ulong>.AllBitsSet);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 WithoutLowestBits() => new(value & (value + Vector128<ulong>.AllBitsSet));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Any() => value != Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint NonZeroWords() => (uint)(~Vector128.Equals(value, Vector128<ulong>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 Rotate(BitRotation* rotation) =>
        new(((value << (int)rotation->Left) | (value >>> (int)rotation->Right)) & Vector128.Create(rotation->Mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void XorInto(ulong* words) => (value ^ Vector128.Load(words)).Store(words);
}
