using System.Runtime.Versioning;

namespace MacroTheory.Tests.Cli;

/// <summary>Submission to other clusters than the local one, through stand-ins for Slurm's programs on the PATH.</summary>
[Platform("Linux,MacOsX")]
[UnsupportedOSPlatform("windows")]
public class SlurmClustersTests
{
    private const string Case = Workspace.SmallCase + "[scan]\nfilling = [0.6, 0.7, 0.8]";

    /// <summary>
    /// Each cluster's queue is a file of job ids, numbered from 1. Like Slurm's, this sbatch takes the last --clusters, chooses
    /// the idler of two, and refuses to wait for a job that its cluster lacks. Only the local cluster takes arrays of three.
    /// </summary>
    private const string StandIn = """
        #!/bin/bash
        cd "$(dirname "$0")"
        touch local east west
        for word; do
            case $word in --clusters=*) named=${word#*=} ;; --dependency=*) awaited=${word#*:} ;; esac
        done
        [[ $named != east,west ]] || { [[ -s east ]] && named=west || named=east; }
        queue=${named:-local}
        case $(basename "$0") in
        scontrol) echo "MaxArraySize = $([[ $named ]] && echo 2 || echo 3)" ;;
        squeue) [[ $named ]] && echo "CLUSTER: $named"; [[ $SQUEUE_PARTITION ]] || cat $queue ;;
        sbatch)
            [[ $1 != --version ]] || exit 0
            for id in ${awaited//:/ }; do grep -qx $id $queue || { echo "Job dependency problem" >&2; exit 1; }; done
            [[ -z $awaited || ! -e full ]] || { echo "Too many jobs" >&2; exit 1; }
            id=$(($(wc -l <$queue) + 1))
            echo $id >>$queue
            echo "$id${named:+;$named}" ;;
        esac
        """;

    [Test]
    public void AScanOnAnotherClusterIsNotSubmittedTwice()
    {
        using Workspace workspace = WithStandIns();
        Submit(workspace, "--sbatch-option=--clusters=east,west").Succeeded();
        Assert.That(Queue(workspace, "east"), Is.EqualTo("1\n2\n3\n"), "two arrays and their merge, on one cluster");

        Outcome again = Submit(workspace);
        Outcome byHand = Run(workspace, "bash \"$2\"", workspace.Out("slurm/submission-1/submit.sh"));

        Assert.That(new[] { again.ExitCode, byHand.ExitCode }, Has.All.EqualTo(2));
        Assert.That(new[] { again.Error, byHand.Error }, Has.All.EndsWith("scancel --clusters=east 1 2 3\n"));
        Assert.That(Queue(workspace, "local") + Queue(workspace, "west"), Is.Empty);

        // The same ids on another cluster are somebody else's jobs.
        File.Move(Path.Combine(workspace.Root, "east"), Path.Combine(workspace.Root, "local"), overwrite: true);
        Run(workspace, "bash \"$2\"", workspace.Out("slurm/submission-1/submit.sh")).Succeeded();
    }

    [Test]
    public void ALogThatNamesNoClusterIsSoughtOnTheUsers()
    {
        using Workspace workspace = WithStandIns();
        Directory.CreateDirectory(workspace.Out("slurm/submission-1"));
        File.WriteAllText(workspace.Out("slurm/submission-1/jobs.log"), "4\n5\n");
        workspace.Write("west", "5\n");
        Assert.That(Submit(workspace, "--sbatch-option=-Mwest").Error, Does.EndWith("scancel --clusters=west 5\n"));
    }

    [Test]
    public void ARefusedMergeSaysHowToWithdrawTheTasks()
    {
        using Workspace workspace = WithStandIns();
        workspace.Write("full", "");
        Outcome outcome = Submit(workspace, "--sbatch-option=--clusters=west");
        Assert.That(outcome.ExitCode, Is.EqualTo(3));
        Assert.That(outcome.Error, Does.Contain("Too many jobs").And.EndWith("scancel --clusters=west 1 2\n"));
    }

    private static Workspace WithStandIns()
    {
        var workspace = new Workspace(Case);
        foreach (string program in (string[])["sbatch", "squeue", "scontrol"])
        {
            File.SetUnixFileMode(workspace.Write(program, StandIn), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return workspace;
    }

    private static string Queue(Workspace workspace, string cluster) => File.ReadAllText(Path.Combine(workspace.Root, cluster));

    private static Outcome Submit(Workspace workspace, params string[] options) => Run(
        workspace, Shell.Program + " scan --slurm \"${@:2}\"", [workspace.CasePath, "--out", workspace.Out(), .. options]);

    private static Outcome Run(Workspace workspace, string line, params string[] arguments) =>
        Shell.Run($"export PATH=$1:$PATH SQUEUE_PARTITION=mine; {line}", [workspace.Root, .. arguments]);
}
