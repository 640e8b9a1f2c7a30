using System.Text.RegularExpressions;

namespace MacroTheory.Studies.Slurm;

/// <summary>Finds, among the user's options for sbatch, those that the scripts must know about.</summary>
internal static partial class SbatchArguments
{
    /// <summary>The value of <c>--array</c>, if there is one, and all other words.</summary>
    public static (string? Value, IReadOnlyList<string> Others) TakeArray(IReadOnlyList<string> words) => Take(words, Array());

    /// <summary>The value of <c>--time</c>, if there is one.</summary>
    public static string? TimeLimit(IReadOnlyList<string> words) => Take(words, Time()).Value;

    /// <summary>The value of <c>--clusters</c>, if there is one: names with commas between them.</summary>
    public static string? Clusters(IReadOnlyList<string> words) => Take(words, ClusterNames()).Value;

    /// <summary>A value follows its option after =, directly after a letter, or as the next word. The last wins.</summary>
    private static (string? Value, IReadOnlyList<string> Others) Take(IReadOnlyList<string> words, Regex option)
    {
        string? value = null;
        List<string> others = [];
        var remaining = new Queue<string>(words);
        while (remaining.TryDequeue(out string? word))
        {
            if (option.Match(word) is not { Success: true } match)
            {
                others.Add(word);
                continue;
            }

            value = word[match.Length..].Trim();
            if (value == "" && remaining.Count > 0)
            {
                value = remaining.Dequeue();
            }
        }

        return (value, others);
    }

    // sbatch takes any abbreviation that is not ambiguous.
    [GeneratedRegex("^(-a|--(ar|arr|arra|array)(=|$))")]
    private static partial Regex Array();

    [GeneratedRegex("^(-t|--time(=|$))")]
    private static partial Regex Time();

    [GeneratedRegex("^(-M|--clusters?(=|$))")]
    private static partial Regex ClusterNames();
}
