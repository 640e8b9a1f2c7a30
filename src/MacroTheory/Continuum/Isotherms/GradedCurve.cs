using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace MacroTheory.Continuum.Isotherms;

/// <summary>
/// Four functions of x ≥ 0, as polynomials on intervals that grow geometrically. Neighbours meet without a jump. An interval is
/// fitted when it is first needed; two threads may both do that, with the same result.
/// </summary>
internal sealed class GradedCurve
{
    /// <summary>The exponent of x + scale and the first two bits of its mantissa name the interval: four an octave.</summary>
    private const int DroppedBits = 52 - 2, IntervalsPerOctave = 4;

    /// <summary>No law lets its potential reach this far.</summary>
    private const double Farthest = 2000;

    /// <summary>The inner Chebyshev-Lobatto points of [0, 1] for the fifth degree, which leaves errors of about 1e-8.</summary>
    private const double Node1 = 0.0955, Node2 = 0.3455, Node3 = 1 - Node2, Node4 = 1 - Node1;

    private static readonly double[] Nodes = [0, Node1, Node2, Node3, Node4, 1];

    private readonly Func<double, Lanes> function;
    private readonly double scale, end;
    private readonly bool startsStraight;
    private readonly long firstKey;
    private readonly Interval?[] intervals;

    /// <param name="function">The functions.</param>
    /// <param name="scale">The change of x over which they bend near zero.</param>
    /// <param name="resolution">The shortest first interval. If they bend within it, it is made straight.</param>
    /// <param name="end">Beyond this x they are constant.</param>
    public GradedCurve(Func<double, Lanes> function, double scale, double resolution, double end)
    {
        (this.function, this.end) = (function, Math.Min(end, Farthest));
        startsStraight = scale < IntervalsPerOctave * resolution;
        this.scale = Math.ScaleB(1, Math.ILogB(Math.Max(scale, IntervalsPerOctave * resolution)));
        firstKey = Key(0);
        intervals = new Interval[Key(this.end) - firstKey + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Values, Lanes Slopes) At(double x)
    {
        // NaN goes to the end too, rather than outside the table.
        bool isInside = x < end;
        x = isInside ? x : end;
        long key = Key(x);
        var interval = intervals[key - firstKey] ?? Fit(key);
        double share = (x - interval.Start) * interval.InverseWidth;
        ref var differences = ref interval.Differences;
        var sum = (Value: (differences[5] * (share - Node4)) + differences[4], Slope: differences[5]);
        sum = Horner(sum, share - Node3, differences[3]);
        sum = Horner(sum, share - Node2, differences[2]);
        sum = Horner(sum, share - Node1, differences[1]);
        sum = Horner(sum, share, differences[0]);
        return (sum.Value, sum.Slope * (isInside ? interval.InverseWidth : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes Value, Lanes Slope) Horner((Lanes Value, Lanes Slope) sum, double distance, Lanes term) =>
        ((sum.Value * distance) + term, (sum.Slope * distance) + sum.Value);

    private long Key(double x) => BitConverter.DoubleToInt64Bits(x + scale) >> DroppedBits;

    private double Start(long key) => BitConverter.Int64BitsToDouble(key << DroppedBits) - scale;

    /// <summary>The polynomial through the nodes, by Newton's divided differences.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Interval Fit(long key)
    {
        double start = Start(key), width = Math.Min(Start(key + 1), end) - start;
        var interval = new Interval { Start = start, InverseWidth = width > 0 ? 1 / width : 0 };
        Span<Lanes> differences = interval.Differences;
        if (key == firstKey && startsStraight)
        {
            differences[0] = function(0);
            differences[1] = function(width) - differences[0];
            return intervals[0] = interval;
        }

        for (int node = 0; node < Nodes.Length; node++)
        {
            differences[node] = function(start + (width * Nodes[node]));
        }

        for (int order = 1; order < Nodes.Length; order++)
        {
            for (int node = Nodes.Length - 1; node >= order; node--)
            {
                differences[node] = (differences[node] - differences[node - 1]) / (Nodes[node] - Nodes[node - order]);
            }
        }

        return intervals[key - firstKey] = interval;
    }

    [InlineArray(6)]
    private struct Polynomial
    {
        private Lanes first;
    }

    private sealed class Interval
    {
        public Polynomial Differences;

        public double Start { get; init; }

        public double InverseWidth { get; init; }
    }
}
