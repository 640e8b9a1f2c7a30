using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>What a file of simulation data holds.</summary>
internal enum DataKind
{
    Profile,
    Field,
    Snapshots,
}

/// <summary>What the numbers in a file stand for.</summary>
internal enum ValueKind
{
    /// <summary>ρ or n, in [0, 1].</summary>
    Density,

    /// <summary>m or s = 2n − 1, in [−1, 1].</summary>
    Spin,
}

/// <summary>What stands between the numbers on a line.</summary>
internal enum Separator
{
    Semicolon,
    Tab,
    Bar,
    Comma,
    Space,

    /// <summary>Nothing: every character is a 0 or a 1.</summary>
    None,
}

/// <summary>The user's answers to what the readers would otherwise guess. Each is a flag of <c>check</c>.</summary>
internal sealed record DataOptions
{
    public DataKind? Kind { get; init; }

    public ValueKind? Values { get; init; }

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

    public string? CurrentXFile { get; init; }

    public string? CurrentYFile { get; init; }

    /// <summary>The factor that turns the data's currents into jumps per bond per sweep.</summary>
    public double CurrentScale { get; init; } = 1;
}
