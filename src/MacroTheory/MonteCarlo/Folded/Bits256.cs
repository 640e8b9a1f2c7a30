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
    public static Bits256 Load(ulong* words) => new(Vector256.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Gather(ulong* words, ulong* sources) =>
        new(Vector256.Create(words[sources[0]], words[sources[1]], words[sources[2]], words[sources[3]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Parity(Bits256 a, Bits256 b, Bits256 c) => a ^ b ^ c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 Majority(Bits256 a, Bits256 b, Bits256 c) => (a & (b | c)) | (b & c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 XorWhere(Bits256 a, Bits256 mask, Bits256 b) => a ^ (mask & b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 ShiftLeft17() => new(value << 17);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 RotateLeft23() => new((value << 23) | (value >>> 41));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 RotateLeft45() => new((value << 45) | (value >>> 19));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits256 Turn(ulong* left, ulong* right, ulong* mask) => new(
        (Avx2.ShiftLeftLogicalVariable(value, Vector256.Create(*left))
            | Avx2.ShiftRightLogicalVariable(value, Vector256.Create(*right)))
        & Vector256.Create(*mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);
}
