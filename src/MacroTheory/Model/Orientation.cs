using System.Text.RegularExpressions;

namespace MacroTheory.Model;

/// <summary>
/// How a system lies on its lattice. The theory and the checks are written for a T that varies along x, which is called upright.
/// A system whose T varies along y alone is transposed on the way in, and its results on the way out. Only the Monte Carlo's
/// engine runs as the system lies, since a seed's trajectory depends on that. Transposing twice changes nothing, so each
/// <c>Turn</c> serves both ways. For any other system it returns its argument.
/// </summary>
/// <param name="IsTransposed">Whether T varies along y and not along x.</param>
internal readonly partial record struct Orientation(bool IsTransposed)
{
    /// <summary>The axis of the lattice that is x when upright.</summary>
    public Axis Along => IsTransposed ? Axis.Y : Axis.X;

    /// <summary>The user's name for the upright y.</summary>
    public string Across => IsTransposed ? "x" : "y";

    /// <summary>
    /// Looks at T itself, since a script's function or a file does not say which coordinates it uses. For a T(y) that takes
    /// every site, so keep the answer.
    /// </summary>
    public static Orientation Of(Lattice lattice, TemperatureProfile temperature)
    {
        bool mayBeTransposed = temperature is { DependsOnY: true, IsRadial: false };
        return new(mayBeTransposed && Enumerable.Range(0, lattice.Ly).All(IsFlatRow) && !Turned().DependsOnY);

        // A table that is finer than the lattice may still vary between the sites.
        TemperatureProfile Turned() => new Orientation(IsTransposed: true).Turn(temperature);

        bool IsFlatRow(int y)
        {
            double first = temperature.At(lattice, 0, y);
            return Enumerable.Range(1, lattice.Lx - 1).All(x => temperature.At(lattice, x, y) == first);
        }
    }

    /// <summary>The transpose of a matrix that is stored row by row.</summary>
    public static T[] Transposed<T>(T[] values, int rowLength)
    {
        var result = new T[values.Length];
        int rows = values.Length / rowLength;
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < rowLength; column++)
            {
                result[(column * rows) + row] = values[(row * rowLength) + column];
            }
        }

        return result;
    }

    public Lattice Turn(Lattice lattice) => IsTransposed ? new Lattice(lattice.Ly, lattice.Lx) : lattice;

    public Field Turn(Field field) => IsTransposed ? new(Turn(field.Lattice), Transposed(field.Values, field.Lattice.Lx)) : field;

    /// <summary>The two components of a current, which also change places.</summary>
    public (Field X, Field Y) Turn((Field X, Field Y) currents) => IsTransposed ? (Turn(currents.Y), Turn(currents.X)) : currents;

    public (double X, double Y) Turn((double X, double Y) point) => IsTransposed ? (point.Y, point.X) : point;

    public Configuration Turn(Configuration snapshot) =>
        IsTransposed ? new(Turn(snapshot.Lattice), Transposed(snapshot.Occupations, snapshot.Lattice.Lx)) : snapshot;

    /// <summary>Makes a T(x) of a T(y), and a T(y) of a T(x).</summary>
    public TemperatureProfile Turn(TemperatureProfile temperature) => temperature switch
    {
        _ when !IsTransposed => temperature,
        { Table: { } table } => TemperatureProfile.FromSamples(Turn(temperature.OnSites(table))),
        { DependsOnY: true } => TemperatureProfile.FromFunction(u => temperature.At(0, u)),
        _ => TemperatureProfile.FromFunction((_, v) => temperature.At(v)),
    };

    /// <summary>Exchanges the names of the axes in one of the program's own labels or sentences. Not for a user's text.</summary>
    public string Turn(string text) =>
        IsTransposed ? CutOfS().Replace(AxisName().Replace(text, name => OtherAxis(name.Value)), "S($1, 0)") : text;

    private static string OtherAxis(string name) => name switch
    {
        "x" => "y",
        "y" => "x",
        "column" => "row",
        _ => "column",
    };

    /// <summary>An x or a y that stands alone or as an index, as in "along x", "Lx" and "J_x"; or a column or a row.</summary>
    [GeneratedRegex(@"(?<=\b[LJjk]?_?)[xy]\b|\b(?:column|row)(?=s?\b)")]
    private static partial Regex AxisName();

    /// <summary>The structure factor's cut, whose arguments also change places.</summary>
    [GeneratedRegex(@"S\(0, (k_?x)\)")]
    private static partial Regex CutOfS();
}
