using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>A file that is open, with the log for its own messages.</summary>
internal sealed record OpenFile(Contents Contents, ReadingLog Log);

/// <summary>
/// Lists the readings that a file allows, weighs each against the case, and takes one only if it leads all the others.
/// </summary>
/// <param name="files">The file; or a few files of one run, ending with the last.</param>
/// <param name="inquiry">What is known and wanted.</param>
internal sealed class ReadingChoice(IReadOnlyList<OpenFile> files, Inquiry inquiry)
{
    /// <summary>Patterns can add no more than a contradiction, so a reading that is further behind need not be tested.</summary>
    private const int Reach = Doubt.Contradicted + Doubt.Lead;

    private const int MostShown = 6;

    private readonly List<(GridLayout Layout, Func<InputException> Fault)> broken = [];

    private Contents Contents => files[^1].Contents;

    /// <exception cref="InputException">No reading is left, or several are.</exception>
    public Reading Choose()
    {
        var leaders = Leaders();
        if (Contents.Suspicion is { } suspicion && leaders is not [{ Layout.Fits: true, Objection: null }, ..])
        {
            throw suspicion;
        }

        // A layout that explains the file far better, but does not hold together, shows that the file is damaged.
        int doubt = leaders.Count == 0 ? int.MaxValue : leaders[0].Layout.Doubt;
        if (broken is [var damaged, ..] && damaged.Layout.Doubt + Doubt.Contradicted <= doubt)
        {
            throw damaged.Fault();
        }

        return IsDecided(leaders) ? leaders[0] : throw Undecided(leaders);
    }

    private static bool IsDecided(List<Reading> leaders) => leaders is [{ Layout.Obstacle: null, Objection: null }];

    /// <summary>The least doubted reading, and those that it does not lead.</summary>
    private List<Reading> Leaders()
    {
        // What is wrong with some values is not put right by arranging them in a less likely way.
        var readings = Readings();
        readings = readings.FindAll(reading => !readings.Exists(other => other.Objection is not null
            && other.Layout.Source == reading.Layout.Source && other.Coding == reading.Coding
            && other.Layout.Caveat is null && other.Layout.Doubt + Doubt.Contradicted <= reading.Layout.Doubt));
        if (readings.Exists(reading => reading.Objection is null))
        {
            readings.RemoveAll(reading => reading.Objection is not null);
        }

        List<Reading> leaders = [];
        foreach (var reading in WithPatterns(readings).OrderBy(reading => reading.Doubt))
        {
            if (leaders.Count == 0 || (reading.Doubt < leaders[0].Doubt + Doubt.Lead && !leaders.Exists(reading.GivesTheSameAs)))
            {
                leaders.Add(reading);
            }
        }

        return leaders;
    }

    private List<Reading> Readings()
    {
        List<Reading> readings = [];
        foreach (var layout in Layouts().OrderBy(layout => layout.Doubt))
        {
            if (readings.Exists(reading => reading.Objection is null && reading.Doubt + Reach <= layout.Doubt))
            {
                break;
            }

            try
            {
                var data = files.Select(file => layout.Arrange(file.Contents, file.Log)).ToList();
                var values = new ValueEvidence(layout, data[^1], new Sample(data.ConvertAll(part => part.Values)), inquiry);
                var found = values.Readings().ToList();
                readings.AddRange(found);
                if (found.Count == 0)
                {
                    broken.Add((layout, values.Fault));
                }
            }
            catch (InputException error)
            {
                broken.Add((layout, () => error));
            }
        }

        return readings;
    }

    /// <summary>The layouts that the file allows and the flags leave.</summary>
    private List<GridLayout> Layouts()
    {
        var options = inquiry.Options;
        List<GridLayout> layouts =
            [.. Contents.Array is null ? new ArchiveLayouts(Contents, inquiry).All() : new BareLayouts(Contents, inquiry).All()];
        if (layouts.Count == 0)
        {
            throw Contents.Suspicion ?? inquiry.Log.Error(
                $"{Seen()} cannot be a profile, a field or a stack of snapshots of the {inquiry.Lattice} lattice.",
                "Name the columns with --columns, or give the data's lattice with --shape.");
        }

        if (options.Shape is { } shape)
        {
            // A profile may have fewer points than sites, and one more that closes the period.
            Keep(
                layout => layout.Grid == shape || (layout.Grid.Ly == 1 && layout.Grid.Lx <= shape.Lx + 1),
                $"--shape {shape.Lx}x{shape.Ly}");
        }

        if (options.Kind is DataKind.Field or DataKind.Snapshots)
        {
            Keep(layout => layout.Grid.Ly > 1, $"--kind {options.Kind}".ToLowerInvariant());
        }

        // A file that is a profile has no axes to order, whatever else it might be made out to be.
        if (options.Axes is not null && layouts.MinBy(layout => layout.Doubt)!.Axes is not null)
        {
            Keep(layout => AxisOrder.Allows(options.Axes, layout.Axes), $"--axes {options.Axes}");
        }

        return layouts.ConvertAll(layout => layout.Doubted(Doubt.If(
            (options.Kind == DataKind.Profile && layout.Grid.Ly > 1) || (options.Axes is not null && layout.Axes is null),
            Doubt.Contradicted)));

        void Keep(Predicate<GridLayout> obeys, string flag)
        {
            layouts = layouts.FindAll(obeys);
            if (layouts.Count == 0)
            {
                throw Contents.Suspicion ?? inquiry.Log.Error($"{Seen()} cannot be read with {flag}.");
            }
        }
    }

