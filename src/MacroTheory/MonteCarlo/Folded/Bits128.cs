using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Two words in an SSE or NEON register.</summary>
internal readonly unsafe struct Bits128(Vector128<ulong> value) : IBits<Bits128>
{
    private readonly Vector128<ulong> value = value;

    public static int Words => 2;

    public static Bits128 AllSet => new(Vector128<ulong>.AllBitsSet);

    public bool Any => value != Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator &(Bits128 left, Bits128 right) => new(left.value & right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator |(Bits128 left, Bits128 right) => new(left.value | right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator ^(Bits128 left, Bits128 right) => new(left.value ^ right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator +(Bits128 left, Bits128 right) => new(left.value + right.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 operator ~(Bits128 bits) => new(~bits.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Broadcast(ulong word) => new(Vector128.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Load(ulong* words) => new(Vector128.Load(words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Gather(ulong* words, ulong* sources) =>
        new(Vector128.Create(words[sources[0]], words[sources[1]]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Parity(Bits128 a, Bits128 b, Bits128 c) => a ^ b ^ c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Majority(Bits128 a, Bits128 b, Bits128 c) => (a & (b | c)) | (b & c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits128 Select(Bits128 mask, Bits128 set, Bits128 clear) => clear ^ (mask & (set ^ clear));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 ShiftLeft3() => new(value << 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 ShiftRight11() => new(value >>> 11);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 RotateLeft24() =>
        new(Vector128.Shuffle(value.AsByte(), Vector128.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte()).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits128 Turn(ulong* left, ulong* right, ulong* mask) =>
        new(((value << (int)*left) | (value >>> (int)*right)) & Vector128.Create(*mask));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ulong* words) => value.Store(words);
}
