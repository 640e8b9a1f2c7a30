using System.Runtime.CompilerServices;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// Everything that a run gathers in its averaging window. Its size does not depend on the window's length. Sites and bonds are
/// kept as they lie; whatever is gathered by column or row is upright.
/// </summary>
internal sealed class AveragingWindow
{
    /// <summary>
    /// A site's density changes as slowly as the interfaces wander, so its error comes from few, long groups of blocks.
    /// </summary>
    private const int Groups = 8;

    /// <summary>The first format of the state in which a T(y) is measured upright.</summary>
    private const int UprightFormat = 3;

    private readonly ExchangeRates rates;
    private readonly MeasurementProtocol protocol;
    private readonly TemperatureProfile temperature;
    private readonly Lattice lattice, upright;
    private readonly long[] occupiedAtGroupStart;

    // For each site, Σ count²/samples over the groups.
    private readonly double[] groupSquares;
    private PhaseCensus.Counter? phaseCounter;
    private long samplesAtGroupStart;
    private long formulaSamples;

    public AveragingWindow(ExchangeRates rates, MeasurementProtocol protocol, TemperatureProfile temperature)
    {
        (this.rates, this.protocol, this.temperature, lattice) = (rates, protocol, temperature, rates.Lattice);
        (occupiedAtGroupStart, groupSquares) = (new long[lattice.Sites], new double[lattice.Sites]);
        (Tallies, Formula) = (new Tallies(lattice), new long[2 * lattice.Sites]);
        Orientation = Orientation.Of(lattice, temperature);
        upright = Orientation.Turn(lattice);
        TemperatureProfile bath = Orientation.Turn(temperature);
        Phases = temperature.Minimum < Ising.CriticalTemperature ? new(new PhaseBins(upright, bath)) : null;
        Bonds = new BondCensus(upright, bath);
    }

    public Orientation Orientation { get; }

    public Tallies Tallies { get; }

    /// <summary>The sums of <see cref="CurrentFormula"/> on each bond.</summary>
    public long[] Formula { get; }

    /// <summary>The totals at the end of each block.</summary>
    public List<RunningTotals> Totals { get; } = [];

    public List<Configuration> Samples { get; } = [];

    /// <summary>The phase-resolved densities; null if T is nowhere below T_c.</summary>
    public PhaseCensus? Phases { get; }

    /// <summary>The counts from which the temperature is measured.</summary>
    public BondCensus Bonds { get; }

    /// <summary>Adds the snapshot that has the given index among <paramref name="total"/> to the census.</summary>
    public void AddPhaseSample(Lazy<Configuration> configuration, long index, long total)
    {
        if (Phases is not null)
        {
            phaseCounter ??= new PhaseCensus.Counter(Phases);
            phaseCounter.Add(Orientation.Turn(configuration.Value), index, total);
        }
    }

    public void AddBondSample(Configuration configuration, long index, long total) =>
        Bonds.Add(Orientation.Turn(configuration), index, total);

    public void AddFormulaSample(Configuration configuration)
    {
        CurrentFormula.AddTo(Formula, configuration, rates);
        formulaSamples++;
    }

    /// <summary>Closes one of <paramref name="blocks"/> blocks. The engine's counts must have been drained.</summary>
    public void EndBlock(long sweepsAveraged, int blocks)
    {
        Totals.Add(TotalsAt(sweepsAveraged));
        if (Totals.Count * Groups / blocks > (Totals.Count - 1) * Groups / blocks)
        {
            EndGroup();
        }
    }

    /// <summary>The totals as they stand.</summary>
    public RunningTotals TotalsAt(long sweepsAveraged)
    {
        var (columns, entropy) = SumOverSites();
        return new RunningTotals(
            sweepsAveraged, Tallies.Samples, formulaSamples, Tallies.UnlikeBonds, entropy, columns, AtProbe(Tallies.Jumps),
            AtProbe(Formula));
    }

