using System.Globalization;
using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

internal static class Suggestions
{
    /// <summary>The options that a user would get by typing the flags on each line of a refusal.</summary>
    public static List<DataOptions> In(InputException refusal) =>
    [
        .. refusal.Message.Split('\n').Skip(1)
            .Select(line => line.Trim().Split("   ")[0].Split(' ').Chunk(2).Aggregate(new DataOptions(), With)),
    ];

    private static DataOptions With(DataOptions options, string[] flag) => flag switch
    {
        ["--columns", var list] => options with { Columns = list.Trim('\'').Split(',') },
        ["--axes", var axes] => options with { Axes = axes },
        ["--kind", var kind] => options with { Kind = Enum.Parse<DataKind>(kind, ignoreCase: true) },
        ["--values", var values] => options with { Values = Enum.Parse<ValueKind>(values, ignoreCase: true) },
        ["--occupied", var value] => options with { Occupied = double.Parse(value, CultureInfo.InvariantCulture) },
        ["--shape", var sides] when Array.ConvertAll(sides.Split('x'), int.Parse) is [var lx, var ly] =>
            options with { Shape = new Lattice(lx, ly) },
        _ => throw new AssertionException($"\"{string.Join(' ', flag)}\" is no flag."),
    };
}
