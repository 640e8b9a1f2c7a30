using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The bit-parallel engine. Every bond keeps its exact rate and every tile sees its bonds in random order; what differs
/// from <see cref="SequentialEngine"/> is that bonds a whole tile apart are tried at the same moment.
/// </summary>
internal sealed class FoldedEngine : IEngine
{
    private readonly VectorWidth width;
    private readonly FoldedLattice lattice;
    private readonly FoldedRandom random;
    private readonly FoldedKernel kernel;
    private readonly Tallies counted;
    private readonly JumpCounters jumps;
    private readonly SampleCounters samples;
    private readonly HelfandMoments moments;
    private long sweepsDone;

    public FoldedEngine(ExchangeRates rates, Configuration start, Sfc64 parent, Tiling tiling, VectorWidth width)
    {
        this.width = width;
        lattice = new FoldedLattice(tiling, start);
        random = new FoldedRandom(parent);
        kernel = new FoldedKernel(lattice, rates, random);
        counted = new Tallies(rates.Lattice);
        jumps = new JumpCounters(lattice, counted);
        samples = new SampleCounters(lattice, kernel.Plan, counted);
        moments = new HelfandMoments(lattice, kernel.Plan);
    }

    public void Advance(long sweeps, bool countJumps)
    {
        if (countJumps)
        {
            Advance(sweeps, new JumpCounters.Observer(jumps));
        }
        else
        {
            Advance(sweeps, default(NoObserver));
        }
    }

    /// <summary>Runs some sweeps, and returns how far they carried particles and energy along x and along y.</summary>
    public (double Particles, double Energy)[] Transport(long sweeps)
    {
        Advance(sweeps, new HelfandMoments.Observer(moments));
        return moments.Take();
    }

    public void Sample() => samples.Sample();

    public void Drain(Tallies tallies)
    {
        jumps.Flush();
        samples.Flush();
        counted.MoveTo(tallies);
    }

    public Configuration Snapshot() => lattice.Unfold();

    public void Save(BinaryWriter writer)
    {
        writer.Write(sweepsDone);
        random.Save(writer);
        writer.WriteConfiguration(Snapshot());
    }

    public void Load(BinaryReader reader)
    {
        sweepsDone = reader.ReadInt64();
        random.Load(reader);
        lattice.Fold(reader.ReadConfiguration(lattice.Tiling.Lattice));
    }

    private void Advance<TObserver>(long sweeps, TObserver observer)
        where TObserver : struct, IJumpObserver
    {
        kernel.Run(kernel.Steps(sweepsDone + sweeps) - kernel.Steps(sweepsDone), width, observer);
        sweepsDone += sweeps;
    }
}
