using System.Text.Json.Nodes;
using MacroTheory.Files.Output;
using MacroTheory.Files.Slurm;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Slurm;

/// <summary>What <c>scan --slurm</c> does: a job array for the missing realizations, and a job that merges them.</summary>
public sealed class SlurmSubmission : StudyResult
{
    private SlurmSubmission(int tasks, string script, IReadOnlyList<string> jobs, StudyContext context)
        : base(context) => (Tasks, Script, Jobs) = (tasks, script, jobs);

    /// <summary>The number of tasks, not counting the merge.</summary>
    public int Tasks { get; }

    /// <summary>The path of <c>submit.sh</c>.</summary>
    public string Script { get; }

    /// <summary>The ids of the jobs, the merge's last; none if the scripts were only written.</summary>
    public IReadOnlyList<string> Jobs { get; }

    /// <summary>Writes the scripts into the options' folder, and submits them.</summary>
    /// <exception cref="InputException">The scan or an option is unusable, or there is no sbatch.</exception>
    /// <exception cref="IOException">Slurm refused the jobs.</exception>
    public static SlurmSubmission Submit(ScanPlan plan, SlurmOptions cluster, StudyOptions options)
    {
        var context = new StudyContext(options);
        var folder = context.Folder ?? throw new InputException("A scan on a cluster needs a folder that its nodes share.");
        Validate(plan, cluster, folder);
        var scan = new Scan(plan, context);
        folder.Prepare();
        foreach (PointWork point in scan.Points)
        {
            if (point.Store is { } store && (context.Force || !store.IsClaimedFor(point.Point.Case)))
            {
                store.Claim(point.Point.Case, context.Force).Dispose();
            }
        }

        var tasks = scan.Points
            .SelectMany((point, index) => new Workload(point.Realizations).Pending.Select(item => (Point: index, Item: item)))
            .OrderByDescending(task => task.Item.SecondsLeft)
            .Select(task => (task.Point, task.Item.Realization.Index));
        var job = new SlurmJob(scan.Plan.Document, folder.Path, cluster.DrawsPoints, [.. tasks]);
        cluster = cluster with { LargestArray = cluster.LargestArray ?? SlurmCommands.ClusterArrayLimit() };
        string script;
        using (folder.Lock())
        {
            script = SlurmScripts.Write(job, cluster);
        }

        return new SlurmSubmission(job.Tasks.Count, script, cluster.Submits ? SlurmCommands.RunSubmission(script) : [], context);
    }

    internal override JsonObject ToJson() => new() { ["tasks"] = Tasks, ["script"] = Script, ["jobs"] = JsonFile.List(Jobs) };

    private static void Validate(ScanPlan plan, SlurmOptions cluster, OutputFolder folder)
    {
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

        if (!OperatingSystem.IsWindows() && Path.GetFullPath(folder.Path).Contains('\\'))
        {
            throw new InputException($"{folder.Path}: Slurm cannot write logs to a path that holds a backslash.");
        }
    }
}
