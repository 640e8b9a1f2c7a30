using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>The stripes at one time: their number, and the density along the coldest line.</summary>
internal sealed record StripeSample(long Sweep, int Count, Picture Cut);

/// <summary>The stripes of a simulation or an evolution over time. It stays empty without a <see cref="ColdZone"/>.</summary>
internal sealed class StripeHistory(ColdZone? zone)
{
    private List<StripeSample> samples = [];

    public ColdZone? Zone => zone;

    public IReadOnlyList<StripeSample> Samples => samples;

    /// <summary>
    /// For how many sweeps the last count has held. A single sample that differs is no change: a bridge between two stripes of a
    /// simulation comes and goes.
    /// </summary>
    public long? FinalCountLasted
    {
        get
        {
            int first = Samples.Count - 1;
            while (IsFinal(first - 1) || IsFinal(first - 2))
            {
                first--;
            }

            return first < 0 ? null : Samples[^1].Sweep - Samples[first].Sweep;

            bool IsFinal(int index) => index >= 0 && Samples[index].Count == Samples[^1].Count;
        }
    }

    /// <summary>The same samples, for the zone as it lies on a turned lattice.</summary>
    public StripeHistory In(ColdZone? turned) => new(turned) { samples = samples };

    public int? CountAt(long sweep) => samples.Find(sample => sample.Sweep == sweep)?.Count;

    public void Record(long sweep, Field density)
    {
        if (zone is not null)
        {
            samples.Add(new StripeSample(sweep, zone.Count(density), zone.Cut(density)));
        }
    }

    public void Record(long sweep, Configuration snapshot)
    {
        if (zone is not null)
        {
            Record(sweep, new Domains(snapshot).Phases.ToField());
        }
    }

    /// <summary>Keeps one sample for each of these times that has any.</summary>
    public void KeepOnly(IEnumerable<long> sweeps) => samples = [.. samples.IntersectBy(sweeps, sample => sample.Sweep)];

    public void Append(StripeHistory other) => samples.AddRange(other.samples);

    public void Clear() => samples.Clear();

    public void Save(BinaryWriter writer)
    {
        writer.Write(Samples.Count);
        foreach (var (sweep, count, cut) in Samples)
        {
            writer.Write(sweep);
            writer.Write(count);
            cut.Save(writer);
        }
    }

    public void Load(BinaryReader reader) => samples =
    [
        .. Enumerable.Range(0, reader.ReadInt32())
            .Select(_ => new StripeSample(reader.ReadInt64(), reader.ReadInt32(), Picture.Load(reader))),
    ];
}
