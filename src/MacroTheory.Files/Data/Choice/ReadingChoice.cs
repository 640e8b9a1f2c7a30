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
    /// <summary>A layout this far behind a sound reading can neither win nor tie, and is not tested.</summary>
    private const int Reach = Doubt.Contradicted + Doubt.Lead;

    private const int MostShown = 6;

    private readonly List<(GridLayout Layout, Func<InputException> Fault)> broken = [];

    private Contents Contents => files[^1].Contents;

    /// <exception cref="InputException">No reading is left, or several are.</exception>
    public Reading Choose()
    {
        var readings = Unobjectionable(Readings());
        var best = BestAndItsTies(readings);
        if (Contents.Suspicion is { } suspicion && best is not [{ Layout.Fits: true, Objection: null }, ..])
        {
            throw suspicion;
        }

        // A layout that explains the file far better, but does not hold together, shows that the file is damaged.
        int doubt = best.Count == 0 ? int.MaxValue : best[0].Layout.Doubt;
        if (broken is [var damaged, ..] && damaged.Layout.Doubt + Doubt.Contradicted <= doubt)
        {
            throw damaged.Fault();
        }

        return IsDecided(best) ? AxisWarning.Noted(best[0], readings, inquiry.Evidence) : throw Undecided(best);
    }

    private static bool IsDecided(List<Reading> best) => best is [{ Layout.Obstacle: null, Objection: null }];

    /// <summary>The readings to which nothing objects; if there are none, those to offer to the user.</summary>
    private static List<Reading> Unobjectionable(List<Reading> readings)
    {
        var kept = readings.FindAll(reading => !readings.Exists(other => PassesItsObjectionOn(other, reading)));
        return kept.FindAll(reading => reading.Objection is null) is [_, ..] sound ? sound : kept;

        // What is wrong with some values is not put right by arranging them in a far less likely way.
        static bool PassesItsObjectionOn(Reading likely, Reading unlikely) =>
            likely is { Objection: not null, Layout.Caveat: null } && likely.HasTheValuesOf(unlikely)
            && likely.Layout.Doubt + Doubt.Contradicted <= unlikely.Layout.Doubt;
    }

    /// <summary>The least doubted reading, then those that are too close behind it and give other numbers.</summary>
    private static List<Reading> BestAndItsTies(List<Reading> readings)
    {
        List<Reading> best = [];
        foreach (var reading in readings.OrderBy(reading => reading.Doubt))
        {
            bool isClose = best.Count == 0 || reading.Doubt < best[0].Doubt + Doubt.Lead;
            if (isClose && !best.Exists(reading.GivesTheSameAs))
            {
                best.Add(reading);
            }
        }

        return best;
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
        layouts.InsertRange(0, new GhostCells(Contents, inquiry).Stripping(layouts));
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

    private InputException Undecided(List<Reading> tied)
    {
        string cause = tied[0].Layout.Obstacle ?? tied[0].Objection
            ?? $"the file can be read in {tied.Count} ways, and the case does not tell them apart.";
        bool codingsDiffer = tied.DistinctBy(reading => reading.Coding).Count() > 1;
        var lines = tied.Take(MostShown).Select(reading =>
        {
            string flags = inquiry.Log.HasFlags ? $"{ReadingFlags.For(reading, codingsDiffer, inquiry, Selects)}   " : "";
            string mean = inquiry.WantsDensity ? FormattableString.Invariant($"; mean density {reading.MeanDensity:F4}") : "";
            var guesses = reading.Guesses.Select(guess => guess.Text).DefaultIfEmpty("as it is");
            return $"\n  {flags}({string.Join("; ", guesses)}{mean})";

            bool Selects(DataOptions options)
            {
                try
                {
                    var chosen = BestAndItsTies(
                        Unobjectionable(new ReadingChoice(files, inquiry with { Options = options }).Readings()));
                    return IsDecided(chosen) && chosen[0].GivesTheSameAs(reading);
                }
                catch (InputException)
                {
                    return false;
                }
            }
        });
        string advice = inquiry.Log.HasFlags ? " If one of these is right, give its flags:" : "";
        return inquiry.Log.Error(cause + advice + string.Concat(lines) + OfferOfStack(tied));
    }

    /// <summary>Arrays whose names do not say what their numbers count may still be the frames of one run.</summary>
    private string OfferOfStack(List<Reading> tied)
    {
        var names = tied.Select(reading => reading.Layout.Source).Distinct().ToList();
        bool areNumbered = names.Count > 1 && names.DistinctBy(NumberedNames.Pattern).Count() == 1
            && Contents.Named.Any(array => array.Name == names[0]);
        return areNumbered && inquiry.Log.HasFlags
            ? $"\n  --columns {ReadingFlags.ForShell($"rho={NumberedNames.Pattern(names[0])}")}   (all of them, as one run)"
            : "";
    }
}
