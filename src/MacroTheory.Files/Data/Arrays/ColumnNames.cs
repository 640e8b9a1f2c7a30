using System.Text.RegularExpressions;

namespace MacroTheory.Files.Data.Arrays;

/// <summary>What a column, or an array of an archive, stands for.</summary>
internal enum Role
{
    Unknown,
    X,
    Y,
    Density,
    Spin,
    Error,
    CurrentX,
    CurrentY,
    Snapshots,

    /// <summary>A known quantity that is not a density, such as the temperature.</summary>
    Other,

    /// <summary>A column to pass over, such as the time or the row number.</summary>
    Ignored,
}

/// <summary>The names that people give their columns. Case, punctuation and units in brackets do not matter.</summary>
internal static partial class ColumnNames
{
    // "ñ" is the byte of ρ in the Greek code pages, read as Windows-1252.
    private const string Rho = "(rho|ρ|ϱ|ñ|dens|density|densite|densité|dichte|densidad|n|occ|occupation|occupancy|profile)";
    private const string Mean = "(mean|avg|av|ave|average|averaged|tilde|bar|sim|simulated|x|xy)*";
    private const string Error =
        "(err|error|errors|errorbar|stderr|stderror|standarderror|sem|se|sigma|σ|std|sd|stddev|stdev|uncertainty)";

    private static readonly (Role Role, Regex Pattern)[] Patterns =
    [
        (Role.X, Whole("x|i|ix|xs|u|xl|xlx|pos|position|xpos|xposition|site|col|column|coord1")),
        (Role.Y, Whole("y|j|iy|ys|v|yl|yly|ypos|yposition|row|coord2")),
        (Role.Density, Whole($"{Mean}{Rho}{Mean}|density(number|mass)|numberdensity")),
        (Role.Spin, Whole($"{Mean}(m|mag|magneti[sz]ation|s|spin|spins){Mean}")),
        (Role.Error, Whole($"({Rho}|m|y)?{Error}|({Error}|d|delta|δ){Rho}")),
        (Role.CurrentX, Whole("jx|currentx|xcurrent|fluxx")),
        (Role.CurrentY, Whole("jy|currenty|ycurrent|fluxy")),
        (Role.Snapshots, Whole("snapshots?|frames|configs?|configurations?")),
        (Role.Other, Whole("t|temp|temperature|mu|μ|µ|rhoc|q|d|diffusivity|mobility|energy|ncount")),
        (Role.Ignored, Whole("times?|(time)?steps?|sweeps?|frame|index|id|chunk|origid|unnamed0|skip")),
    ];

    private static readonly Regex Prose =
        Whole("and|of|the|vs|versus|for|in|at|with|along|over|from|after|per|averaged|resolved|dependent|integrated|binned");

    public static Role RoleOf(string name)
    {
        foreach (string key in Keys(name))
        {
            foreach (var (role, pattern) in Patterns)
            {
                if (pattern.IsMatch(key))
                {
                    return role;
                }
            }
        }

        return Role.Unknown;
    }

    public static bool Matches(string name, string wanted) => Keys(name).Contains(Keys(wanted)[0]);

    /// <summary>Whether a name of x or y is only that of a matrix's index, which some codes use for the other axis.</summary>
    public static bool IsMatrixIndex(string name) => Letters(name) is "i" or "j" or "row" or "col" or "column";

    /// <summary>Whether a word joins or qualifies others, as in a title.</summary>
    public static bool IsProse(string name) => Prose.IsMatch(Letters(name));

    /// <summary>Whether a name means an error to a statistician, but a spin to a physicist.</summary>
    public static bool IsSigma(string name) => Letters(name) is "sigma" or "σ";

    /// <summary>Whether a spin's name is that of their mean.</summary>
    public static bool IsMagnetisation(string name) =>
        Letters(name[(name.LastIndexOf('/') + 1)..]) is not ("s" or "spin" or "spins");

    /// <summary>Whether a column holds the centres of bins, as LAMMPS's <c>fix ave/chunk</c> names them.</summary>
    public static bool IsBinCentre(string name) => Letters(name) is "coord1";

    public static string WithoutUnits(string text) => Units().Replace(text, "");

    private static string[] Keys(string name) => [Letters(name), Letters(WithoutUnits(name))];

    private static string Letters(string name) =>
        string.Concat(Numbering().Replace(name, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Regex Whole(string pattern) =>
        new($"^({pattern})$", RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture);

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Units();

    [GeneratedRegex(@"^\d+[:.]")]
    private static partial Regex Numbering();
}
