using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>Finds the flags that select a reading, by trying them.</summary>
internal static class ReadingFlags
{
    /// <summary>The flags as they are typed.</summary>
    /// <param name="reading">The reading to select.</param>
    /// <param name="codingsDiffer">Whether its rivals give the values another meaning.</param>
    /// <param name="inquiry">What has been given already.</param>
    /// <param name="selects">Whether some options lead to the reading.</param>
    public static string For(Reading reading, bool codingsDiffer, Inquiry inquiry, Func<DataOptions, bool> selects)
    {
        var (layout, given) = (reading.Layout, inquiry.Options);
        bool isProfile = layout.Grid.Ly == 1, namesCoordinates = layout.Columns.Any(entry => entry.Split('=')[0] == "y");
        var named = given with { Columns = layout.Columns.Count > 0 ? layout.Columns : given.Columns };
        var ordered = named with
        {
            Axes = namesCoordinates ? given.Axes : layout.Axes ?? given.Axes,
            Kind = isProfile && layout.Axes is not null ? DataKind.Profile : given.Kind,
        };
        var sized = ordered with { Shape = isProfile ? LatticeOfProfile(layout.Grid.Lx, inquiry.Lattice) : layout.Grid };

        // The fewest flags first.
        DataOptions[] plain = [named, ordered, sized, sized with { Kind = isProfile ? DataKind.Profile : given.Kind }];
        var coded = plain.Select(options => WithCoding(options, reading.Coding));
        var attempts = (codingsDiffer ? coded : plain.Concat(coded)).Distinct().Where(options => options != given);
        return attempts.FirstOrDefault(selects) is { } found ? Spell(found, given) : "no flag selects this; save it more plainly";
    }

    private static Lattice LatticeOfProfile(int lx, Lattice similar) =>
        new(lx, (int)Math.Clamp((long)lx * similar.Ly / similar.Lx, 1, Math.Max(1, NumberBuffer.Limit / lx)));

    private static DataOptions WithCoding(DataOptions options, Coding coding) => coding.IsCode
        ? options with { Occupied = coding.Full }
        : options with { Values = coding == Coding.Spin ? ValueKind.Spin : ValueKind.Density };

    private static string Spell(DataOptions options, DataOptions given)
    {
        string?[] flags =
        [
            options.Columns.SequenceEqual(given.Columns) ? null : $"--columns {ForShell(string.Join(',', options.Columns))}",
            options.Kind == given.Kind ? null : $"--kind {options.Kind}".ToLowerInvariant(),
            options.Axes == given.Axes ? null : $"--axes {options.Axes}",
            options.Shape is { } shape && shape != given.Shape ? $"--shape {shape.Lx}x{shape.Ly}" : null,
            options.Values == given.Values ? null : $"--values {options.Values}".ToLowerInvariant(),
            options.Occupied == given.Occupied ? null : Invariant($"--occupied {options.Occupied}"),
        ];
        return string.Join(' ', flags.OfType<string>());
    }

    public static string ForShell(string text) => text.All(c => char.IsLetterOrDigit(c) || "_,=/.-".Contains(c))
        ? text
        : $"'{string.Concat(text.Where(c => !char.IsControl(c))).Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
