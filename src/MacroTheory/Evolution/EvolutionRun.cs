using System.Text;
using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>
/// One realization of the theory in time. Its steps do not depend on where it is to end, because the last state is computed on a
/// copy. So a run that is extended gives what a longer one would have given.
/// </summary>
internal sealed class EvolutionRun : IRun<EvolvedPattern>
{
    /// <summary>The version of what <see cref="Save"/> writes.</summary>
    public const int StateFormat = 1;

    private readonly EvolutionSettings settings;
    private readonly CellGrid grid;
    private readonly long mostSweeps;
    private readonly EvolutionHistory history;
    private readonly Steadiness steadiness;
    private readonly SpinodalWatch watch;

    /// <summary>A finished run that is only read never needs its tables, which take a second to fill.</summary>
    private readonly Lazy<Integrator> integrator;

    /// <summary>The time at which the run will end because it has become steady; zero until then.</summary>
    private long steadyEnd;
    private FinalState? final;

    private EvolutionRun(EvolutionSettings settings, CellGrid grid, Func<Medium, Integrator> begin, int threads)
    {
        (this.settings, this.grid, mostSweeps) = (settings, grid, settings.MostSweeps);
        history = new EvolutionHistory(ColdZone.Of(settings.Lattice, settings.Temperature));
        steadiness = new Steadiness(settings);
        watch = new SpinodalWatch(settings, grid);
        integrator = new(() => begin(new Medium(grid, settings.Temperature, Material.Of(settings, grid.Spacing), threads)));
    }

    public long SweepsDone => final?.Sweeps ?? (long)integrator.Value.Time;

    public bool IsFinished => final is not null;

    /// <remarks>Before the end, a long step's ripples may take a cold phase a little beyond 0 or 1.</remarks>
    public Field Density => final?.Density ?? grid.Density(integrator.Value.Magnetization);

    private long End => steadyEnd > 0 ? steadyEnd : mostSweeps;

    /// <summary>Prepares a run at sweep 0, on the given grid or else on the one that suits the settings.</summary>
    public static EvolutionRun Start(EvolutionSettings settings, int realization = 0, int threads = 1, CellGrid? grid = null)
    {
        grid ??= CellGrid.Over(settings.Lattice.Lx, settings.Lattice.Ly, Resolution.Spacing(settings));
        return new EvolutionRun(settings, grid, Begin, threads);

        Integrator Begin(Medium medium) =>
            new(medium, grid.Magnetization(Starts.Density(settings, grid, realization)), settings.Tolerance, threads);
    }

    /// <summary>
    /// Continues from <see cref="Save"/>, on the grid that was saved. The settings may since have raised the sweeps.
    /// </summary>
    public static EvolutionRun Load(EvolutionSettings settings, Stream stream, int threads = 1)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var cells = new Lattice(reader.ReadInt32(), reader.ReadInt32());
        var grid = new CellGrid(cells, (double)settings.Lattice.Lx / cells.Lx, (double)settings.Lattice.Ly / cells.Ly);
        var state = IntegratorState.Load(reader, grid);
        var run = new EvolutionRun(settings, grid, medium => new Integrator(medium, state, settings.Tolerance, threads), threads);
        run.history.Load(reader);
        run.steadiness.Load(reader, cells);
        run.watch.Load(reader);
        if (reader.ReadInt64() == run.mostSweeps)
        {
            run.steadyEnd = reader.ReadInt64();
            run.final = reader.ReadBoolean() ? FinalState.Load(reader, cells) : null;
        }

        return run;
    }

    public void Advance(long sweeps)
    {
        double stop = (double)SweepsDone + sweeps;
        while (final is null && integrator.Value.Time < stop)
        {
            if (integrator.Value.Horizon < End)
            {
                integrator.Value.Step();
                RecordLastStep();
            }
            else
            {
                final = Land();
            }
        }
    }

    /// <summary>Runs to the end.</summary>
    public EvolvedPattern Finish()
    {
        Advance(mostSweeps);
        return Result();
    }

    public EvolvedPattern Result() => final is null
        ? throw new InvalidOperationException("The evolution has not finished.")
        : new(settings, grid, final, history.EndedWith(final.Sweeps, final.Density, final.Activity), watch.MeltedAt);

    public void Save(Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.WriteAll<int>([grid.Cells.Lx, grid.Cells.Ly]);
        integrator.Value.State.Save(writer);
        history.Save(writer);
        steadiness.Save(writer);
        watch.Save(writer);
        writer.WriteAll<long>([mostSweeps, steadyEnd]);
        writer.Write(IsFinished);
        final?.Save(writer);
    }

    /// <summary>The next number with two significant digits.</summary>
    private static long RoundedUp(double sweeps)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(sweeps)) - 1));
        return (long)(Math.Ceiling(sweeps / unit) * unit);
    }

    private void RecordLastStep()
    {
        Integrator now = integrator.Value;
        for (long sweep = history.NextSweep; sweep <= now.Time; sweep = history.NextSweep)
        {
            Field density = grid.Density(now.At(sweep));
            history.Record(sweep, density, now.Activity);
            watch.Observe(sweep, density);
            bool isSteady = long.IsPow2(sweep) && steadiness.Mark(sweep, density);
            if (isSteady && settings.Sweeps is null && steadyEnd == 0)
            {
                steadyEnd = Math.Min(RoundedUp(now.Horizon), mostSweeps);
            }
        }
    }

    private FinalState Land()
    {
        Integrator landed = integrator.Value.LandedAt(End);
        Field density = grid.Density(landed.Magnetization);
        double change = steadiness.Change(End, density);

        // The last steps are so short that their change is mostly rounding, so the activity is that of the last long one.
        return new FinalState(
            End,
            density,
            CurrentField.Of(landed.Medium, landed.Magnetization),
            integrator.Value.Activity,
            change,
            IsSteady: steadyEnd > 0 || steadiness.IsSteady(End, change));
    }
}
