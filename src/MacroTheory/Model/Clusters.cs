using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MacroTheory.Model;

/// <summary>
/// The connected clusters of particles and of holes, joined through bonds and round the periodic edges. They are numbered in
/// the order of their first sites. The method is Hoshen and Kopelman's, Phys. Rev. B 14, 3438 (1976), applied to whole runs of
/// like sites within a row, of which a cold lattice has few.
/// </summary>
internal sealed class Clusters
{
    private readonly Lattice lattice;

    // For each run, its first site, and an earlier run of its cluster or else itself. One more start closes the last run.
    private readonly List<int> starts = [], parents = [];
    private readonly int[] clusterOfRun;

    public Clusters(Lattice lattice, bool[] dense)
        : this(lattice, MemoryMarshal.AsBytes(dense.AsSpan()))
    {
    }

    /// <param name="lattice">The lattice.</param>
    /// <param name="occupations">Zeros and ones, row by row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Clusters(Lattice lattice, ReadOnlySpan<byte> occupations)
    {
        this.lattice = lattice;
        int[] firstRuns = FindRuns(occupations);
        for (int y = 0; y < lattice.Ly; y++)
        {
            JoinIfAlike(firstRuns[y], firstRuns[y + 1] - 1, occupations);
            JoinRows(y, (y + 1) % lattice.Ly, firstRuns, occupations);
        }

        clusterOfRun = new int[parents.Count];
        for (int run = 0; run < clusterOfRun.Length; run++)
        {
            if (parents[run] == run)
            {
                All.Add((occupations[starts[run]] == 1, 0));
            }

            clusterOfRun[run] = parents[run] == run ? All.Count - 1 : clusterOfRun[parents[run]];
            CollectionsMarshal.AsSpan(All)[clusterOfRun[run]].Area += starts[run + 1] - starts[run];
        }
    }

    /// <summary>Whether each cluster is of particles, and its number of sites.</summary>
    public List<(bool Dense, int Area)> All { get; } = [];

    /// <summary>Each site's place in <see cref="All"/>.</summary>
    public int[] Labels => field ??= Label();

    /// <summary>The sites of the clusters below some area, each with its cluster's place in <see cref="All"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(int Site, int Cluster)> SitesOfSmallerThan(int area)
    {
        List<(int, int)> sites = [];
        for (int run = 0; run < clusterOfRun.Length; run++)
        {
            if (All[clusterOfRun[run]].Area < area)
            {
                for (int site = starts[run]; site < starts[run + 1]; site++)
                {
                    sites.Add((site, clusterOfRun[run]));
                }
            }
        }

        return sites;
    }

    /// <summary>Cuts the rows into runs, and returns the number of each row's first run, followed by the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindRuns(ReadOnlySpan<byte> occupations)
    {
        var firstRuns = new int[lattice.Ly + 1];
        for (int y = 0; y < lattice.Ly; y++)
        {
            int site = y * lattice.Lx, end = site + lattice.Lx;
            while (site < end)
            {
                parents.Add(starts.Count);
                starts.Add(site);
                int length = occupations[site..end].IndexOfAnyExcept(occupations[site]);
                site = length < 0 ? end : site + length;
            }

            firstRuns[y + 1] = starts.Count;
        }

        starts.Add(lattice.Sites);
        return firstRuns;
    }

    /// <summary>Walks along two rows at once, so that it meets every pair of runs that share a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinRows(int lowerRow, int upperRow, int[] firstRuns, ReadOnlySpan<byte> occupations)
    {
        int lower = firstRuns[lowerRow], upper = firstRuns[upperRow];
        while (lower < firstRuns[lowerRow + 1])
        {
            JoinIfAlike(lower, upper, occupations);
            int lowerEnd = starts[lower + 1] - (lowerRow * lattice.Lx), upperEnd = starts[upper + 1] - (upperRow * lattice.Lx);
            lower += lowerEnd <= upperEnd ? 1 : 0;
            upper += upperEnd <= lowerEnd ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinIfAlike(int first, int second, ReadOnlySpan<byte> occupations)
    {
        if (occupations[starts[first]] == occupations[starts[second]])
        {
            int one = Root(first), other = Root(second);
            parents[Math.Max(one, other)] = Math.Min(one, other);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Root(int run)
    {
        while (parents[run] != run)
        {
            parents[run] = parents[parents[run]];
            run = parents[run];
        }

        return run;
    }

    private int[] Label()
    {
        var labels = new int[lattice.Sites];
        for (int run = 0; run < clusterOfRun.Length; run++)
        {
            labels.AsSpan(starts[run]..starts[run + 1]).Fill(clusterOfRun[run]);
        }

        return labels;
    }
}
