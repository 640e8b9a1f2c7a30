using System.Text;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;
using MacroTheory.MonteCarlo.Folded;

namespace MacroTheory.MonteCarlo;

/// <summary>
/// One realization of the Kawasaki dynamics with its measurements. The result depends on the settings and the
/// realization's number alone: not on the processor, nor on how the sweeps are split among calls.
/// </summary>
public sealed class Simulation : IRun<SimulationResult>
{
    /// <summary>The version of what <see cref="Save"/> writes. Each has added to the measurements of the one before.</summary>
    internal const int StateFormat = 3;

    private readonly SimulationSettings settings;
    private readonly ExchangeRates rates;
    private readonly Schedule schedule;
    private readonly IEngine engine;
    private readonly History history;
    private readonly AveragingWindow window;

    // The engine as it was when the window opened, from which a run can be extended without losing exactness.
    private byte[] windowOpening = [];

    /// <summary>Prepares a run at sweep 0.</summary>
    /// <param name="settings">What to simulate.</param>
    /// <param name="realization">Which of the seed's independent runs this is.</param>
    /// <exception cref="InputException">The settings describe no simulation.</exception>
    public Simulation(SimulationSettings settings, int realization = 0)
        : this(settings, realization, FoldedKernel.Widest)
    {
    }

    internal Simulation(SimulationSettings settings, int realization, VectorWidth width)
    {
        settings.Validate();
        this.settings = settings;
        rates = settings.Rates();
        schedule = new Schedule(settings);
        engine = Engines.Create(settings, realization, rates, width);
        var stripeCount = new StripeCount(settings.Lattice, settings.Temperature, settings.Protocol);
        history = new History(schedule, stripeCount, ColdZone.Of(settings.Lattice, settings.Temperature));
        window = new AveragingWindow(rates, settings.Protocol, settings.Temperature);
        Measure();
    }

    /// <summary>How far the run has come.</summary>
    public long SweepsDone { get; private set; }

    /// <summary>Whether all sweeps are done.</summary>
    public bool IsFinished => SweepsDone == schedule.End;

    Field IRun.Density => engine.Snapshot().ToField();

    /// <summary>Runs one realization from start to end.</summary>
    public static SimulationResult Run(SimulationSettings settings, int realization = 0)
    {
        var simulation = new Simulation(settings, realization);
        simulation.Advance(settings.Sweeps);
        return simulation.Result();
    }

    /// <summary>Runs this many more sweeps, or as many as are left.</summary>
    public void Advance(long sweeps)
    {
        long stop = SweepsDone + Math.Min(sweeps, schedule.End - SweepsDone);
        while (SweepsDone < stop)
        {
            long next = Math.Min(stop, schedule.NextAfter(SweepsDone));
            engine.Advance(next - SweepsDone, countJumps: SweepsDone >= schedule.WindowStart);
            SweepsDone = next;
            Measure();
        }
    }

    /// <summary>The measurements of the finished run.</summary>
    public SimulationResult Result() => IsFinished
        ? new WindowAnalysis(settings, window).Result(history, schedule)
        : throw new InvalidOperationException("The simulation has not finished.");

    void IRun.Save(Stream stream) => Save(stream);

    internal static double EstimateSeconds(SimulationSettings settings) => Engines.EstimateSeconds(settings);

    internal static string? SizeAdvice(SimulationSettings settings) => Engines.SizeAdvice(settings);

    /// <summary>
    /// Continues from <see cref="Save"/>. If the length or the averaged fraction has changed, the run goes on from the
    /// latest saved state before its new window, so the averages are those of a run that had these settings all along.
    /// </summary>
    internal static Simulation Load(SimulationSettings settings, int realization, Stream stream, int format = StateFormat)
    {
        var simulation = new Simulation(settings, realization);
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        simulation.Load(reader, format);
        return simulation;
    }

    internal void Save(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        engine.Drain(window.Tallies);
        writer.WriteCounts([schedule.End, schedule.WindowStart, SweepsDone, windowOpening.Length]);
        writer.Write(windowOpening);
        engine.Save(writer);
        history.Save(writer);
        window.Save(writer);
    }

    private void Load(BinaryReader reader, int format)
    {
        long[] counts = reader.ReadCounts(new long[4]);
        var (end, windowStart, done) = (counts[0], counts[1], counts[2]);
        if (Math.Min(done, windowStart) > schedule.WindowStart)
        {
            // Nothing was saved early enough: stay at sweep 0.
            return;
        }

        SweepsDone = done;
        windowOpening = reader.ReadBytes((int)counts[3]);
        engine.Load(reader);
        history.Load(reader, settings.Lattice, format);
        if (end == schedule.End && windowStart == schedule.WindowStart)
        {
            window.Load(reader, format);
            return;
        }

        if (done > schedule.WindowStart)
        {
            using var opening = new BinaryReader(new MemoryStream(windowOpening));
            engine.Load(opening);
            SweepsDone = windowStart;
        }

        history.Reschedule(SweepsDone, engine.Snapshot());
        windowOpening = SweepsDone == schedule.WindowStart ? EngineState() : [];
    }

    private void Measure()
    {
        long sweep = SweepsDone;
        var now = new Lazy<Configuration>(engine.Snapshot, LazyThreadSafetyMode.None);
        history.Record(sweep, now);
        if (sweep == schedule.WindowStart)
        {
            windowOpening = EngineState();
        }

        if (schedule.IsTick(sweep, schedule.SampleInterval))
        {
            engine.Sample();
        }

        if (schedule.IsTick(sweep, schedule.FormulaInterval))
        {
            window.AddFormulaSample(now.Value);
        }

        if (schedule.IsTick(sweep, schedule.PhaseInterval))
        {
            window.AddPhaseSample(now, ((sweep - schedule.WindowStart) / schedule.PhaseInterval) - 1, schedule.PhaseSamples);
        }

        if (schedule.IsTick(sweep, schedule.BondInterval))
        {
            window.AddBondSample(now.Value, ((sweep - schedule.WindowStart) / schedule.BondInterval) - 1, schedule.BondSamples);
        }

        if (Schedule.Has(schedule.WindowSamples, sweep))
        {
            window.Samples.Add(now.Value);
        }

        if (Schedule.Has(schedule.BlockEnds, sweep))
        {
            engine.Drain(window.Tallies);
            window.EndBlock(sweep - schedule.WindowStart, schedule.BlockEnds.Length);
        }
    }

    private byte[] EngineState()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        engine.Save(writer);
        return bytes.ToArray();
    }
}
