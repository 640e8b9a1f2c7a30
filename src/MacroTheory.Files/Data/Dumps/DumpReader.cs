using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>
/// Reads the text dumps of LAMMPS and SPPARKS, as the <c>dump</c> pages of their manuals lay them out: frames of "ITEM:"
/// sections. Each column becomes an array [t, y, x]. A dump that lists only some sites lists the particles.
/// </summary>
internal sealed class DumpReader(IEnumerator<Line> lines, ReadingLog log)
{
    private readonly Dictionary<string, ArraySource> columns = [];
    private readonly List<double> steps = [];
    private readonly LastNumber lastNumber = new();
    private (double Low, double High)[] box = [];
    private string[] names = [];
    private DumpGrid? grid;
    private long atoms = -1;
    private int frames;
    private long lastLine;

    public static bool IsDump(Line first) => IsItem(first);

    /// <summary>The lines above the rows of ids and values in a dump of SPPARKS's style <c>sites</c>, or 0.</summary>
    public static int HeaderOfSites(IEnumerable<Line> content)
    {
        const int LongestHeader = 12;
        var header = content.Take(LongestHeader).ToList();
        bool countsSites = header.Exists(line => line.Text.TrimEnd().EndsWith(" sites", StringComparison.Ordinal));
        return countsSites ? (int)header.Find(line => line.Text.Trim() == "Values").Number : 0;
    }

    public static Contents Read(IEnumerable<Line> content, ReadingLog log)
    {
        using var lines = content.GetEnumerator();
        return new DumpReader(lines, log).ReadFrames();
    }

    private static bool IsItem(Line line, string item = "") =>
        line.Text.AsSpan().TrimStart().StartsWith($"ITEM: {item}", StringComparison.Ordinal);

    /// <summary>SPPARKS calls a site's value "site", "type" or "i1". LAMMPS puts "v_" or "c_" before a user's names.</summary>
    private static Role RoleOf(string name) => name switch
    {
        "type" or "site" or "i1" => Role.Snapshots,
        [_, '_', .. var own] => ColumnNames.RoleOf(own),
        _ => ColumnNames.RoleOf(name),
    };

    private Contents ReadFrames()
    {
        bool isWhole = false;
        while (lines.MoveNext())
        {
            var line = lines.Current;
            lastLine = line.Number;
            if (isWhole && !IsItem(line))
            {
                throw log.ErrorAt(line.Number, $"the frame announces {atoms} rows, but more follow.");
            }

            isWhole = IsItem(line, "ATOMS");
            if (isWhole)
            {
                ReadAtoms(line);
            }
            else if (IsItem(line, "NUMBER OF ATOMS"))
            {
                atoms = (long)NextNumbers(1)[0];
            }
            else if (IsItem(line, "TIMESTEP"))
            {
                steps.Add(NextNumbers(1)[0]);
            }
            else if (IsItem(line, "BOX BOUNDS"))
            {
                ReadBox(line);
            }
        }

        if (!isWhole)
        {
            throw log.ErrorAt(lastLine, "the last frame has no \"ITEM: ATOMS\": the dump was cut short, or is of another style.");
        }

        log.Assume($"a LAMMPS or SPPARKS dump of {ReadingLog.Count(frames, "frame")}, {grid!.Description}");
        DropSupersededFrames();
        return new Contents(null, [.. columns.Select(column => ColumnOf(column.Key, column.Value))]);
    }

    /// <summary>In a triclinic box the third number of the first line is the tilt xy.</summary>
    private void ReadBox(Line header)
    {
        double[] x = NextNumbers(2), y = NextNumbers(2);
        box = x is [_, _] or [_, _, 0] && !header.Text.Contains("abc", StringComparison.Ordinal)
            ? [(x[0], x[1]), (y[0], y[1])]
            : throw log.ErrorAt(header.Number, "the box is triclinic, but only a rectangular periodic lattice can be checked.");
    }

    /// <summary>A run that is restarted from a checkpoint writes some steps again, in place of those that it lost.</summary>
    private void DropSupersededFrames()
    {
        List<int> kept = [];
        foreach (var (frame, step) in steps.Index())
        {
            while (kept.Count > 0 && steps[kept[^1]] >= step)
            {
                kept.RemoveAt(kept.Count - 1);
            }

            kept.Add(frame);
        }

        // Some writers give every frame the same step.
        if (kept.Count == frames || steps.Count != frames || steps.Distinct().Count() == 1)
        {
            return;
        }

        log.Assume($"the time step goes back, as after a restart, so {ReadingLog.Count(frames - kept.Count, "frame")} "
            + "from before that are passed over");
        foreach (var (name, all) in columns.ToList())
        {
            long sites = all.Numbers.Count / frames;
            columns[name] = new ArraySource(all.Name);
            kept.ForEach(frame => columns[name].Numbers.Add(all.Numbers, frame * sites, sites));
        }

        frames = kept.Count;
    }

    private Column ColumnOf(string name, ArraySource source) => Column.Of(name, source.Shaped([frames, .. grid!.Shape])) with
    {
        Role = RoleOf(name),
        HasStatedAxes = grid.Shape.Length > 1,
    };

    private void ReadAtoms(Line header)
    {
        string[] found = [.. CellSplitter.Split(header.Text, Marks.Space).Skip(2)];
        if (atoms is < 1 or > NumberBuffer.Limit || found.Length == 0 || (frames > 0 && !found.SequenceEqual(names)))
        {
            throw log.ErrorAt(
                header.Number,
                $"a frame needs from 1 to {NumberBuffer.Limit} atoms under \"ITEM: NUMBER OF ATOMS\", "
                + "and the same named columns as the first.");
        }

        names = found;
        var frame = new DumpFrame(names, box, header.Number);
        for (long row = 0; row < atoms; row++)
        {
            frame.Add(NextRow(row), log);
        }

        grid ??= DumpGrid.Of(frame, log);
        foreach (var (name, values) in grid.Arrange(frame))
        {
            if (!columns.TryGetValue(name, out var source))
            {
                source = columns[name] = new ArraySource($"{log.Path}, column {ReadingLog.Quote(name)}");
            }

            source.Numbers.Add(values);
        }

        frames++;
    }

    private Line NextRow(long row)
    {
        if (!lines.MoveNext() || lines.Current.Text.StartsWith("ITEM", StringComparison.Ordinal))
        {
            throw log.ErrorAt(lastLine, $"the frame announces {atoms} rows, but ends after {row}: it was cut short.");
        }

        lastLine = lines.Current.Number;
        lastNumber.Require(lines.Current, log);
        return lines.Current;
    }

    private double[] NextNumbers(int count)
    {
        var cells = lines.MoveNext() ? CellSplitter.Split(lines.Current.Text, Marks.Space) : [];
        double[] numbers = [.. cells.Select(NumberParser.ParseOrNaN)];
        return numbers.Length >= count && numbers.All(double.IsFinite)
            ? numbers
            : throw log.ErrorAt(lastLine, "the numbers of this item are missing: the dump is damaged or cut short.");
    }
}
