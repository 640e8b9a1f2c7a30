using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// Sorts the sites of a snapshot by zone, phase and layer. A zone has one temperature: it is a column, or a narrow band between
/// two isotherms if T depends on y. A layer is a range of depths. Stored states depend on all of this.
/// </summary>
internal sealed class PhaseBins
{
    /// <summary>Across one of this many zones, 1 − ρ_c changes by under a tenth at the paper's temperatures.</summary>
    private const int MostZones = 256;

    /// <summary>The least depth in each layer. Deep layers are thicker, since only wide domains have them.</summary>
    private static readonly int[] LayerStarts =
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 23, 26, 30, 34, 39, 44, 50, 57, DepthMap.Deepest];

    private static readonly byte[] LayerOfSquare =
    [
        .. Enumerable.Range(0, (DepthMap.Deepest * DepthMap.Deepest) + 1)
            .Select(square => (byte)Math.Max(0, Array.FindLastIndex(LayerStarts, start => start * start <= square))),
    ];

    // It holds a single row if the zones are columns.
    private readonly byte[] zones;

    public PhaseBins(Lattice lattice, TemperatureProfile temperature)
    {
        (Lattice, AreColumns) = (lattice, !temperature.DependsOnY);
        Zones = AreColumns ? Math.Min(lattice.Lx, MostZones) : MostZones;
        zones = AreColumns
            ? [.. Enumerable.Range(0, lattice.Lx).Select(x => (byte)((long)x * Zones / lattice.Lx))]
            : Isotherms(temperature.OnSites(lattice).Values);
    }

    public static int Layers => LayerStarts.Length;

    public Lattice Lattice { get; }

    /// <summary>Whether the zones follow x, and not T.</summary>
    public bool AreColumns { get; }

    public int Zones { get; }

    public int Count => Zones * 2 * Layers;

    public static int Index(int zone, bool dense, int layer) => Index(zone, dense ? 1 : 0, layer);

    /// <summary>The least whole depth in a layer.</summary>
    public static int LeastDepth(int layer) => LayerStarts[layer];

    /// <summary>The middle of the whole depths in a layer.</summary>
    public static double Depth(int layer) =>
        layer + 1 < Layers ? (LayerStarts[layer] + LayerStarts[layer + 1] - 1) / 2.0 : LayerStarts[layer];

    public int ZoneOf(int site) => zones[site % zones.Length];

    /// <summary>Finds the bin of each site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Domains domains, DepthMap depths, Span<short> bins)
    {
        depths.Measure(domains);
        ReadOnlySpan<byte> layerOfSquare = LayerOfSquare;
        for (int y = 0; y < Lattice.Ly; y++)
        {
            ReadOnlySpan<byte> phases = domains.Phases.Row(y), zone = zones.AsSpan(AreColumns ? 0 : y * Lattice.Lx, Lattice.Lx);
            ReadOnlySpan<short> squares = depths.Squares(y);
            Span<short> row = bins.Slice(y * Lattice.Lx, Lattice.Lx);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] = (short)Index(zone[x], phases[x], layerOfSquare[squares[x]]);
            }
        }
    }

    private static int Index(int zone, int phase, int layer) => (((2 * zone) + phase) * Layers) + layer;

    /// <summary>Equal steps of T up to T_c. The last zone also takes all that is hotter.</summary>
    private static byte[] Isotherms(double[] temperatures)
    {
        double coldest = temperatures.Min(), range = Math.Min(temperatures.Max(), Ising.CriticalTemperature) - coldest;
        return Array.ConvertAll(
            temperatures, t => (byte)(range > 0 ? Math.Min(MostZones - 1, (t - coldest) / range * (MostZones - 1)) : 0));
    }
}
