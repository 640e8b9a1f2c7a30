using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>Decides whether a pattern is steady, by comparing it with what it was at half the time or earlier.</summary>
internal sealed class Steadiness
{
    /// <summary>
    /// A steady density has changed by less than this share of its contrast. The edges of stripes have then moved by half a
    /// percent of their period.
    /// </summary>
    private const double Tolerance = 0.02;

    /// <summary>A change below this share of the tolerance is the steps' own noise, and need not shrink.</summary>
    private const double NoiseShare = 0.05;

    /// <summary>A density that varies by less than this is uniform, and its change is judged against this instead.</summary>
    private const double LeastContrast = 1e-4;

    /// <summary>
    /// Before this share of L²/σ a pattern may look steady only because too little has happened. Stripes form in about that time.
    /// </summary>
    private const double EarliestShare = 0.1;

    private readonly double earliest;

    /// <summary>The densities at the last two times that were powers of two.</summary>
    private readonly List<(long Sweep, Field Density)> marks = [];

    /// <summary>The change between those two.</summary>
    private double lastChange = double.PositiveInfinity;

    public Steadiness(EvolutionSettings settings) => earliest = Earliest(settings);

    /// <summary>The time before which nothing counts as steady.</summary>
    public static double Earliest(EvolutionSettings settings) => EarliestShare * settings.DiffusionTime;

    /// <summary>The mean |Δρ| since half the time or earlier, over the mean |ρ − filling|.</summary>
    public double Change(long sweep, Field density)
    {
        if (marks.FindLast(mark => 2 * mark.Sweep <= sweep).Density is not { } earlier)
        {
            return double.PositiveInfinity;
        }

        double filling = density.Values.Average();
        double contrast = Math.Max(LeastContrast, density.Values.Average(rho => Math.Abs(rho - filling)));
        return density.Values.Zip(earlier.Values, (now, then) => Math.Abs(now - then)).Average() / contrast;
    }

    /// <summary>A change that is small but growing is an instability in its early days.</summary>
    public bool IsSteady(long sweep, double change)
    {
        bool isFading = change <= lastChange || change < NoiseShare * Tolerance;
        return sweep >= earliest && change < Tolerance && isFading;
    }

    /// <summary>Takes the density at a time that is a power of two, and says whether it is steady.</summary>
    public bool Mark(long sweep, Field density)
    {
        double change = Change(sweep, density);
        bool isSteady = IsSteady(sweep, change);
        lastChange = change;
        marks.Add((sweep, density));
        marks.RemoveRange(0, Math.Max(0, marks.Count - 2));
        return isSteady;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(lastChange);
        writer.Write(marks.Count);
        foreach (var (sweep, density) in marks)
        {
            writer.Write(sweep);
            writer.WriteAll<double>(density.Values);
        }
    }

    public void Load(BinaryReader reader, Lattice cells)
    {
        lastChange = reader.ReadDouble();
        marks.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadInt64(), reader.ReadField(cells))));
    }
}
