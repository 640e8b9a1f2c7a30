using System.Collections;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Data;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Studies.Checking;

/// <summary>One set of data to check: from files, from memory, or from a simulation.</summary>
public sealed class DataSet
{
    /// <summary>The checks take third differences of a profile.</summary>
    private const int FewestPoints = 4;

    private DataSet(string label, string kind, Observation observation) =>
        (Label, Kind, Observation) = (label, kind, observation);

    /// <summary>Its name in legends, tables and the summary.</summary>
    public string Label { get; }

    /// <summary>What it is, as the summary says it.</summary>
    internal string Kind { get; }

    internal Observation Observation { get; private set; }

    /// <summary>The file as the user named it, if it comes from one.</summary>
    internal string? Path { get; private init; }

    /// <summary>How that file was read.</summary>
    internal DataFile? File { get; private init; }

    /// <summary>Every file on disk that it was read from.</summary>
    internal IReadOnlyList<string> SourceFiles => File?.SourceFiles ?? [];

    /// <summary>Whether the data is the case's own simulation.</summary>
    internal bool IsOwnRun { get; private init; }

    /// <summary>ρ̃ at equally spaced points from x = 0 on, usually one for each column. For a T(y), along y.</summary>
    /// <param name="label">Its name.</param>
    /// <param name="lattice">The simulated lattice, which sets the finite-size allowances.</param>
    /// <param name="density">The density, averaged over time and y.</param>
    /// <param name="errors">Its standard errors. Without them the verdicts go by the profile's scatter.</param>
    /// <exception cref="InputException">A value is no density or no error, or the lengths do not fit.</exception>
    public static DataSet FromProfile(
        string label, Lattice lattice, IReadOnlyList<double> density, IReadOnlyList<double>? errors = null)
    {
        RequireDensities(label, density);
        if (errors is not null && (errors.Count != density.Count || !errors.All(error => error >= 0 && double.IsFinite(error))))
        {
            throw new InputException($"{label}: the errors must be {density.Count} finite numbers, none negative.");
        }

        var observation = new Observation(lattice, Observation.SitePositions(density.Count), [.. density])
        {
            Errors = errors?.ToArray(),
            Rounding = PrintedPrecision.Of(density.All),
        };
        return new(label, CaseKey.Word(DataKind.Profile), observation);
    }

    /// <summary>A time-averaged density, and perhaps its currents in jumps per bond per sweep.</summary>
    /// <exception cref="InputException">A value is no density, or the currents are not finite or on another lattice.</exception>
    public static DataSet FromField(string label, Field density, (Field X, Field Y)? currents = null)
    {
        RequireDensities(label, density.Values);
        Field[] components = currents is var (x, y) ? [x, y] : [];
        if (!components.All(one => one.Lattice == density.Lattice && one.Values.All(double.IsFinite)))
        {
            throw new InputException($"{label}: the currents must be finite, and on the density's {density.Lattice} lattice.");
        }

        var observation = Observation.Of(density) with
        {
            Currents = currents,
            Rounding = PrintedPrecision.Of(density.Values.All),
        };
        return new(label, CaseKey.Word(DataKind.Field), observation);
    }

    /// <summary>Configurations of one run, in the order of time.</summary>
    /// <exception cref="InputException">There is none, or their lattices differ.</exception>
    public static DataSet FromSnapshots(string label, IReadOnlyList<Configuration> snapshots) => snapshots.Count > 0
        ? new(label, CaseKey.Word(DataKind.Snapshots), Observation.Of(new OnOneLattice(label, snapshots)))
        : throw new InputException($"{label}: there must be one or more snapshots, all on the same lattice.");

    /// <summary>One or more independent runs with the same settings.</summary>
    /// <exception cref="InputException">There is none, or their lattices differ.</exception>
    public static DataSet FromSimulation(params IReadOnlyList<SimulationResult> realizations) =>
        new("simulation", "simulation", Observation.Of(realizations));

    /// <summary>The simulation of the very case that it will be checked against.</summary>
    internal static DataSet OfOwnRun(IReadOnlyList<SimulationResult> realizations) =>
        new("simulation", "simulation", Observation.Of(realizations)) { IsOwnRun = true };

    /// <summary>Reads files in any of the formats that <c>check --data</c> takes.</summary>
    /// <param name="caseFile">The case that they belong to, which settles how they are read.</param>
    /// <param name="paths">The files, or folders with a file for each frame of a run.</param>
    /// <param name="options">What the readers should not work out for themselves. It applies to every file.</param>
    /// <param name="labels">A name for each run; by default the files' own.</param>
    /// <exception cref="InputException">A file is unreadable or ambiguous, or an option is unusable.</exception>
    public static IReadOnlyList<DataSet> Read(
        CaseFile caseFile, IReadOnlyList<string> paths, DataOptions? options = null, IReadOnlyList<string>? labels = null)
    {
        options ??= new DataOptions();
        var runs = options.Pool && paths.Count > 1 ? [paths[0]] : paths;
        if (labels is { Count: > 0 } && labels.Count != runs.Count)
        {
            throw new InputException(
                $"Give one --label for each {(options.Pool ? "run" : "file")} of --data: {runs.Count}, not {labels.Count}.");
        }

        var files = DataFile.ReadAll(paths, new Evidence(caseFile.Lattice, caseFile.Filling, caseFile.Temperature), options);
        string[] fileNames = [.. runs.Select(path => System.IO.Path.GetFileName(path.TrimEnd('/', '\\')))];
        var ownNames = fileNames.Distinct().Count() == runs.Count ? fileNames : runs;
        var names = labels is { Count: > 0 } ? labels : ownNames;
        return [.. files.Select((file, run) =>
            new DataSet(names[run], CaseKey.Word(file.Kind), file.Observation) { Path = runs[run], File = file })];
    }

    /// <summary>The same data, as the checks take it.</summary>
    internal DataSet Upright(Orientation orientation)
    {
        var upright = (DataSet)MemberwiseClone();
        upright.Observation = orientation.Turn(Observation);
        return upright;
    }

    private static void RequireDensities(string label, IReadOnlyList<double> values)
    {
        if (values.Count < FewestPoints)
        {
            throw new InputException($"{label}: at least {FewestPoints} points are needed.");
        }

        foreach (var (index, value) in values.Index().Where(point => point.Item is not (>= 0 and <= 1)))
        {
            throw new InputException(Invariant($"{label}: the value at index {index} is {value}, but a density lies in [0, 1]."));
        }
    }

    /// <summary>Tests each snapshot as it is asked for, so that a list that reads them on demand is not walked twice.</summary>
    private sealed class OnOneLattice(string label, IReadOnlyList<Configuration> snapshots) : IReadOnlyList<Configuration>
    {
        private readonly Lattice lattice = snapshots[0].Lattice;

        public int Count => snapshots.Count;

        public Configuration this[int index] => Checked(snapshots[index]);

        public IEnumerator<Configuration> GetEnumerator() => snapshots.Select(Checked).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        private Configuration Checked(Configuration snapshot) => snapshot.Lattice == lattice
            ? snapshot
            : throw new InputException($"{label}: the snapshots must all be on the same lattice.");
    }
}
