using System.Numerics;
using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// Blackman and Vigna's generator xoshiro256++. It is spelled out here because stored runs depend on every bit of the
/// stream, which <see cref="Random"/> neither promises nor lets us save.
/// </summary>
internal record struct Xoshiro(ulong S0, ulong S1, ulong S2, ulong S3)
{
    /// <summary>The generator from which one realization draws all its others.</summary>
    public static Xoshiro ForRealization(long seed, int realization)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) + (ulong)realization;
        return FromSeed(SplitMix(ref state));
    }

    public static Xoshiro Load(BinaryReader reader) =>
        new(reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong result = BitOperations.RotateLeft(S0 + S3, 23) + S0, mixed = S1 ^ S3;
        this = new(S0 ^ mixed, S0 ^ S1 ^ S2, S0 ^ S2 ^ (S1 << 17), BitOperations.RotateLeft(mixed, 45));
        return result;
    }

    /// <summary>An integer in [0, count), uniform to within count/2⁶⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int count) => (int)(((UInt128)Next() * (uint)count) >> 64);

    /// <summary>A number in [0, 1) with 53 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>A new generator at a random place of the cycle, which is 2²⁵⁶ − 1 long.</summary>
    public Xoshiro Spawn() => FromSeed(Next());

    public readonly void Save(BinaryWriter writer)
    {
        writer.Write(S0);
        writer.Write(S1);
        writer.Write(S2);
        writer.Write(S3);
    }

    private static Xoshiro FromSeed(ulong seed) => new(SplitMix(ref seed), SplitMix(ref seed), SplitMix(ref seed), SplitMix(ref seed));

    private static ulong SplitMix(ref ulong state)
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
