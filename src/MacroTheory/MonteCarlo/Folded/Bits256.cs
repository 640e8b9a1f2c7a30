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

    public bool Any => value != Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator ^(Bits256 left, Bits256 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator +(Bits256 left, Bits256 right) => new(left.value + right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator ~(Bits256 bits) => new(~bits.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Broadcast(ulong word) => new(Vector256.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Load(ulong* words) => new(Vector256.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Gather(ulong* words, ulong* sources) =>
        new(Vector256.Create(words[sources[0]], words[sources[1]], words[sources[2]], words[sources[3]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Parity(Bits256 a, Bits256 b, Bits256 c) => a ^ b ^ c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Majority(Bits256 a, Bits256 b, Bits256 c) => (a & (b | c)) | (b & c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Select(Bits256 mask, Bits256 set, Bits256 clear) => clear ^ (mask & (set ^ clear));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 ShiftLeft3() => new(value << 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 ShiftRight11() => new(value >>> 11);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 RotateLeft24() => new(Avx2.Shuffle(
        value.AsByte(), Vector256.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL, 0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte()).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 Turn(ulong* left, ulong* right, ulong* mask) => new(
        (Avx2.ShiftLeftLogicalVariable(value, Vector256.Create(*left))
            | Avx2.ShiftRightLogicalVariable(value, Vector256.Create(*right)))
        & Vector256.Create(*mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);
}
