using MacroTheory.Studies.Slurm;

namespace MacroTheory.Tests.Cli;

/// <summary>The scripts, with stand-ins for Slurm's programs. .ci/slurm-test runs them on a real Slurm.</summary>
[Platform("Linux,MacOsX")]
public class SlurmTests
{
    private const string Simulated = """
        temperature = { mean = 0.4, amplitude = 0.1 }
        simulation = { sweeps = 1500, seed = 3, realizations = 2 }
        theory = { closures = ["fick"], stripes = [1] }
        scan = { "lattice.lx" = [8, 12], aspect_ratio = 2 }
        output = { figures = "none" }
        """;

    private const string TheoryAlone = Workspace.SmallCase + """
        [theory]
        closures = ["fick"]
        stripes = [2]
        [scan]
        filling = [0.6, 0.8]
        [output]
        figures = "none"
        """;

    /// <summary>This sbatch shows its arguments, and gives every job the id 7, between the lines of a banner.</summary>
    private const string StandIns = """
        sbatch() { printf '<%s>' "$@" >&2; echo >&2; printf 'Down on 3 May; sorry\n\e[0m7\n12 hours left\n'; }
        squeue() { echo 70; echo $queue; }
        export -f sbatch squeue
        """;

    [Test]
    public void TheClustersTasksGiveTheResultsOfALocalScan()
    {
        using Workspace local = new(Simulated), cluster = new(Simulated);
        string folder = Path.Combine(cluster.Root, "it's a \"$HOME\" `x`");
        string[] submit = ["scan", cluster.CasePath, "--out", folder, "--slurm", "--no-submit", "--json"];
        string directory = Path.GetDirectoryName((string)Workspace.Invoke(submit).Succeeded().Json["script"]);
        string job = Path.Combine(directory, "job.json");

        Shell.Run("SLURM_ARRAY_TASK_ID=0 bash \"$1\" 3", Path.Combine(directory, "task.sh")).Succeeded();
        Assert.That(Workspace.Invoke("scan-task", job).Error, Does.Contain("3 of 4 realizations are not finished"));
        Assert.That((int)Workspace.Invoke(submit).Json["tasks"], Is.EqualTo(3));

        File.Delete(cluster.CasePath);
        Parallel.For(0, 3, task => Workspace.Invoke("scan-task", job, $"{task}").Succeeded());
        Workspace.Invoke("scan-task", job).Succeeded();
        local.Run("scan", "--threads", "1").Succeeded();
        Directory.Delete(Path.Combine(folder, "slurm"), recursive: true);
        Assert.That(Path.Combine(folder, "points/lx=8/stripes-1/rho.npy"), Does.Exist);
        Assert.That(FolderContents.Of(folder), Is.EqualTo(FolderContents.Of(local.Out())));
    }

    [Test]
    public void AScanOfTheTheoryAloneHasATaskForEachPoint()
    {
        using Workspace local = new(TheoryAlone), cluster = new(TheoryAlone);
        string job = cluster.Out("slurm/submission-1/job.json");
        Assert.That(Tasks(), Is.EqualTo(2));
        Workspace.Invoke("scan-task", job, "0").Succeeded();
        Assert.That(Workspace.Invoke("scan-task", job).Error, Does.Contain("1 of 2 points is not finished"));
        Assert.That(Tasks(), Is.EqualTo(1));
        Assert.That(Tasks("--set", "theory.stripes=[1]"), Is.EqualTo(2), "results of another case do not count");

        Workspace.Invoke("scan-task", job, "1").Succeeded();
        string solved = File.ReadAllText(cluster.Out("points/filling=0.8/summary.json"));
        Workspace.Invoke("scan-task", job).Succeeded();

        Assert.That(File.ReadAllText(cluster.Out("points/filling=0.8/summary.json")), Is.EqualTo(solved), "its timing stays");
        local.Run("scan").Succeeded();
        Directory.Delete(cluster.Out("slurm"), recursive: true);
        Assert.That(FolderContents.Of(cluster.Out()), Is.EqualTo(FolderContents.Of(local.Out())));

        int Tasks(params string[] more) =>
            (int)cluster.Run("scan", ["--slurm", "--no-submit", "--json", .. more]).Succeeded().Json["tasks"];
    }

    [TestCase("--array=0-99%5")]
    [TestCase("-a 0-99%5")]
    [TestCase("--arr=%5")]
    public void TheUsersOptionsReachEveryJobButAnArrayOnlyThrottles(string array)
    {
        using var workspace = new Workspace(Simulated);
        string[] extra = [.. array.Split(' ').Select(word => $"--sbatch-option={word}")];
        workspace.Run("scan", ["--slurm", "--no-submit", "--max-array-size", "3", "--account", "a b'c", .. extra]).Succeeded();

        Outcome submitted = Submit(workspace, queue: "").Succeeded();

        string[] calls = submitted.Error.TrimEnd().Split('\n');
        Assert.That(submitted.Output, Is.EqualTo("7\n7\n7\n"));
        Assert.That(calls[0], Does.EndWith(".log><--account=a b'c><--array=0-2%5><task.sh><0>"));
        Assert.That(calls[1], Does.EndWith(".log><--account=a b'c><--array=0-0%5><task.sh><3>"));
        Assert.That(calls[2], Does.EndWith(".log><--account=a b'c><--dependency=afterany:7:7><merge.sh>"));
    }

    [Test]
    public void AScanInTheQueueIsNotSubmittedAgain()
    {
        using var workspace = new Workspace(Simulated);
        workspace.Run("scan", "--slurm", "--no-submit").Succeeded();
        Submit(workspace, queue: "7").Succeeded();

        Outcome again = Submit(workspace, queue: "7");

        Assert.That((again.ExitCode, again.Output), Is.EqualTo((2, "")));
        Assert.That(again.Error, Does.EndWith("scancel 7\n"));
        Submit(workspace, queue: "8").Succeeded();
    }

    [TestCase("90", 90)]
    [TestCase("1:30", 2)]
    [TestCase("4:00:00", 240)]
    [TestCase("2-12", 3600)]
    [TestCase("1-0:30", 1470)]
    [TestCase("UNLIMITED", double.PositiveInfinity)]
    [TestCase("infinite", double.PositiveInfinity)]
    [TestCase("0", double.PositiveInfinity)]
    public void ReadsSlurmsTimeLimits(string limit, double minutes) =>
        Assert.That(SlurmOptions.Minutes(limit), Is.EqualTo(minutes));

    [TestCase("--time=2", 30)]
    [TestCase("-t2", 30)]
    [TestCase("--time-min=2", 120)]
    public void AShortLimitAmongTheUsersOptionsShortensTheNotice(string option, int seconds) =>
        Assert.That(new SlurmOptions([]) { TimeLimit = "UNLIMITED", Extra = [option] }.NoticeSeconds(), Is.EqualTo(seconds));

    private static Outcome Submit(Workspace workspace, string queue) =>
        Shell.Run(StandIns + "\nqueue=$2 bash \"$1\"", workspace.Out("slurm/submission-1/submit.sh"), queue);
}
