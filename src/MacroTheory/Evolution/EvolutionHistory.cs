using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>
/// What an evolution records on its way. The times rise in equal ratios, and do not depend on the run's length.
/// </summary>
internal sealed class EvolutionHistory(ColdZone? zone)
{
    /// <summary>The samples in each doubling of the time.</summary>
    private const int PerDoubling = 8;

    /// <summary>The first sample is at 2 to this power sweeps, when no domain has yet moved by a site.</summary>
    private const int FirstDoubling = 6;

    /// <summary>Pictures are kept of this many of the latest doublings, which span a factor of a thousand in time.</summary>
    private const int MostFrames = 11;

    private readonly List<(long Sweep, double Activity)> series = [];
    private readonly List<(long Sweep, Picture Picture)> frames = [];

    public StripeHistory Stripes { get; } = new(zone);

    /// <summary>The mean of |∂ρ/∂t| against time.</summary>
    public IReadOnlyList<(long Sweep, double Activity)> Series => series;

    public IReadOnlyList<(long Sweep, Picture Picture)> Frames => frames;

    public long NextSweep => (long)Math.Round(Math.Pow(2, FirstDoubling + ((double)series.Count / PerDoubling)));

    /// <summary>Records a sample, and at a power of two a picture as well.</summary>
    public void Record(long sweep, Field density, double activity)
    {
        series.Add((sweep, activity));
        Stripes.Record(sweep, density);
        if (long.IsPow2(sweep))
        {
            frames.Add((sweep, Picture.Of(density)));
            frames.RemoveRange(0, Math.Max(0, frames.Count - MostFrames));
        }
    }

    /// <summary>A copy that is completed by the last state of a run. This one can still be continued.</summary>
    public EvolutionHistory EndedWith(long sweep, Field density, double activity)
    {
        var ended = new EvolutionHistory(zone);
        ended.series.AddRange([.. series, (sweep, activity)]);
        ended.frames.AddRange([.. frames, (sweep, Picture.Of(density))]);
        ended.Stripes.Append(Stripes);
        ended.Stripes.Record(sweep, density);
        return ended;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(series.Count);
        foreach (var (sweep, activity) in series)
        {
            writer.Write(sweep);
            writer.Write(activity);
        }

        writer.Write(frames.Count);
        foreach (var (sweep, picture) in frames)
        {
            writer.Write(sweep);
            picture.Save(writer);
        }

        Stripes.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        series.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadInt64(), reader.ReadDouble())));
        frames.AddRange(Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadInt64(), Picture.Load(reader))));
        Stripes.Load(reader);
    }
}
