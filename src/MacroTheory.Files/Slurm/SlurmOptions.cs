using System.Globalization;
using System.Text.RegularExpressions;

namespace MacroTheory.Files.Slurm;

/// <summary>What the user says about the cluster.</summary>
/// <param name="Partition">The partition, or null for the cluster's default.</param>
/// <param name="Account">The account, or null for the user's default.</param>
/// <param name="TimeLimit">Each task's time limit in Slurm's notation, or null for the partition's default.</param>
/// <param name="LargestArray">The most tasks that one job array may hold.</param>
/// <param name="Extra">Further options of sbatch.</param>
internal sealed partial record SlurmOptions(
    string? Partition, string? Account, string? TimeLimit, int LargestArray, IReadOnlyList<string> Extra)
{
    private const int LongestNoticeSeconds = 120;

    /// <summary>How long before its time limit a task is told to save its state and requeue itself.</summary>
    public int NoticeSeconds { get; } =
        TimeLimit is null ? LongestNoticeSeconds : (int)Math.Min(LongestNoticeSeconds, 60 * Minutes(TimeLimit) / 4);

    /// <summary>The options that every job gets.</summary>
    public IEnumerable<string> ForSbatch() =>
        new[] { ("partition", Partition), ("account", Account), ("time", TimeLimit) }
            .Where(option => option.Item2 is not null)
            .Select(option => $"--{option.Item1}={option.Item2}")
            .Concat(Extra);

    /// <summary>Reads M, M:S, H:M:S, D-H, D-H:M or D-H:M:S, and rounds up to minutes as Slurm does.</summary>
    internal static double Minutes(string limit)
    {
        double[] parts = TimePattern().IsMatch(limit)
            ? Array.ConvertAll(limit.Split('-', ':'), part => double.Parse(part, CultureInfo.InvariantCulture))
            : [];
        double[] secondsPerUnit = limit.Contains('-') ? [86_400, 3600, 60, 1] : parts.Length == 3 ? [3600, 60, 1] : [60, 1];
        double minutes = Math.Ceiling(parts.Zip(secondsPerUnit, (count, unit) => count * unit).Sum() / 60);
        return minutes > 0
            ? minutes
            : throw new InputException($"--time {limit}: write a positive limit as minutes, as 4:00:00, or as days-hours.");
    }

    [GeneratedRegex(@"^([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex TimePattern();
}
