using System.Text.RegularExpressions;

namespace MacroTheory.Files.Data;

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
        (Role.X, Whole("x|i|ix|xs|u|xl|xlx|pos|position|xpos|xposition|site|col|column")),
        (Role.Y, Whole("y|j|iy|ys|v|yl|yly|ypos|yposition|row")),
        (Role.Density, Whole($"{Mean}{Rho}{Mean}")),
        (Role.Spin, Whole($"{Mean}(m|mag|magneti[sz]ation|s|spin|spins){Mean}")),
        (Role.Error, Whole($"({Rho}|m|y)?{Error}|({Error}|d|delta|δ){Rho}")),
        (Role.CurrentX, Whole("jx|currentx|xcurrent|fluxx")),
        (Role.CurrentY, Whole("jy|currenty|ycurrent|fluxy")),
        (Role.Snapshots, Whole("snapshots?|frames|configs?|configurations?")),
        (Role.Other, Whole("t|temp|temperature|mu|μ|µ|rhoc|q|d|diffusivity|mobility|energy")),
        (Role.Ignored, Whole("time|step|sweeps?|frame|index|unnamed0|skip")),
    ];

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
