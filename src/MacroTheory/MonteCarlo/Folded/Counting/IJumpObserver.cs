namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Sees each step's jumps just before they are made. The kernel is compiled for each observer.</summary>
internal interface IJumpObserver
{
    /// <summary>Announces the bond of the step after this one, in time to fetch memory for it.</summary>
    void Expect(int bond);

    /// <summary>Takes the jumps in the lanes from one word on, and returns whether it needs <see cref="Flush"/>.</summary>
    bool Record<T>(int bond, int word, in LaneSites<T> sites, T jumps)
        where T : struct, IBits<T>;

    /// <summary>The rare, slow part of recording, for which the kernel first saves its registers.</summary>
    void Flush(int bond);
}

/// <summary>Observes nothing, at no cost.</summary>
internal readonly struct NoObserver : IJumpObserver
{
    public void Expect(int bond)
    {
    }

    public bool Record<T>(int bond, int word, in LaneSites<T> sites, T jumps)
        where T : struct, IBits<T> => false;

    public void Flush(int bond)
    {
    }
}
