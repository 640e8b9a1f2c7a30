using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>Turns the files of one run into an observation, and says how.</summary>
internal sealed class RunReader(Inquiry inquiry)
{
    private const int FewestPoints = 4;

    /// <summary>Ends that differ by this many of the largest step between neighbours do not meet.</summary>
    private const double Gap = 3;

    /// <summary>Positions that agree to this many decimals are the same.</summary>
    private const int PositionDecimals = 9;

    /// <summary>A period beyond this is in some other unit than sites.</summary>
    private const int LongestSide = 1 << 20;

    /// <summary>Short guesses share a line of up to this many characters.</summary>
    private const int LineLength = 114;

    private readonly List<(string Flag, string Reason)> idle = [];

    private DataOptions Options => inquiry.Options;

    private ReadingLog Log => inquiry.Log;

    public DataFile Read(RunFiles files)
    {
        var (run, hash) = files.Read(inquiry, Start, (run, data, log) => run.Totals.Add(data, log));
        var totals = run.Totals;
        totals.RequireNoEmptyFrame(Log);
        if (totals.Overshoot > NumberFacts.Slack)
        {
            Log.Warn(Invariant($"the density leaves [0, 1] by up to {totals.Overshoot:G2}, and was clipped to that range."));
        }

        var observation = run.Kind switch
        {
            DataKind.Snapshots => Observation.Of(totals.Snapshots),
            DataKind.Field => Observation.Of(totals.TakeDensity()) with
            {
                Errors = totals.Errors,
                Samples = totals.Samples,
                Rounding = totals.Rounding,
            },
            _ => OfProfile(run.Reading.Data, totals, run.IsText),
        };
        observation = observation with { Snapshots = totals.Snapshots, Currents = CurrentsOf(run.Reading, run.Kind, totals) };
        if (observation is { Errors: null, Samples.Count: < Observation.FewestSamples })
        {
            Log.Assume("no errors are given, so the scatter stands in");
        }

        idle.ForEach(flag => Log.Assume($"{flag.Flag} does not apply here, since {flag.Reason}"));
        string summary = Describe(run.Kind, totals.Frames, run.Reading.Sample.Grid, observation.Lattice);
        return new DataFile(run.Kind, observation, hash, [summary, .. InLines(Log.Assumptions.Distinct())])
        {
            IdleFlags = idle,
            Warnings = Log.Warnings,
            SourceFiles = [.. files.Paths, .. new[] { Options.CurrentXFile, Options.CurrentYFile }.OfType<string>()],
        };
    }

    private static List<string> InLines(IEnumerable<string> guesses)
    {
        List<string> lines = [];
        foreach (string guess in guesses)
        {
            if (lines is [.., var last] && $"{last}; {guess}" is { Length: <= LineLength } joined)
            {
                lines[^1] = joined;
            }
            else
            {
                lines.Add(guess);
            }
        }

        return lines;
    }

    private (Reading Reading, DataKind Kind, RunTotals Totals, bool IsText) Start(Reading reading, Contents contents)
    {
        NoteIdleFlags(reading, contents);
        var kind = KindOf(reading);
        ChunkBins.RequireWholeSites(reading, contents, inquiry);
        if (!contents.IsText)
        {
            RequireNoUnwrittenLines(reading, kind);
        }

        return (reading, kind, new RunTotals(reading, kind, inquiry), contents.IsRowsOfText);
    }

    private DataKind KindOf(Reading reading)
    {
        var values = reading.Data.Values;
        if (values.Grid.Lx < FewestPoints)
        {
            throw Log.Error(
                $"the data has {ReadingLog.Count(values.Grid.Lx, "point")} along x, and at least {FewestPoints} are needed.",
                "If it was misread, name its columns with --columns.");
        }

        if (values.Grid.Ly == 1 || Options.Kind is not null)
        {
            return Options.Kind ?? DataKind.Profile;
        }

        // A field averaged at a low temperature is 0 or 1 nearly everywhere. A long stack is known by its sample.
        var coding = reading.Coding;
        bool IsAverage(double value) => coding == Coding.Density && value is > 0 and < 1;
        bool hasAverages = reading.Sample.Frames.Any(frame => frame.Any(IsAverage))
            || (values.Frames == 1 && !reading.Sample.HasEverySite && values.Find(IsAverage) >= 0);
        bool hasMeanSpins = coding == Coding.Spin && reading.Sample.Facts.Levels.Any(level => !double.IsInteger(level));
        return reading.HasTwoLevels && !hasAverages && !hasMeanSpins ? DataKind.Snapshots : DataKind.Field;
    }

