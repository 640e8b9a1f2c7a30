namespace MacroTheory.Files.Movies;

/// <summary>The stored frames that a movie shows.</summary>
internal sealed record Movie(FrameStore Store, IReadOnlyList<long> Sweeps)
{
    /// <summary>
    /// For each wanted sweep the nearest frame that leaves enough for the later ones, so that no frame is shown twice.
    /// </summary>
    /// <param name="store">The frames.</param>
    /// <param name="frames">How many are wanted. There may be fewer.</param>
    /// <param name="shareOfRun">Gets a frame's number from 1 and their count, and gives its share of the run's length.</param>
    public static Movie Choose(FrameStore store, int frames, Func<int, int, double> shareOfRun)
    {
        long[] stored = store.Sweeps();
        var chosen = new long[Math.Min(frames, stored.Length)];
        for (int frame = 0, next = 0; frame < chosen.Length; frame++)
        {
            double wanted = stored[^1] * shareOfRun(frame + 1, chosen.Length);
            int lastAllowed = stored.Length - (chosen.Length - frame);
            while (next < lastAllowed && Math.Abs(stored[next + 1] - wanted) < Math.Abs(stored[next] - wanted))
            {
                next++;
            }

            chosen[frame] = stored[next++];
        }

        return new Movie(store, chosen);
    }
}
