using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MacroTheory.MonteCarlo.Chains;

/// <summary>
/// The generator SFC64 from Chris Doty-Humphrey's PractRand, the same as <c>numpy.random.SFC64</c>. Its counter guarantees a
/// period of at least 2⁶⁴ from any state. It is spelled out here because stored runs depend on every bit of the stream, which
/// <see cref="Random"/> neither promises nor lets us save.
/// </summary>
internal record struct Sfc64(ulong A, ulong B, ulong C, ulong Counter)
{
    /// <summary>The generator from which one realization spawns all its others.</summary>
    public static Sfc64 ForRealization(long seed, int realization) =>
        Seeded((ulong)seed, (ulong)realization, 0x9E3779B97F4A7C15).Spawn();

    public static Sfc64 Load(BinaryReader reader) =>
        new(reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64());

    /// <summary>The whole part of count · random/2⁶⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scale(ulong random, int count) =>
        (int)(Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(random, (uint)count) : Math.BigMul(random, (uint)count, out _));

    /// <summary>What <see cref="Next"/> will return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ulong Peek() => A + Counter + B;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong result = Peek();
        this = new(B ^ (B >> 11), C + (C << 3), BitOperations.RotateLeft(C, 24) + result, Counter + 1);
        return result;
    }

    /// <summary>An integer in [0, count), uniform to within count/2⁶⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int count) => Scale(Next(), count);

    /// <summary>A number in [0, 1) with 53 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>A new generator, seeded with 192 bits of this one.</summary>
    public Sfc64 Spawn() => Seeded(Next(), Next(), Next());

    public readonly void Save(BinaryWriter writer)
    {
        writer.Write(A);
        writer.Write(B);
        writer.Write(C);
        writer.Write(Counter);
    }

    private static Sfc64 Seeded(ulong a, ulong b, ulong c)
    {
        // Seeds that differ in one bit are fully mixed after some twenty rounds.
        var generator = new Sfc64(a, b, c, 1);
        for (int round = 0; round < 64; round++)
        {
            generator.Next();
        }

        return generator;
    }
}
