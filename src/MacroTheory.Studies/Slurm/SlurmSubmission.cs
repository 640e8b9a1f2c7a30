using System.Text.Json.Nodes;
using MacroTheory.Files.Output;
using MacroTheory.Files.Slurm;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Studies.Slurm;

/// <summary>What <c>scan --slurm</c> does: a job array for what is missing, and a job that merges the results.</summary>
public sealed class SlurmSubmission : StudyResult
{
    private SlurmSubmission(int tasks, string script, IReadOnlyList<string> jobs, StudyContext context)
        : base(context) => (Tasks, Script, Jobs) = (tasks, script, jobs);

    /// <summary>The number of tasks, not counting the merge: realizations, or points if nothing is simulated.</summary>
    public int Tasks { get; }

    /// <summary>The path of <c>submit.sh</c>.</summary>
    public string Script { get; }

    /// <summary>The ids of the jobs, the merge's last; none if the scripts were only written.</summary>
    public IReadOnlyList<string> Jobs { get; }

    /// <summary>Writes the scripts into the options' folder, and submits them.</summary>
    /// <exception cref="InputException">The scan or an option is unusable, there is no sbatch, or it is still queued.</exception>
    /// <exception cref="IOException">Slurm refused the jobs.</exception>
    public static SlurmSubmission Submit(ScanPlan plan, SlurmOptions cluster, StudyOptions options)
    {
        var context = new StudyContext(options);
        var folder = context.Folder ?? throw new InputException("A scan on a cluster needs a folder that its nodes share.");
        Validate(plan, cluster, folder);
        var scan = new Scan(plan, context);
        using IDisposable? held = scan.Take();
        SlurmQueue.RefuseIfQueued(folder.Path, cluster, context.Warn);
        if (SbatchArguments.TakeArray(cluster.Extra).Value is { } array && array != cluster.Throttle())
        {
            context.Warn($"The scan numbers its own tasks, so the range in --array={array} is ignored. "
                + "To run at most N tasks of an array at once, write --sbatch-option=--array=%N.");
        }

        scan.ClaimPoints();
        var job = new SlurmJob(scan.Plan.Document, folder.Path, cluster.DrawsPoints, [.. Missing(scan)]);
        cluster = cluster with { LargestArray = cluster.LargestArray ?? SlurmCommands.ClusterArrayLimit(cluster.Extra) };
        string script = SlurmScripts.Write(job, cluster, plan.Simulates);
        return new SlurmSubmission(job.Tasks.Count, script, cluster.Submits ? SlurmCommands.RunSubmission(script) : [], context);
    }

    internal override JsonObject ToJson() => new() { ["tasks"] = Tasks, ["script"] = Script, ["jobs"] = JsonFile.List(Jobs) };

    /// <summary>The unfinished realizations, longest first; or, if nothing is simulated, the points without results.</summary>
    private static IEnumerable<(int Point, int Realization)> Missing(Scan scan) => scan.Plan.Simulates
        ? scan.Points
            .SelectMany((point, index) => new Workload(point.Realizations).Pending.Select(item => (Point: index, Item: item)))
            .OrderByDescending(task => task.Item.SecondsLeft)
            .Select(task => (task.Point, task.Item.Place))
        : scan.Points.Index().Where(point => point.Item.StoredTheory() is null).Select(point => (point.Index, 0));

    private static void Validate(ScanPlan plan, SlurmOptions cluster, OutputFolder folder)
    {
        if (OperatingSystem.IsWindows())
        {
            throw new InputException("--slurm: the scripts hold this machine's paths. Run the command on the cluster.");
        }

        cluster.NoticeSeconds();
        if (cluster.LargestArray < 1)
        {
            throw new InputException("--max-array-size must be at least 1.");
        }

        if (plan.Document is not { Temperature: null, Closures: null })
        {
            throw new InputException("A cluster's tasks cannot call a script's functions. Give the case as a file.");
        }

        if (cluster.Submits && !SlurmCommands.AreInstalled)
        {
            throw new InputException("--slurm: there is no sbatch on the PATH. Add --no-submit to only write the scripts.");
        }

        if (Path.GetFullPath(folder.Path).Contains('\\'))
        {
            throw new InputException($"{folder.Path}: Slurm cannot write logs to a path that holds a backslash.");
        }
    }
}
