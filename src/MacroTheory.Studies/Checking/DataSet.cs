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

    internal Observation Observation { get; }

    /// <summary>The file as the user named it, if it comes from one.</summary>
    internal string? Path { get; private init; }

    /// <summary>How that file was read.</summary>
    internal DataFile? File { get; private init; }

    /// <summary>ρ̃ at equally spaced points from x = 0 on, usually one for each column.</summary>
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
    public static DataSet FromSnapshots(string label, IReadOnlyList<Configuration> snapshots) =>
        snapshots.DistinctBy(snapshot => snapshot.Lattice).Count() == 1
            ? new(label, CaseKey.Word(DataKind.Snapshots), Observation.Of(snapshots))
            : throw new InputException($"{label}: there must be one or more snapshots, all on the same lattice.");

    /// <summary>One or more independent runs with the same settings.</summary>
    /// <exception cref="InputException">There is none, or their lattices differ.</exception>
    public static DataSet FromSimulation(params IReadOnlyList<SimulationResult> realizations) =>
        new("simulation", "simulation", Observation.Of(realizations));

    /// <summary>Reads files in any of the formats that <c>check --data</c> takes.</summary>
    /// <param name="caseFile">The case that they belong to, which settles how they are read.</param>
    /// <param name="paths">The files.</param>
    /// <param name="options">What the readers should not work out for themselves. It applies to every file.</param>
    /// <param name="labels">A name for each file; by default the files' own.</param>
    /// <exception cref="InputException">A file is unreadable or ambiguous, or an option is unusable.</exception>
    public static IReadOnlyList<DataSet> Read(
        CaseFile caseFile, IReadOnlyList<string> paths, DataOptions? options = null, IReadOnlyList<string>? labels = null)
    {
        options ??= new DataOptions();
        Validate(options, paths.Count);
        if (labels is { Count: > 0 } && labels.Count != paths.Count)
        {
            throw new InputException($"Give one --label for each file of --data: {paths.Count}, not {labels.Count}.");
        }

        string[] fileNames = [.. paths.Select(path => System.IO.Path.GetFileName(path))];
        var ownNames = fileNames.Distinct().Count() == paths.Count ? fileNames : paths;
        return [.. (labels is { Count: > 0 } ? labels : ownNames).Zip(paths, ReadOne)];

        DataSet ReadOne(string label, string path)
        {
            var file = DataFile.Read(path, caseFile.Lattice, options);
            return new(label, CaseKey.Word(file.Kind), file.Observation) { Path = path, File = file };
        }
    }

    private static void Validate(DataOptions options, int files)
    {
        bool hasX = options.CurrentXFile is not null, hasY = options.CurrentYFile is not null;
        string? problem = options switch
        {
            _ when hasX != hasY || (hasX && files > 1) => "--jx and --jy go together, and with a single file of --data.",
            { Axes: { } order } when string.Concat(order.Order()) is not ("xy" or "txy") =>
                $"--axes {Reading.Quote(order)}: give the letters x, y and perhaps t, slowest index first.",
            { Shape: { Sites: > NumberBuffer.Limit } shape } => $"--shape: {shape} is more sites than can be read.",
            { XPeriod: not (null or > 0) } => "--x-period: give a positive number.",
            { SkipLines: < 0 } => "--skip-lines: give a count of lines.",
            { CurrentScale: 0 } => "--current-scale: give a number other than 0.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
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
}
