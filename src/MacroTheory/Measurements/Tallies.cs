using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// What an engine counts. All counts are integers, so no result depends on when they were added up. The bond that leaves
/// a site along an axis has the index 2 · site + axis.
/// </summary>
internal sealed class Tallies(Lattice lattice)
{
    /// <summary>The number of sampled configurations.</summary>
    public long Samples { get; set; }

    /// <summary>The bonds between a particle and a hole, summed over the samples.</summary>
    public long UnlikeBonds { get; set; }

    /// <summary>In how many samples each site was occupied.</summary>
    public long[] Occupied { get; } = new long[lattice.Sites];

    /// <summary>The net number of jumps across each bond.</summary>
    public long[] Jumps { get; } = new long[2 * lattice.Sites];

    /// <summary>The sum of ΔE over each bond's jumps.</summary>
    public long[] Heat { get; } = new long[2 * lattice.Sites];

    public static int Bond(int site, Axis axis) => (2 * site) + (int)axis;

    /// <summary>Adds these counts to others and starts again from zero.</summary>
    public void MoveTo(Tallies other)
    {
        other.Samples += Samples;
        other.UnlikeBonds += UnlikeBonds;
        Samples = UnlikeBonds = 0;
        Move(Occupied, other.Occupied);
        Move(Jumps, other.Jumps);
        Move(Heat, other.Heat);

        static void Move(long[] from, long[] to)
        {
            for (int i = 0; i < from.Length; i++)
            {
                to[i] += from[i];
                from[i] = 0;
            }
        }
    }
}