    /// <summary>
    /// An array that was made full size and filled in part has lines of zeros. So has a cold vapour, but it loses no mass.
    /// </summary>
    private void RequireNoUnwrittenLines(Reading reading, DataKind kind)
    {
        var (view, coding) = (reading.Data.Values, reading.Coding);
        var (lx, ly, last) = (view.Grid.Lx, view.Grid.Ly, view.Frames - 1);
        int rows = Enumerable.Range(0, ly).Count(y => Enumerable.Range(0, lx).All(x => view[last, y, x] == 0));
        int columns = Enumerable.Range(0, lx).Count(x => Enumerable.Range(0, ly).All(y => view[last, y, x] == 0));
        double share = Math.Max((double)rows / ly, (double)columns / lx);

        // A snapshot may well have empty lines, so it counts only as the last of several, and if it ends in them.
        bool isSuspect = kind != DataKind.Snapshots || (last > 0 && Enumerable.Range(0, lx).All(x => view[last, ly - 1, x] == 0));
        if (share is 0 or 1 || ly == 1 || !isSuspect)
        {
            return;
        }

        double mean = MeanOf(last), expected = last > 0 ? MeanOf(0) : inquiry.Evidence.Filling ?? mean;
        double meanOfOthers = (mean - (share * coding.DensityOf(0))) / (1 - share);
        if (Math.Abs(meanOfOthers - expected) < Math.Abs(mean - expected))
        {
            throw Log.Error(Invariant(
                $"{share:P1} of the last frame is lines of zeros, and its mean density is {mean:F4}, not {expected:F4}: ")
                + "those lines were never written. Save the data that was; or, if it is whole, correct the case's filling.");
        }

        double MeanOf(int frame) =>
            coding.DensityOf(Enumerable.Range(0, ly).Average(y => Enumerable.Range(0, lx).Average(x => view[frame, y, x])));
    }

    private void NoteIdleFlags(Reading reading, Contents contents)
    {
        Idle(Options.Separator is not null && !contents.IsRowsOfText, "--separator", "the file is not rows of text");
        Idle(Options.SkipLines > 0 && !contents.IsText, "--skip-lines", "the file is not text");
        Idle(Options.Axes is not null && reading.Layout.Axes is null, "--axes", "the data has a single axis");
        if (reading.Sample.Grid.Ly > 1 && Options.Kind != DataKind.Profile)
        {
            // A field's sites are numbered as they stand, so only flags that say the same are obeyed.
            double[]? x = reading.Data.X;
            int lx = reading.Sample.Grid.Lx;
            double first = x?[0] ?? 0, period = x is null ? lx : (x[^1] - first) * lx / (lx - 1);
            bool isShifted = Options.XOrigin is { } origin && origin != first;
            bool isStretched = Options.XPeriod is { } given && Math.Abs(given - period) > ColumnFacts.Unevenness * period / lx;
            Idle(isShifted, "--x-origin", "the first column of a field is always at u = 0");
            Idle(isStretched, "--x-period", "a field always fills the box");
        }
    }

    private void Idle(bool isIdle, string flag, string reason)
    {
        if (isIdle)
        {
            idle.Add((flag, reason));
        }
    }

