using System.CommandLine;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Data;
using MacroTheory.Model;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Cli.Commands;

/// <summary><c>--data</c>, and the flags that override what the readers guess. They apply to every file.</summary>
internal sealed class DataFlags
{
    private readonly Option<string[]> data = new("--data")
    {
        Description = "A profile, a density field or snapshots: text, NumPy, HDF5, a dump, XYZ, VTK or PGM, or a folder "
            + "with a file for each frame. Several share one overlay.",
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> labels = new("--label")
    {
        Description = "The legend's entry for each file in turn. Repeatable. [default: the file's name]",
        HelpName = "TEXT",
    };

    private readonly Option<bool> pool = new("--pool")
    {
        Description = "Take the files as the frames of one run, in the order of the numbers in their names.",
    };

    private readonly Option<string> kind = Flag("--kind", Words<DataKind>(), "What the data is.");
    private readonly Option<string> values = Flag("--values", Words<ValueKind>(), "Whether the numbers are ρ or 2ρ − 1.");
    private readonly Option<string> occupied = Flag("--occupied", "VALUE", "Which of a snapshot's two values is a particle.");
    private readonly Option<string> columns = Flag(
        "--columns", "LIST", "The columns, by place (x,skip,rho,error) or name (rho=NAME).");
    private readonly Option<string> axes = Flag(
        "--axes", "ORDER", "The order of the indices: yx, xy, or with frames tyx, xyt, ...");
    private readonly Option<string> shape = Flag("--shape", "LXxLY", "The data's lattice, if it is not the case's.");
    private readonly Option<string> origin = Flag("--x-origin", "X", "The value of the x column at u = 0.");
    private readonly Option<string> period = Flag("--x-period", "LENGTH", "The length of the box in units of the x column.");
    private readonly Option<string> separator = Flag(
        "--separator", Words<Separator>(), "What stands between the numbers of a line.");
    private readonly Option<string> skipLines = Flag("--skip-lines", "N", "Pass over the first lines of a text file.");
    private readonly Option<string> currentX = Flag("--jx", "FILE", "The current along x that belongs to the density field.");
    private readonly Option<string> currentY = Flag("--jy", "FILE", "The current along y.");
    private readonly Option<string> currentScale = Flag(
        "--current-scale", "FACTOR", "Turns the currents into jumps per bond per sweep.");

    public IEnumerable<Option> Options => [data, labels, pool, .. Overrides];

    private Option<string>[] Overrides =>
        [kind, values, occupied, columns, axes, shape, origin, period, separator, skipLines, currentX, currentY, currentScale];

    /// <summary>Reads every file that the command line names.</summary>
    public IReadOnlyList<DataSet> Read(ParseResult arguments, CaseFile caseFile)
    {
        string[] paths = arguments.GetValue(data) ?? [];
        Option[] describing = [pool, .. Overrides];
        if (paths.Length == 0 && Array.Find(describing, flag => arguments.GetResult(flag) is { Implicit: false }) is { } idle)
        {
            throw new InputException($"{idle.Name} describes a file of data, but there is no --data.");
        }

        return DataSet.Read(caseFile, paths, OptionsOf(arguments), arguments.GetValue(labels));
    }

    private DataOptions OptionsOf(ParseResult arguments)
    {
        return new DataOptions
        {
            Kind = Choice<DataKind>(kind),
            Values = Choice<ValueKind>(values),
            Occupied = Number(occupied, _ => true, "a number"),
            Pool = arguments.GetValue(pool),
            Separator = Choice<Separator>(separator),
            Columns = arguments.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [],
            Axes = arguments.GetValue(axes)?.ToLowerInvariant(),
            Shape = arguments.GetValue(shape) is { } sides
                ? LatticeOf(sides) ?? throw Wrong(shape, "two sizes, as in 200x400")
                : null,
            XOrigin = Number(origin, _ => true, "a number"),
            XPeriod = Number(period, length => length > 0, "a positive number"),
            SkipLines =
                (int)(Number(skipLines, count => double.IsInteger(count) && count is >= 0 and <= 1e9, "a count of lines") ?? 0),
            CurrentXFile = arguments.GetValue(currentX),
            CurrentYFile = arguments.GetValue(currentY),
            CurrentScale = Number(currentScale, factor => factor != 0, "a number other than 0") ?? 1,
        };

        T? Choice<T>(Option<string> flag)
            where T : struct, Enum => arguments.GetValue(flag) is not { } word ? null
            : Enum.GetValues<T>().Cast<T?>().FirstOrDefault(choice => Stem($"{choice}") == Stem(word))
                ?? throw Wrong(flag, $"one of {flag.HelpName}");

        static string Stem(string word) => word.ToLowerInvariant().TrimEnd('s');

        double? Number(Option<string> flag, Func<double, bool> isValid, string wanted) => arguments.GetValue(flag) switch
        {
            null => null,
            var text when DataOptions.ParseNumber(text) is { } number && isValid(number) => number,
            _ => throw Wrong(flag, wanted),
        };

        InputException Wrong(Option<string> flag, string wanted) =>
            new($"{flag.Name} \"{arguments.GetValue(flag)}\": give {wanted}.");
    }

    private static Lattice? LatticeOf(string text)
    {
        int[] sides = [.. text.Split('x', 'X', '×', ',').Select(side => int.TryParse(side, out int size) ? size : 0)];
        return sides is [> 0 and var lx, > 0 and var ly] && (long)lx * ly <= Array.MaxLength ? new Lattice(lx, ly) : null;
    }

    private static Option<string> Flag(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static string Words<T>()
        where T : struct, Enum => string.Join('|', Enum.GetValues<T>().Select(choice => $"{choice}".ToLowerInvariant()));
}
