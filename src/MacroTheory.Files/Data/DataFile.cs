using MacroTheory.Files.Formats;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>A file of somebody's simulation data, read and understood.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Observation">Its densities and currents.</param>
/// <param name="Sha256">The hash of the file as stored.</param>
/// <param name="Assumptions">Every guess that was made, each with the flag that overrides it.</param>
internal sealed record DataFile(DataKind Kind, Observation Observation, string Sha256, IReadOnlyList<string> Assumptions)
{
    private const int FewestPoints = 4;

    /// <exception cref="InputException">The file is unreadable, ambiguous, or holds something that is not a density.</exception>
    public static DataFile Read(string path, Lattice lattice, DataOptions options) => InputFile.Read(path, file =>
    {
        var reading = new Reading(path, lattice, options);
        var data = new DatasetReader(reading, wantsDensity: true).Read(file);
        if (data.Values.Grid.Lx < FewestPoints)
        {
            throw reading.Error(
                $"the data has {data.Values.Grid.Lx} point(s) along x, and at least {FewestPoints} are needed.",
                "If it was misread, name its columns with --columns.");
        }

        var scale = DensityScale.Of(data, reading);
        var kind = KindOf(data.Values, reading);
        var observation = kind switch
        {
            DataKind.Snapshots => Observation.Of(Configurations(data.Values, reading)),
            DataKind.Field => OfField(data, scale),
            _ => OfProfile(data, scale, reading),
        };
        if (data.Snapshots is { } snapshots)
        {
            observation = observation with { Snapshots = Configurations(snapshots, reading) };
        }

        observation = observation with { Currents = CurrentsOf(data, kind, reading) };
        if (observation is { Errors: null, Samples.Count: < Observation.FewestSamples })
        {
            reading.Assume("no errors are given, so the verdicts estimate them from the data's own scatter");
        }

        string summary = Describe(kind, data.Values, observation, lattice);
        return new DataFile(kind, observation, file.Sha256(), [summary, .. reading.Assumptions.Distinct()]);
    });

    private static DataKind KindOf(GridView values, Reading reading)
    {
        if (values.Grid.Ly > 1)
        {
            return reading.Options.Kind ?? (values.All(value => value is 0 or 1 or -1) ? DataKind.Snapshots : DataKind.Field);
        }

        bool mayBeFlattened = values.Grid.Lx > reading.Lattice.Lx && values.All(value => value is 0 or 1 or -1);
        return reading.Options.Kind == DataKind.Profile || (reading.Options.Kind is null && !mayBeFlattened)
            ? DataKind.Profile
            : throw reading.Error(
                $"{values.Grid.Lx} values in a row are not a whole number of {reading.Lattice} lattices: was the file cut short?",
                "Give the data's lattice with --shape, or --kind profile if it is a profile.");
    }

    private static List<Configuration> Configurations(GridView view, Reading reading)
    {
        FieldFile.RequireOccupations(view, reading);
        return [.. Enumerable.Range(0, view.Frames).Select(view.ToConfiguration)];
    }

    private static Observation OfField(Dataset data, DensityScale scale) => Observation.Of(scale.Density(data.Values)) with
    {
        Errors = scale.Errors(data.Error),
        Samples = SamplesOf(data.Values, scale),
        Rounding = scale.Rounding,
    };

    private static List<double[]> SamplesOf(GridView values, DensityScale scale) => values.Frames == 1
        ? []
        : Observation.InBlocks(
            [.. Enumerable.Range(0, values.Frames).Select(frame => scale.Density(values.Frame(frame)).AverageOverY())]);

