namespace MacroTheory.Files.Data;

/// <summary>
/// The weights of what speaks against a reading. They add up, and a reading is taken only if every other has more by
/// <see cref="Lead"/>. So custom decides where the evidence is silent, evidence overrules custom, and evidence against a
/// file's own names leaves the choice to the user.
/// </summary>
internal static class Doubt
{
    /// <summary>It departs from custom, as a transposed matrix does.</summary>
    public const int Unusual = 2;

    /// <summary>It disagrees with the case, or leaves part of the file unexplained.</summary>
    public const int Contradicted = 4;

    /// <summary>It disregards what the file says of itself.</summary>
    public const int AgainstNames = 5;

    public const int Lead = 2;

    public static int If(bool condition, int doubt) => condition ? doubt : 0;
}
