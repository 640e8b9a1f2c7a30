using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>The part of a layout's values that is tested: a few frames, and a bounded number of lines of each.</summary>
internal sealed class Sample
{
    private const int MostFrames = 4, MostProfiles = 256;

    /// <summary>Enough for a mean density to 0.001, and every site of a lattice of ordinary size.</summary>
    private const int MostLines = 512;

    private const double GoldenRatio = 0.6180339887498949;

    private readonly GridView last;

    public Sample(IReadOnlyList<GridView> views)
    {
        last = views[^1];
        int most = Grid.Ly == 1 ? Math.Clamp(MostLines * MostLines / Grid.Lx, MostFrames, MostProfiles) : MostFrames;
        var all = views.SelectMany(view => Spread(view.Frames, most).Select(frame => (view, frame))).ToList();
        var frames = Spread(all.Count, most).Select(place => all[place]);
        (Xs, Ys) = (Lines(Grid.Lx, Grid.Ly == 1 ? MostLines * MostLines : MostLines), Lines(Grid.Ly, MostLines));
        Frames = [.. frames.Select(frame => Ys.SelectMany(y => Xs.Select(x => frame.view[frame.frame, y, x])).ToArray())];
        Facts = new NumberFacts(Frames.SelectMany(values => values));
    }

    public Lattice Grid => last.Grid;

    public int[] Xs { get; }

    public int[] Ys { get; }

    /// <summary>The values of each frame, row by row.</summary>
    public double[][] Frames { get; }

    public NumberFacts Facts { get; }

    public bool HasEverySite => Frames[0].Length == Grid.Sites;

    /// <summary>A value of the last frame, wrapped round periodically.</summary>
    public double Last(int y, int x) => last[last.Frames - 1, y % Grid.Ly, x % Grid.Lx];

    /// <summary>A few evenly spaced places, ending with the last. A run's first frames may be far from steady.</summary>
    public static IEnumerable<int> Spread(int count, int most = MostFrames) =>
        Enumerable.Range(1, most).Select(part => (int)((((long)part * count) - 1) / most)).Distinct();

    /// <summary>Steps of the golden ratio cover a side evenly, and fall in step with no stripes.</summary>
    private static int[] Lines(int side, int most) => side <= most
        ? [.. Enumerable.Range(0, side)]
        : [.. Enumerable.Range(0, most).Select(line => (int)(line * GoldenRatio % 1 * side)).Order()];
}
