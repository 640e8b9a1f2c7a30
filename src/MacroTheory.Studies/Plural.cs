namespace MacroTheory.Studies;

/// <summary>Counts in messages.</summary>
internal static class Plural
{
    /// <summary>"1 task", "2 tasks".</summary>
    public static string Of(int count, string noun) => FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The form of a verb that goes with the count.</summary>
    public static string Verb(int count, string one, string several) => count == 1 ? one : several;
}
