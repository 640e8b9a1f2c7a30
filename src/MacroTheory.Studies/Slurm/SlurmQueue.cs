using System.Text.RegularExpressions;

namespace MacroTheory.Studies.Slurm;

/// <summary>Keeps a scan from being submitted while its earlier jobs are still waiting or running.</summary>
internal static partial class SlurmQueue
{
    /// <summary>Asks every cluster that has had a job from the folder.</summary>
    /// <exception cref="InputException">One of those jobs is still in a queue.</exception>
    public static void RefuseIfQueued(string folder, SlurmOptions options, Action<string> warn)
    {
        List<string> withdrawals = [];
        foreach (var jobs in EarlierJobs(folder, options).GroupBy(job => job.Cluster, job => job.Id))
        {
            string[] where = jobs.Key == "" ? [] : [$"--clusters={jobs.Key}"];
            string[]? queued = SlurmCommands.StillQueued([.. jobs], where);
            if (queued is null)
            {
                warn("squeue failed, so this scan may still be in the queue. Look there later, and cancel any duplicates.");
            }
            else if (queued.Length > 0)
            {
                withdrawals.Add(string.Join(' ', ["scancel", .. where, .. queued]));
            }
        }

        if (withdrawals.Count > 0)
        {
            throw new InputException($"{folder}: this scan is still in the queue, so nothing was submitted. "
                + $"Wait for it, or withdraw it with: {string.Join("; ", withdrawals)}");
        }
    }

    /// <summary>
    /// The jobs of the logs, with "" for the local cluster. The logs of version 0.2 never name a cluster, so a job without
    /// one is also sought on those that the user names today.
    /// </summary>
    private static IEnumerable<(string Id, string Cluster)> EarlierJobs(string folder, SlurmOptions options)
    {
        string[] named = SbatchArguments.Clusters(options.Extra)?.Split(',') ?? [];
        foreach (Match line in SlurmScripts.JobLogs(folder).SelectMany(log => LoggedJob().Matches(log)))
        {
            string[] clusters = line.Groups["cluster"].Success ? [line.Groups["cluster"].Value] : ["", .. named];
            foreach (string cluster in clusters)
            {
                yield return (line.Groups["id"].Value, cluster);
            }
        }
    }

    [GeneratedRegex(@"^(?<id>[0-9]+)(;(?<cluster>\S+))?$", RegexOptions.Multiline)]
    private static partial Regex LoggedJob();
}