    private Observation OfProfile(Dataset data, RunTotals totals, bool isText)
    {
        double[] profile = totals.ProfileOf(totals.TakeDensity());
        bool isPlaced = Options.XOrigin is not null || Options.XPeriod is not null;
        double[]? given = totals.IsTurned ? null : data.X;
        double[]? x = given ?? (isPlaced ? [.. Enumerable.Range(0, profile.Length).Select(point => (double)point)] : null);
        var axis = x is null ? null : XAxis.Of(x, data.HasBinCentres, inquiry);
        double[] positions = axis is null ? Observation.SitePositions(profile.Length) : Array.ConvertAll(x!, axis.Scale);
        if (axis is null)
        {
            Log.Assume("there is no x column, so the points are equally spaced from u = 0", "--columns");
        }

        // A last point that closes the period repeats the first.
        int[] order = [.. Enumerable.Range(0, profile.Length)
            .DistinctBy(point => Math.Round(positions[point], PositionDecimals) % 1).OrderBy(point => positions[point])];
        double sites = axis is { CountsSites: true } ? Math.Min(Math.Round(axis.Period), LongestSide) : 0;
        int lx = Options.Shape is null ? (int)Math.Max(sites, order.Length) : inquiry.Upright.Lx;
        if (lx != inquiry.Upright.Lx && Options.XPeriod is null)
        {
            RequirePeriodic(profile, isText);
        }

        long ly = Math.Clamp((long)lx * inquiry.Upright.Ly / inquiry.Upright.Lx, 1, Math.Max(1, int.MaxValue / 2 / lx));
        return new Observation(inquiry.Evidence.Orientation.Turn(new Lattice(lx, (int)ly)), Ordered(positions), Ordered(profile))
        {
            Errors = totals.Errors is { } errors ? Ordered(errors) : null,
            Samples = totals.Samples.ConvertAll(Ordered),
            Rounding = totals.Rounding,
        };

        double[] Ordered(double[] values) => Array.ConvertAll(order, point => values[point]);
    }

    /// <summary>A profile that was cut short looks like one of a smaller lattice, except that its ends do not meet.</summary>
    private void RequirePeriodic(double[] profile, bool isText)
    {
        double largestStep = profile.Skip(1).Zip(profile, (b, a) => Math.Abs(b - a)).Max();
        if (Math.Abs(profile[^1] - profile[0]) > Gap * largestStep)
        {
            throw Log.Error(
                Invariant($"the profile has {profile.Length} points, not {inquiry.Upright.Lx}, and its ends ")
                + Invariant($"({profile[0]:G4} and {profile[^1]:G4}) do not meet{(isText ? ": was the file cut short?" : ".")}"),
                "If it is whole, or covers part of the box on purpose, give the box's length with --x-period.");
        }
    }

    private (Field, Field)? CurrentsOf(Reading reading, DataKind kind, RunTotals totals)
    {
        const string Need = "currents need a field of densities, and both jx and jy";
        bool hasX = Options.CurrentXFile is not null || totals.CurrentX is not null;
        bool hasY = Options.CurrentYFile is not null || totals.CurrentY is not null;
        if (!hasX || !hasY || kind == DataKind.Profile)
        {
            Idle(Options.CurrentXFile is not null || Options.CurrentYFile is not null, "--jx", Need);
            Idle(Options.CurrentScale != 1, "--current-scale", Need);
            if (hasX || hasY)
            {
                Log.Assume($"the currents are not used: {Need}", "--jx, --jy");
            }

            return null;
        }

        Log.Assume(
            Invariant($"currents times {Options.CurrentScale} are net jumps per sweep on the bond from a site to the next"),
            "--current-scale");
        return (Component(Options.CurrentXFile, totals.CurrentX), Component(Options.CurrentYFile, totals.CurrentY));

        // On a square lattice the currents lie the same way round as the density.
        Field Component(string? path, Field? beside)
        {
            string? axes = Options.Axes ?? reading.AxesIfSquare;
            var field = path is null ? beside! : FieldFile.ReadOn(path, reading.Sample.Grid, axes);
            return new(field.Lattice, [.. field.Values.Select(value => value * Options.CurrentScale)]);
        }
    }

    private string Describe(DataKind kind, int frames, Lattice grid, Lattice found)
    {
        var orientation = inquiry.Evidence.Orientation;
        string length = orientation.Turn($"Lx = {orientation.Turn(found).Lx}");
        string what = (kind, frames) switch
        {
            (DataKind.Profile, 1) => $"a profile of {grid.Lx} points, from a lattice with {length}",
            (DataKind.Profile, _) => $"{frames} profiles of one run, averaged, from a lattice with {length}",
            (DataKind.Field, 1) => $"a time-averaged density on {grid} sites",
            (DataKind.Field, _) => $"{frames} density fields of one run, averaged, on {grid} sites",
            (_, 1) => $"one snapshot of {grid} sites",
            _ => $"{frames} snapshots of one run, on {grid} sites",
        };
        var expected = inquiry.Evidence.Lattice;
        return $"{what}{(found == expected ? "" : $", where the case has {expected}")} (--kind, --shape)";
    }
}
