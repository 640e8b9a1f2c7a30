using System.Numerics;
using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Sums how far the jumps carry particles and energy along each axis. Along its own axis a jump carries
/// q = 2J (s_behind + s_ahead + ½ Σ s_side) with it; across, it shifts the energy by
/// J [(s₊ − s₋) at its target − the same at its source].
/// </summary>
internal sealed unsafe class HelfandMoments(FoldedLattice lattice, StepPlan plan)
{
    private readonly WordBuffer jumps = new(Tiling.Words);
    private readonly long[] particles = new long[2];
    private readonly long[] twiceEnergy = new long[2];

    /// <summary>M_n and M_e along x and along y, since the last call.</summary>
    public (double Particles, double Energy)[] Take()
    {
        (double, double)[] moments = [(particles[0], twiceEnergy[0] / 2.0), (particles[1], twiceEnergy[1] / 2.0)];
        Array.Clear(particles);
        Array.Clear(twiceEnergy);
        return moments;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int index, int firstWord, int words)
    {
        PlannedBond bond = plan.Bonds[index];
        int all = 0, backward = 0, ends = 0, rising = 0, falling = 0;
        for (int word = firstWord; word < firstWord + words; word++)
        {
            // A jump's direction times an occupation n is n for a forward jump, and (1 − n) − 1 for a backward one.
            ulong* a = lattice.State.Start + bond.Slot + word, b = a + bond.Along;
            ulong lanes = jumps[word], back = *b;
            all += BitOperations.PopCount(lanes);
            backward += BitOperations.PopCount(lanes & back);
            ends += Count(lanes, back, a[-bond.Along], b[bond.Along]);
            rising += Count(lanes, back, a[-bond.Across], b[bond.Across]);
            falling += Count(lanes, back, a[bond.Across], b[-bond.Across]);
        }

        int axis = index % 2, net = all - (2 * backward);
        particles[axis] += net;
        twiceEnergy[axis] += (2 * ends) + rising + falling - (8 * backward) - (4 * net);
        twiceEnergy[1 - axis] += rising - falling;

        static int Count(ulong lanes, ulong back, ulong first, ulong second) =>
            BitOperations.PopCount(lanes & (first ^ back)) + BitOperations.PopCount(lanes & (second ^ back));
    }

    /// <summary>The sums as the kernel sees them.</summary>
    internal readonly struct Observer(HelfandMoments moments) : IJumpObserver
    {
        public void Expect(int bond)
        {
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Record<T>(int bond, int word, in LaneSites<T> sites, T jumps)
            where T : struct, IBits<T>
        {
            jumps.Store(moments.jumps.Start + word);
            moments.Add(bond, word, T.Words);
            return false;
        }

        public void Flush(int bond)
        {
        }
    }
}