    /// <summary>The standard error of each site's mean density, once the window is complete.</summary>
    public Field DensityError()
    {
        int groups = Math.Min(Groups, Totals.Count);
        double samples = Tallies.Samples;
        return new Field(lattice, [.. groupSquares.Zip(Tallies.Occupied, (squares, count) =>
            groups < 2
                ? double.NaN
                : Math.Sqrt(Math.Max(0, (squares / samples) - Math.Pow(count / samples, 2)) / (groups - 1)))]);
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteCounts([Tallies.Samples, Tallies.UnlikeBonds, samplesAtGroupStart, formulaSamples]);
        Array.ForEach(Arrays(), writer.WriteCounts);
        Array.ForEach(groupSquares, writer.Write);
        writer.WriteList(Totals, totals => totals.Save(writer));
        writer.WriteList(Samples, writer.WriteConfiguration);
        writer.Write(Phases is not null);
        foreach (long[] census in (Phases?.Arrays() ?? []).Concat(Bonds.Arrays()))
        {
            writer.WriteCounts(census);
        }
    }

    public void Load(BinaryReader reader, int format)
    {
        long[] counts = reader.ReadCounts(new long[4]);
        (Tallies.Samples, Tallies.UnlikeBonds, samplesAtGroupStart, formulaSamples) =
            (counts[0], counts[1], counts[2], counts[3]);
        Array.ForEach(Arrays(), array => reader.ReadCounts(array));
        for (int site = 0; site < groupSquares.Length; site++)
        {
            groupSquares[site] = reader.ReadDouble();
        }

        // The releases gathered a T(y) by columns and isotherms. That cannot be turned, so it is read and dropped.
        bool liesWrongly = Orientation.IsTransposed && format < UprightFormat;
        Totals.AddRange(reader.ReadList(() =>
            liesWrongly ? RunningTotals.Load(reader, lattice).WithoutLines(upright) : RunningTotals.Load(reader, upright)));
        Samples.AddRange(reader.ReadList(() => reader.ReadConfiguration(lattice)));

        // Format 1 ends here. Its census starts empty, and covers the rest of the window.
        if (format > 1 && reader.ReadBoolean())
        {
            var phases = liesWrongly ? new PhaseCensus(new PhaseBins(lattice, temperature)) : Phases;
            foreach (long[] census in phases?.Arrays() ?? [])
            {
                reader.ReadCounts(census);
            }
        }

        // Format 2 ends here, and its count of bonds starts empty likewise.
        foreach (long[] census in format > 2 ? Bonds.Arrays() : [])
        {
            reader.ReadCounts(census);
        }
    }

    /// <summary>The occupation of each column, and the entropy that the bath has received.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long[] Columns, double Entropy) SumOverSites()
    {
        long[] columns = new long[upright.Lx], occupied = Tallies.Occupied, heat = Tallies.Heat;
        double entropy = 0;
        for (int y = 0, site = 0; y < lattice.Ly; y++)
        {
            ReadOnlySpan<double> beta = rates.BetaInRow(y);
            for (int x = 0; x < lattice.Lx; x++, site++)
            {
                columns[Orientation.IsTransposed ? y : x] += occupied[site];
                entropy -= (heat[Tallies.Bond(site, Axis.X)] * beta[Tallies.Bond(x, Axis.X)])
                    + (heat[Tallies.Bond(site, Axis.Y)] * beta[Tallies.Bond(x, Axis.Y)]);
            }
        }

        return (columns, entropy);
    }

    private long[][] Arrays() => [Tallies.Occupied, Tallies.Jumps, Tallies.Heat, Formula, occupiedAtGroupStart];

    private long[] AtProbe(long[] bonds)
    {
        int probe = protocol.ProbeColumn(upright);
        return [.. Enumerable.Range(0, upright.Ly).Select(row => bonds[Tallies.Bond(Site(row), Orientation.Along)])];

        int Site(int row) => Orientation.IsTransposed ? lattice.Index(row, probe) : lattice.Index(probe, row);
    }

    private void EndGroup()
    {
        for (int site = 0; site < groupSquares.Length; site++)
        {
            double count = Tallies.Occupied[site] - occupiedAtGroupStart[site];
            groupSquares[site] += count * count / (Tallies.Samples - samplesAtGroupStart);
        }

        Tallies.Occupied.CopyTo(occupiedAtGroupStart, 0);
        samplesAtGroupStart = Tallies.Samples;
    }
}
