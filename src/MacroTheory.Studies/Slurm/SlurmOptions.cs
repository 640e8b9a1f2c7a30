using System.Globalization;
using System.Text.RegularExpressions;

namespace MacroTheory.Studies.Slurm;

/// <summary>What the user says about the cluster.</summary>
/// <param name="Program">The command that starts macrotheory on a compute node, word by word.</param>
public sealed partial record SlurmOptions(IReadOnlyList<string> Program)
{
    /// <summary>Ample for the largest checkpoint, and little of any limit that is worth setting.</summary>
    private const int LongestNoticeSeconds = 120;

    /// <summary>The partition, or null for the cluster's default.</summary>
    public string? Partition { get; init; }

    /// <summary>The account, or null for the user's default.</summary>
    public string? Account { get; init; }

    /// <summary>Each task's time limit in Slurm's notation, or null for the partition's default.</summary>
    public string? TimeLimit { get; init; }

    /// <summary>The most tasks that one job array may hold, or null for the cluster's limit.</summary>
    public int? LargestArray { get; init; }

    /// <summary>Further options of sbatch.</summary>
    public IReadOnlyList<string> Extra { get; init; } = [];

    /// <summary>Whether the scripts are submitted, rather than only written.</summary>
    public bool Submits { get; init; } = true;

    /// <summary>Whether the merge writes every point's fields and figures.</summary>
    public bool DrawsPoints { get; init; }

    /// <summary>How long before its time limit a task is told to save its state and requeue itself.</summary>
    internal int NoticeSeconds() => (SbatchArguments.TimeLimit(Extra) ?? TimeLimit) is { } limit
        ? (int)Math.Min(LongestNoticeSeconds, 60 * Minutes(limit) / 4)
        : LongestNoticeSeconds;

    /// <summary>The "%N" of the user's <c>--array</c>, which limits how many tasks run at once; empty if there is none.</summary>
    internal string Throttle() => ThrottlePattern().Match(SbatchArguments.TakeArray(Extra).Value ?? "").Value;

    /// <summary>The options that every job gets.</summary>
    internal IEnumerable<string> ForSbatch() =>
        new[] { ("partition", Partition), ("account", Account), ("time", TimeLimit) }
            .Where(option => option.Item2 is not null)
            .Select(option => $"--{option.Item1}={option.Item2}")
            .Concat(SbatchArguments.TakeArray(Extra).Others);

    /// <summary>Reads M, M:S, H:M:S, D-H, D-H:M or D-H:M:S, and rounds up to minutes as Slurm does. Zero is no limit.</summary>
    internal static double Minutes(string limit)
    {
        if (limit.ToUpperInvariant() is "UNLIMITED" or "INFINITE" or "-1")
        {
            return double.PositiveInfinity;
        }

        double[] parts = TimePattern().IsMatch(limit)
            ? Array.ConvertAll(limit.Split('-', ':'), part => double.Parse(part, CultureInfo.InvariantCulture))
            : throw new InputException($"--time {limit}: write the limit as minutes, as 4:00:00, as days-hours or as UNLIMITED.");
        double[] secondsPerUnit = limit.Contains('-') ? [86_400, 3600, 60, 1] : parts.Length == 3 ? [3600, 60, 1] : [60, 1];
        double minutes = Math.Ceiling(parts.Zip(secondsPerUnit, (count, unit) => count * unit).Sum() / 60);
        return minutes > 0 ? minutes : double.PositiveInfinity;
    }

    [GeneratedRegex(@"%[0-9]+\z")]
    private static partial Regex ThrottlePattern();

    [GeneratedRegex(@"^([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex TimePattern();
}
