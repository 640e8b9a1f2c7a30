using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo;

/// <summary>What a run records from its very start: the time series and the snapshots.</summary>
internal sealed class History(Schedule schedule, StripeCount stripeCount, ColdZone? zone)
{
    /// <summary>The first format of the state that holds <see cref="Stripes"/>.</summary>
    private const int FormatWithStripes = 3;

    /// <summary>The stripes at the times of <see cref="Series"/>, but for those that an earlier release ran.</summary>
    public StripeHistory Stripes { get; } = new(zone);

    public StripeCount StripeCount => stripeCount;

    public List<(long Sweep, double EnergyPerSite, int Stripes)> Series { get; private set; } = [];

    public List<(long Sweep, Configuration Configuration)> Snapshots { get; private set; } = [];

    /// <summary>Records whatever is due at this sweep.</summary>
    public void Record(long sweep, Lazy<Configuration> now)
    {
        if (Schedule.Has(schedule.Series, sweep))
        {
            Series.Add(Point(sweep, now.Value));
            Stripes.Record(sweep, now.Value);
        }

        if (Schedule.Has(schedule.Snapshots, sweep))
        {
            Snapshots.Add((sweep, now.Value));
        }
    }

    /// <summary>
    /// Fits what was recorded for a run of another length to this schedule, which takes over at <paramref name="sweep"/>.
    /// Each time that has passed gets the nearest record, with that record's own time.
    /// </summary>
    public void Reschedule(long sweep, Configuration now)
    {
        Series = Nearest(schedule.Series, [.. Series, Point(sweep, now)], point => point.Sweep);
        Snapshots = Nearest(schedule.Snapshots, [.. Snapshots, (Sweep: sweep, Configuration: now)], snapshot => snapshot.Sweep);
        Stripes.Record(sweep, now);
        Stripes.KeepOnly(Series.Select(point => point.Sweep));

        List<T> Nearest<T>(long[] times, T[] records, Func<T, long> timeOf)
        {
            T[] past = [.. records.Where(record => timeOf(record) <= sweep)];
            int index = 0;
            return [.. times.TakeWhile(time => time <= sweep).Select(time =>
            {
                while (index + 1 < past.Length && timeOf(past[index + 1]) - time <= time - timeOf(past[index]))
                {
                    index++;
                }

                return past[index];
            })];
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteList(Series, point =>
        {
            writer.Write(point.Sweep);
            writer.Write(point.EnergyPerSite);
            writer.Write(point.Stripes);
        });
        writer.WriteList(Snapshots, snapshot =>
        {
            writer.Write(snapshot.Sweep);
            writer.WriteConfiguration(snapshot.Configuration);
        });
        Stripes.Save(writer);
    }

    public void Load(BinaryReader reader, Lattice lattice, int format)
    {
        Series = reader.ReadList(() => (reader.ReadInt64(), reader.ReadDouble(), reader.ReadInt32()));
        Snapshots = reader.ReadList(() => (reader.ReadInt64(), reader.ReadConfiguration(lattice)));
        Stripes.Clear();
        if (format >= FormatWithStripes)
        {
            Stripes.Load(reader);
        }
    }

    private (long Sweep, double EnergyPerSite, int Stripes) Point(long sweep, Configuration now) =>
        (sweep, Energy.PerSite(now), stripeCount.Of(now));
}
