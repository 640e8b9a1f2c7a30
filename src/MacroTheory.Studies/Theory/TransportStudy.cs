using System.Collections.Concurrent;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using static System.FormattableString;

namespace MacroTheory.Studies.Theory;

/// <summary>What <c>transport</c> does: the exact σ, Q and D from simulations at uniform T, over a grid of states.</summary>
/// <param name="Temperatures">The temperatures; infinity is allowed.</param>
/// <param name="Densities">The densities. States at which two phases coexist are left out.</param>
public sealed record TransportStudy(IReadOnlyList<double> Temperatures, IReadOnlyList<double> Densities)
{
    private const int MostPoints = 10_000;

    /// <summary>With fewer windows in a block, its ends would weigh on the mean.</summary>
    private const int FewestWindowsInBlock = 10;

    /// <summary>The simulated lattice.</summary>
    public Lattice Lattice { get; init; } = new(64, 128);

    /// <summary>The sweeps that are measured at each state.</summary>
    public long Sweeps { get; init; } = 10_000_000;

    /// <summary>The sweeps in one window, which must outlast the memory of a jump.</summary>
    public long Window { get; init; } = 1000;

    /// <summary>Fixes every trajectory.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The rule by which an attempt is accepted.</summary>
    public AcceptanceRule Acceptance { get; init; }

    /// <summary>Measures every state. With a folder in the options, each is kept as it ends, and never measured twice.</summary>
    /// <exception cref="InputException">A setting is out of range, or no state has a single phase.</exception>
    public TransportResult Run(StudyOptions? options = null)
    {
        var context = new StudyContext(options);
        Validate();
        var states = SinglePhaseStates(context);
        context.Folder?.ReserveTable(TransportResult.Name);
        context.Folder?.TestWriting();
        var measurement = new TransportMeasurement(Lattice, Sweeps, Window, Seed) { Acceptance = Acceptance };
        TransportStore? store = context.Folder is { } folder ? new(folder, measurement) : null;
        MeasuredTransport?[] points = [.. states.Select(state => store?.Read(state.Temperature, state.Density))];
        int[] pending = [.. Enumerable.Range(0, states.Length).Where(index => points[index] is null)];
        int done = states.Length - pending.Length;
        if (done > 0)
        {
            context.Note($"Resuming: {done} of {Plural.Of(states.Length, "point")} {Plural.Verb(done, "is", "are")} done.");
        }

        var parallel = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        using var progress = context.Begin("Measuring", (double)done / states.Length);
        int blocksDone = done * TransportMeasurement.Blocks;
        Parallel.ForEach(Partitioner.Create(pending.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering), parallel, Measure);
        return new TransportResult(measurement, [.. points.OfType<MeasuredTransport>()], context);

        void Measure(int index)
        {
            var (temperature, density) = states[index];
            MeasuredTransport point = measurement.At(temperature, density, BlockDone);
            store?.Write(density, point);
            points[index] = point;
        }

        void BlockDone()
        {
            context.Cancellation.ThrowIfCancellationRequested();
            progress.Report((double)Interlocked.Increment(ref blocksDone) / TransportMeasurement.Blocks / states.Length);
        }
    }

    private void Validate()
    {
        if ((long)Temperatures.Count * Densities.Count is 0 or > MostPoints)
        {
            throw new InputException($"Give --temperature and --density, for at most {MostPoints} points.");
        }

        foreach (double temperature in Temperatures.Where(value => !(value > 0)))
        {
            throw new InputException(Invariant($"--temperature {temperature}: it must be positive."));
        }

        foreach (double density in Densities.Where(value => !(Math.Min(value, 1 - value) * Lattice.Sites >= 1)))
        {
            throw new InputException(
                Invariant($"--density {density}: it must be between 0 and 1, with at least one particle and one hole."));
        }

        long fewestSweeps = FewestWindowsInBlock * TransportMeasurement.Blocks * Window;
        if (Window < 1 || Sweeps < fewestSweeps)
        {
            throw new InputException(
                $"--sweeps {Sweeps}: with a positive --window of {Window}, it must be {fewestSweeps} or more.");
        }

        new SimulationSettings(Lattice, TemperatureProfile.Uniform(Temperatures[0])).Validate();
    }

    private (double Temperature, double Density)[] SinglePhaseStates(StudyContext context)
    {
        (double, double)[] states =
        [
            .. from temperature in Temperatures
               from density in Densities
               where Math.Max(density, 1 - density) >= Ising.SpontaneousDensity(temperature)
               select (temperature, density),
        ];
        if (states.Length == 0)
        {
            double least = Ising.SpontaneousDensity(Temperatures[0]);
            throw new InputException(Invariant(
                $"Two phases coexist at every point given; at T = {Temperatures[0]} the density must be at least {least:g6}."));
        }

        int count = Temperatures.Count * Densities.Count;
        if (states.Length < count)
        {
            int mixed = count - states.Length;
            context.Note(
                $"Two phases coexist at {mixed} of the {count} points, which {Plural.Verb(mixed, "is", "are")} left out.");
        }

        return states;
    }
}
