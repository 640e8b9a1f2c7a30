using System.Numerics;
using System.Runtime.Intrinsics;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The current that a configuration carries on average, per bond per sweep. It is ±1/4 of the probability of the one jump
/// that is possible. For the nonequilibrium heat-bath rates, that is j = (γ/8) [(n_a − n_b) − (n_a − n_b)² tanh(2JΔ/T)].
/// The paper prints the tanh with the opposite sign.
/// </summary>
internal static class CurrentFormula
{
    /// <summary>Currents are summed as whole multiples of this, which is far below any statistical error.</summary>
    public const double Unit = 1.0 / (1 << 26);

    /// <summary>Adds the current on each bond, indexed as in <see cref="Tallies"/>.</summary>
    public static void AddTo(long[] sums, Configuration configuration, ExchangeRates rates)
    {
        var lattice = configuration.Lattice;
        var shifted = new byte[lattice.Lx];
        for (int y = 0; y < lattice.Ly; y++)
        {
            ReadOnlySpan<byte> row = configuration.Row(y);
            row[1..].CopyTo(shifted);
            shifted[^1] = row[0];
            AddUnlike(row, shifted, y, Axis.X);
            AddUnlike(row, configuration.Row(y + 1), y, Axis.Y);
        }

        // Most bonds join like sites and carry nothing, so they are skipped sixteen at a time.
        void AddUnlike(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, int y, Axis axis)
        {
            for (int start = 0; start < first.Length; start += Vector128<byte>.Count)
            {
                for (uint unlike = Differences(first[start..], second[start..]); unlike != 0; unlike &= unlike - 1)
                {
                    int x = start + BitOperations.TrailingZeroCount(unlike);
                    var sites = Neighbourhood.Read(configuration.Occupations, lattice, x, y, axis);
                    sums[Tallies.Bond((y * lattice.Lx) + x, axis)] +=
                        sites.Direction * (long)((rates.Probability(x, y, axis, sites) * (0.25 / Unit)) + 0.5);
                }
            }
        }
    }

    /// <summary>A bit for each of the first sixteen places at which two rows differ.</summary>
    private static uint Differences(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        if (first.Length >= Vector128<byte>.Count)
        {
            return (~Vector128.Equals(Vector128.Create(first), Vector128.Create(second))).ExtractMostSignificantBits();
        }

        uint bits = 0;
        for (int place = 0; place < first.Length; place++)
        {
            bits |= (uint)(first[place] ^ second[place]) << place;
        }

        return bits;
    }
}
