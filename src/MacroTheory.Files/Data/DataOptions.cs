using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>What a file of simulation data holds.</summary>
public enum DataKind
{
    /// <summary>ρ̃(x), averaged over y.</summary>
    Profile,

    /// <summary>A time-averaged density on every site.</summary>
    Field,

    /// <summary>One or more configurations.</summary>
    Snapshots,
}

/// <summary>What the numbers in a file stand for.</summary>
public enum ValueKind
{
    /// <summary>ρ or n, in [0, 1].</summary>
    Density,

    /// <summary>m or s = 2n − 1, in [−1, 1].</summary>
    Spin,
}

/// <summary>What stands between the numbers on a line.</summary>
public enum Separator
{
    /// <summary>A semicolon.</summary>
    Semicolon,

    /// <summary>A tab.</summary>
    Tab,

    /// <summary>A vertical bar.</summary>
    Bar,

    /// <summary>A comma.</summary>
    Comma,

    /// <summary>One or more spaces.</summary>
    Space,

    /// <summary>Nothing: every character is a 0 or a 1.</summary>
    None,
}

/// <summary>The user's answers to what the readers would otherwise guess. Each is a flag of <c>check</c>.</summary>
public sealed record DataOptions
{
    /// <summary>What the data is.</summary>
    public DataKind? Kind { get; init; }

    /// <summary>Whether the numbers are ρ or 2ρ − 1.</summary>
    public ValueKind? Values { get; init; }

    /// <summary>Which of the two values of a snapshot is a particle.</summary>
    public double? Occupied { get; init; }

    /// <summary>Whether the files are the frames of one run, in the order of the numbers in their names.</summary>
    public bool Pool { get; init; }

    /// <summary>What stands between the numbers of a line.</summary>
    public Separator? Separator { get; init; }

    /// <summary>How many lines at the top of a text file are passed over unread.</summary>
    public int SkipLines { get; init; }

    /// <summary>A role for each column in turn, or <c>role=name</c> pairs for named columns and arrays.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The order of the axes, slowest first: a permutation of "yx" or of "tyx".</summary>
    public string? Axes { get; init; }

    /// <summary>The lattice that the data comes from.</summary>
    public Lattice? Shape { get; init; }

    /// <summary>The x that stands at u = 0.</summary>
    public double? XOrigin { get; init; }

    /// <summary>The length of the box in units of the x column.</summary>
    public double? XPeriod { get; init; }

    /// <summary>The file of the current along x that belongs to the density field.</summary>
    public string? CurrentXFile { get; init; }

    /// <summary>The file of the current along y.</summary>
    public string? CurrentYFile { get; init; }

    /// <summary>The factor that turns the data's currents into jumps per bond per sweep.</summary>
    public double CurrentScale { get; init; } = 1;

    /// <summary>Reads a finite number in any of the spellings that data files may use; null if the text is none.</summary>
    public static double? ParseNumber(string text) =>
        NumberParser.TryParse(text, out double number) && double.IsFinite(number) ? number : null;

    /// <summary>Refuses values that no data could obey.</summary>
    /// <param name="runs">The number of runs that the options are to describe.</param>
    internal void Validate(int runs)
    {
        bool hasX = CurrentXFile is not null, hasY = CurrentYFile is not null;
        string? problem = this switch
        {
            _ when hasX != hasY || (hasX && runs > 1) => "--jx and --jy go together, and with a single file of --data.",
            { Axes: { } order } when string.Concat(order.Order()) is not ("xy" or "txy") =>
                $"--axes {ReadingLog.Quote(order)}: give the letters x, y and perhaps t, slowest index first.",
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
}