    private static Observation OfProfile(Dataset data, DensityScale scale, Reading reading)
    {
        double[] profile = scale.Density(data.Values).AverageOverY();
        var axis = data.X is null ? null : XAxis.Of(data.X, reading);
        double[] positions = axis is null ? Observation.SitePositions(profile.Length) : Array.ConvertAll(data.X!, axis.Scale);
        if (axis is null)
        {
            reading.Assume("there is no x column, so the points are equally spaced from u = 0", "--columns");
        }

        // A last point that closes the period repeats the first.
        int[] order = [.. Enumerable.Range(0, profile.Length).DistinctBy(point => Math.Round(positions[point], 9) % 1)
            .OrderBy(point => positions[point])];
        int lx = reading.Options.Shape?.Lx
            ?? (int)Math.Clamp(axis is { CountsSites: true } ? Math.Round(axis.Period) : 0, order.Length, 1 << 20);
        if (lx != reading.Lattice.Lx && reading.Options.XPeriod is null)
        {
            RequirePeriodic(profile, reading);
        }

        long ly = Math.Clamp((long)lx * reading.Lattice.Ly / reading.Lattice.Lx, 1, int.MaxValue / 2 / lx);
        return new Observation(new Lattice(lx, (int)ly), Ordered(positions), Ordered(profile))
        {
            Errors = scale.Errors(data.Error) is { } errors ? Ordered(errors) : null,
            Samples = SamplesOf(data.Values, scale).ConvertAll(Ordered),
            Rounding = scale.Rounding,
        };

        double[] Ordered(double[] values) => Array.ConvertAll(order, point => values[point]);
    }

    /// <summary>A profile that was cut short looks like one of a smaller lattice, except that its ends do not meet.</summary>
    private static void RequirePeriodic(double[] profile, Reading reading)
    {
        double largestStep = profile.Skip(1).Zip(profile, (b, a) => Math.Abs(b - a)).Max();
        if (Math.Abs(profile[^1] - profile[0]) > 3 * largestStep)
        {
            throw reading.Error(
                Invariant($"the profile has {profile.Length} points, not {reading.Lattice.Lx}, and its ends ")
                + Invariant($"({profile[0]:G4} and {profile[^1]:G4}) do not meet: was the file cut short?"),
                "If it is whole, or covers part of the box on purpose, give the box's length with --x-period.");
        }
    }

    private static (Field, Field)? CurrentsOf(Dataset data, DataKind kind, Reading reading)
    {
        var options = reading.Options;
        Field? x = Component(options.CurrentXFile, data.CurrentX), y = Component(options.CurrentYFile, data.CurrentY);
        if (x is null && y is null)
        {
            return null;
        }

        if (x is null || y is null || kind == DataKind.Profile)
        {
            reading.Assume("the currents are not used: they need a field of densities, and both jx and jy", "--jx, --jy");
            return null;
        }

        reading.Assume(
            Invariant($"currents times {options.CurrentScale} are net jumps per sweep on the bond from a site to the next"),
            "--current-scale");
        return (x, y);

        Field? Component(string? path, GridView? view)
        {
            var field = path is null
                ? view?.Mean()
                : FieldFile.ReadOn(new Reading(path, data.Values.Grid, new() { Axes = options.Axes }));
            return field is null ? null : new(field.Lattice, [.. field.Values.Select(value => value * options.CurrentScale)]);
        }
    }

    private static string Describe(DataKind kind, GridView values, Observation observation, Lattice expected)
    {
        string what = (kind, values.Frames) switch
        {
            (DataKind.Profile, 1) => $"a profile of {values.Grid.Lx} points, from a lattice with Lx = {observation.Lattice.Lx}",
            (DataKind.Profile, var count) =>
                $"{count} profiles of one run, averaged, from a lattice with Lx = {observation.Lattice.Lx}",
            (DataKind.Field, 1) => $"a time-averaged density on {values.Grid} sites",
            (DataKind.Field, var count) => $"{count} density fields of one run, averaged, on {values.Grid} sites",
            (_, 1) => $"one snapshot of {values.Grid} sites",
            (_, var count) => $"{count} snapshots of one run, on {values.Grid} sites",
        };
        return $"{what}{(observation.Lattice == expected ? "" : $", where the case has {expected}")} (--kind, --shape)";
    }
}
