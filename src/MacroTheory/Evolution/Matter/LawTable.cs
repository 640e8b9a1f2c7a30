using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using V = System.Runtime.Intrinsics.Vector256<float>;

namespace MacroTheory.Evolution;

/// <summary>g, 1/σ and Q of several laws, as piecewise linear functions of the deficit z = 1 − |m|.</summary>
/// <remarks>
/// A cold phase has g ≈ −ln z with z as small as 1e-9, so the bins are spaced evenly within each power of two. A bin's number is
/// then the leading bits of z, and no logarithm is taken. Below the smallest z, g goes on in a straight line and σ and Q stay
/// constant. That is still diffusion at the right rate, so an intermediate stage of a time step may overshoot to z ≤ 0.
/// </remarks>
internal sealed class LawTable
{
    /// <summary>A bin holds the intercepts of (g, 1/σ, Q, 0), then their slopes.</summary>
    public const int FloatsPerBin = 8;

    private const int MantissaBits = 23;

    private readonly float[] entries;
    private readonly int firstBin, shift, bins;

    /// <param name="laws">The laws.</param>
    /// <param name="smallestDeficit">The smallest z that is tabulated.</param>
    /// <param name="binBits">A power of two has 2 to this power bins.</param>
    /// <param name="threads">The threads that may fill the table.</param>
    public LawTable(IReadOnlyList<LocalLaw> laws, double smallestDeficit, int binBits, int threads)
    {
        shift = MantissaBits - binBits;
        firstBin = (BitConverter.SingleToInt32Bits((float)smallestDeficit) >> shift) - 1;
        bins = (BitConverter.SingleToInt32Bits(1) >> shift) - firstBin;
        entries = new float[laws.Count * bins * FloatsPerBin];
        var limits = new (double, double)[laws.Count];
        Parallel.For(0, laws.Count, new() { MaxDegreeOfParallelism = threads }, law => limits[law] = Fill(law, laws[law]));
        (LargestDiffusivity, LargestSurfaceMobility) = (limits.Max(limit => limit.Item1), limits.Max(limit => limit.Item2));
    }

    /// <summary>The largest D = 2σ ∂g/∂m.</summary>
    public double LargestDiffusivity { get; }

    /// <summary>The largest 4σk, the coefficient of −∇⁴m in ∂m/∂t.</summary>
    public double LargestSurfaceMobility { get; }

    public ref float First => ref MemoryMarshal.GetArrayDataReference(entries);

    /// <summary>What turns the leading bits of z into a place in the given law's part of the table.</summary>
    public int Origin(int law) => (law * bins) - firstBin;

    /// <summary>The place of each lane's bin. Any bits at all, NaN too, give a place within the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Places(V deficit, Vector256<int> origins, in Limits limits)
    {
        var bits = Vector256.Min(Vector256.Max(deficit.AsInt32(), limits.Lowest), limits.Highest);
        return ((bits >>> limits.Shift) + origins) << 3;
    }

    /// <summary>g, 1/σ and Q of eight cells, from their <see cref="Places"/> and deficits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (V Potential, V Resistance, V Heat) Read(ref float table, ref int places, V deficits)
    {
        // Each vector holds the values of two cells, four lanes apart.
        V a = Pair(ref table, ref places, 0, Vector256.Shuffle(deficits, Vector256.Create(0, 0, 0, 0, 4, 4, 4, 4)));
        V b = Pair(ref table, ref places, 1, Vector256.Shuffle(deficits, Vector256.Create(1, 1, 1, 1, 5, 5, 5, 5)));
        V c = Pair(ref table, ref places, 2, Vector256.Shuffle(deficits, Vector256.Create(2, 2, 2, 2, 6, 6, 6, 6)));
        V d = Pair(ref table, ref places, 3, Vector256.Shuffle(deficits, Vector256.Create(3, 3, 3, 3, 7, 7, 7, 7)));
        if (!Avx.IsSupported)
        {
            return (
                Vector256.Create(a[0], b[0], c[0], d[0], a[4], b[4], c[4], d[4]),
                Vector256.Create(a[1], b[1], c[1], d[1], a[5], b[5], c[5], d[5]),
                Vector256.Create(a[2], b[2], c[2], d[2], a[6], b[6], c[6], d[6]));
        }

        const byte FirstPairs = 0b01_00_01_00, SecondPairs = 0b11_10_11_10;
        V ab = Avx.UnpackLow(a, b), cd = Avx.UnpackLow(c, d);
        return (
            Avx.Shuffle(ab, cd, FirstPairs),
            Avx.Shuffle(ab, cd, SecondPairs),
            Avx.Shuffle(Avx.UnpackHigh(a, b), Avx.UnpackHigh(c, d), FirstPairs));
    }

    public Limits Range() => new(Vector256.Create(firstBin << shift), Vector256.Create((firstBin + bins - 1) << shift), shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Pair(ref float table, ref int places, int cell, V deficits)
    {
        const nuint Slopes = FloatsPerBin / 2;
        ref float first = ref Unsafe.Add(ref table, (uint)Unsafe.Add(ref places, cell));
        ref float second = ref Unsafe.Add(ref table, (uint)Unsafe.Add(ref places, cell + 4));
        V intercepts = Vector256.Create(Vector128.LoadUnsafe(ref first), Vector128.LoadUnsafe(ref second));
        V slopes = Vector256.Create(Vector128.LoadUnsafe(ref first, Slopes), Vector128.LoadUnsafe(ref second, Slopes));
        return intercepts + (slopes * deficits);
    }

    private (double Diffusivity, double SurfaceMobility) Fill(int number, LocalLaw law)
    {
        double diffusivity = 0, mobility = 0;
        var lower = Values(1);
        for (int bin = 1; bin < bins; bin++)
        {
            var upper = Values(bin + 1);
            var slope = (upper - lower) / (Deficit(bin + 1) - Deficit(bin));
            Store(bin, lower, slope, Deficit(bin));
            if (bin == 1)
            {
                Store(0, lower, Vector256.Create(slope[0], 0, 0, 0), Deficit(1));
            }

            double sigma = 1 / Math.Min(lower[1], upper[1]);
            diffusivity = Math.Max(diffusivity, -2 * sigma * slope[0]);
            mobility = Math.Max(mobility, sigma);
            lower = upper;
        }

        return (diffusivity, 4 * mobility * law.GradientCost);

        Vector256<double> Values(int bin)
        {
            var (potential, sigma, heat) = law.State(Deficit(bin));
            return Vector256.Create(potential, 1 / sigma, heat, 0);
        }

        void Store(int bin, Vector256<double> values, Vector256<double> slope, double deficit)
        {
            int place = ((number * bins) + bin) * FloatsPerBin;
            Vector256.Narrow(values - (slope * deficit), slope).CopyTo(entries, place);
        }
    }

    private double Deficit(int bin) => BitConverter.Int32BitsToSingle((firstBin + bin) << shift);

    /// <summary>The bits of the first and the last bin, and how many trailing bits a bin leaves free.</summary>
    public readonly record struct Limits(Vector256<int> Lowest, Vector256<int> Highest, int Shift);
}