    private string Seen() => (Contents.Array, Contents.Named.Count) switch
    {
        (null, _) => "the arrays "
            + ReadingLog.QuoteAll(Contents.Named.Select(array => $"{array.Name} ({string.Join(" × ", array.Shape)})")),
        (var table, > 0) => $"{table.Shape[0]} rows of {ReadingLog.QuoteAll(Contents.Named.Select(column => column.Name))}",
        var (array, _) => $"an array of {array}",
    };

    /// <summary>Lets the readings that arrange the same numbers differently cast doubt on one another.</summary>
    private IEnumerable<Reading> WithPatterns(List<Reading> readings)
    {
        int least = readings.Select(reading => reading.Doubt).DefaultIfEmpty().Min();
        var contenders = readings.Where(reading => reading.Doubt < least + Reach)
            .Select(reading => (Reading: reading, Pattern: new Lazy<Pattern>(() => new Pattern(reading, inquiry.Evidence))))
            .ToList();
        foreach (var (reading, pattern) in contenders)
        {
            var rivals = contenders.FindAll(rival => rival.Reading.Layout.Source == reading.Layout.Source
                && rival.Reading.Coding == reading.Coding && !rival.Reading.GivesTheSameAs(reading));
            int doubt = rivals.Select(rival => rival.Pattern.Value.DoubtOn(pattern.Value, reading.Doubt < rival.Reading.Doubt))
                .DefaultIfEmpty().Max();
            var transposed = rivals.FindAll(rival => rival.Reading.Sample.Grid == reading.Sample.Grid
                && rival.Reading.Layout.Axes != reading.Layout.Axes && rival.Reading.Doubt <= reading.Doubt + Doubt.Unusual);
            bool isShown = transposed.TrueForAll(rival => pattern.Value.DoubtOn(rival.Pattern.Value, otherIsUsual: false) > 0);
            yield return reading with
            {
                Doubt = reading.Doubt + doubt,
                Orientation = transposed.Count == 0 ? null : OrientationOf(reading, isShown),
            };
        }
    }

    private static string OrientationOf(Reading reading, bool isShown)
    {
        if (isShown)
        {
            return "the data's own pattern shows that x runs this way";
        }

        bool isSquare = reading.Sample.Grid.Lx == reading.Sample.Grid.Ly;
        return $"that is the usual order: {(isSquare ? "a square lattice" : "the size")} cannot confirm it, nor does the data";
    }

    private InputException Undecided(List<Reading> leaders)
    {
        string cause = leaders[0].Layout.Obstacle ?? leaders[0].Objection
            ?? $"the file can be read in {leaders.Count} ways, and the case does not tell them apart.";
        bool codingsDiffer = leaders.DistinctBy(reading => reading.Coding).Count() > 1;
        var lines = leaders.Take(MostShown).Select(reading =>
        {
            string flags = inquiry.Log.HasFlags ? $"{ReadingFlags.For(reading, codingsDiffer, inquiry, Selects)}   " : "";
            string mean = inquiry.WantsDensity ? FormattableString.Invariant($"; mean density {reading.MeanDensity:F4}") : "";
            var guesses = (reading with { Orientation = null }).Guesses.Select(guess => guess.Text).DefaultIfEmpty("as it is");
            return $"\n  {flags}({string.Join("; ", guesses)}{mean})";

            bool Selects(DataOptions options)
            {
                try
                {
                    var chosen = new ReadingChoice(files, inquiry with { Options = options }).Leaders();
                    return IsDecided(chosen) && chosen[0].GivesTheSameAs(reading);
                }
                catch (InputException)
                {
                    return false;
                }
            }
        });
        string advice = inquiry.Log.HasFlags ? " If one of these is right, give its flags:" : "";
        return inquiry.Log.Error(cause + advice + string.Concat(lines));
    }
}
