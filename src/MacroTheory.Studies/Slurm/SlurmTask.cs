using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Slurm;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Studies.Slurm;

/// <summary>A submission as the cluster's nodes see it: each runs one realization, one point, or the merge.</summary>
public sealed class SlurmTask
{
    /// <summary>The command that the scripts give the program, before the job's file and the task's number.</summary>
    public const string CommandName = "scan-task";

    private readonly SlurmJob job;

    private SlurmTask(SlurmJob job) => this.job = job;

    /// <summary>The scan's output folder, which replaces that of the options.</summary>
    public string Folder => job.Folder;

    /// <summary>Whether every point's fields and figures are wanted.</summary>
    public bool DrawsPoints => job.DrawsPoints;

    /// <summary>Reads a submission's <c>job.json</c>.</summary>
    /// <exception cref="InputException">It is missing or damaged.</exception>
    public static SlurmTask Load(string path) => new(SlurmJob.Read(path));

    /// <summary>Runs one task.</summary>
    /// <param name="number">The task's number.</param>
    /// <param name="options">How to run.</param>
    /// <param name="pointFinished">If nothing is simulated, gets the point's results, and must write them for the merge.</param>
    /// <exception cref="InputException">There is no such task, or the folder's case has changed.</exception>
    public void Run(int number, StudyOptions options, Action<ScanPointResults>? pointFinished = null)
    {
        var task = number >= 0 && number < job.Tasks.Count
            ? job.Tasks[number]
            : throw new InputException($"There is no task {number}.");
        var context = new StudyContext(options with { Folder = Folder });
        var plan = new ScanPlan(job.Document);
        ScanPoint point = plan.Point(task.Point);
        if (!plan.Simulates)
        {
            context.Note($"The theory at {point.Name}");
            new PointWork(plan, point, context).Evaluate(pointFinished);
            return;
        }

        var inside = context.Inside(ScanPlan.RelativeFolder(point));
        var realization = plan.Kinds.SelectMany(kind => kind.Realizations(kind.Plan(point.Case), inside))
            .ElementAt(task.Realization);
        using IDisposable share = new RunStore(inside.Folder!, realization.Plan.Part).Join(realization.Plan);
        context.Note($"Realization {realization.Index} of {point.Name}, for the {realization.Plan.Part.Name}");
        new Workload([realization]).Complete(context);
    }

    /// <summary>Evaluates the scan as <see cref="ScanStudy.Run"/> does, once every task has finished.</summary>
    /// <exception cref="IOException">A task is not finished.</exception>
    public ScanResult Merge(StudyOptions options, Action<ScanPointResults>? pointFinished = null) =>
        new Scan(new ScanPlan(job.Document), new StudyContext(options with { Folder = Folder }))
            .Merge(hasTasks: job.Tasks.Count > 0, pointFinished);
}
