using System.Diagnostics;
using System.Globalization;
using MacroTheory.Cli;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Data;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.Cli;

public class SimulateTests
{
    private const string Case = Workspace.SmallCase + "[simulation]\nsweeps = 2000\n";

    [Test]
    public void ADrawnSeedIsRecordedAndSurvivesAStop()
    {
        using var workspace = new Workspace(Case);
        using var stop = new StopRequest();
        stop.Request(ExitCode.Terminated);
        Assert.That(Workspace.Invoke(stop, "simulate", workspace.CasePath, "--out", workspace.Out()).ExitCode, Is.EqualTo(143));
        string manifest = File.ReadAllText(workspace.Out("checkpoints/simulation.json"));

        var summary = workspace.Run("simulate", "--json").Succeeded().Json;

        long seed = (long)summary["simulation"]["seed"];
        SimulationResult expected =
            Simulation.Run(CaseFile.Load(workspace.CasePath, $"simulation.seed={seed}").Simulation.Settings, 0);
        Assert.That(manifest, Does.Contain($"\"seed\": {seed},"));
        Assert.That((long)summary["case"]["simulation"]["seed"], Is.EqualTo(seed));
        Assert.That((double)summary["simulation"]["energy_per_site"], Is.EqualTo(expected.EnergyPerSite.Value));
        Assert.That((double)summary["simulation"]["ns_per_attempt"], Is.Positive);
        Assert.That(
            FieldFile.ReadOn(workspace.Out("density.npy"), expected.Settings.Lattice).Values,
            Is.EqualTo(expected.Density.Values));
        Assert.That(workspace.Run("simulate", "--set", "filling=0.6").ExitCode, Is.EqualTo(2));
    }

    [Test]
    public void AnEnsembleAveragesProfilesButNotFields()
    {
        using var workspace = new Workspace(Case + "seed = 1\nrealizations = 2");
        workspace.Run("simulate").Succeeded();

        double[] first = Rho("realizations/realization-0/profile.csv"), second = Rho("realizations/realization-1/profile.csv");
        Assert.That(first, Is.Not.EqualTo(second));
        Assert.That(Rho("profile.csv"), Is.EqualTo(first.Zip(second, (a, b) => (a + b) / 2)).Within(1e-14));
        Assert.That(Rho("profile.csv", "rho_error"), Is.EqualTo(first.Zip(second, (a, b) => Math.Abs(a - b) / 2)).Within(1e-14));
        Assert.That(workspace.Out("density.npy"), Does.Not.Exist);
        Assert.That(workspace.Out("realizations/realization-1/density.npy"), Does.Exist);

        double[] Rho(string file, string column = "rho") => [.. Table.Read(workspace.Out(file)).Column(column)];
    }

    [Test]
    [Explicit]
    [Category("Long")]
    [Platform("Linux")]
    public void RunsKilledTwentyTimesFinishWithTheSameBytes()
    {
        const string Text = """
            lattice = { lx = 32, ly = 64 }
            temperature = { mean = 0.4, amplitude = 0.2 }
            simulation = { seed = 5, realizations = 2, average_last = 0.7, checkpoint_seconds = 0.01 }
            """;
        using Workspace killed = new(Text), straight = new(Text);
        long sweeps =
            (long)(4e6 / Simulation.EstimateSeconds(CaseFile.Parse(Text).Simulation.Settings with { Sweeps = 1_000_000 }));
        string[] length = ["--set", $"simulation.sweeps={sweeps}"];
        StoredRealization watched = new RunStore(new(killed.Out(), _ => { }), OutputPart.Simulation)
            .Realizations(StoredSimulation.Plan(CaseFile.Load(killed.CasePath, length[1])))[0];
        var random = new Random(1);
        for (int round = 0; round < 22; round++)
        {
            // Every other process has narrower vectors. Each dies at a random moment after it has stored some progress.
            long target = Math.Max(watched.SweepsDone() + 1, sweeps * round / 40);
            using Process process =
                Start(["simulate", killed.CasePath, "--out", killed.Out(), "--threads", "2", .. length], round % 2 == 1);
            Assert.That(() => watched.SweepsDone() >= target || process.HasExited, Is.True.After(60_000, 5));
            Thread.Sleep(random.Next(30));
            (string signal, int code) = round switch { 7 => ("TERM", 143), 14 => ("INT", 130), _ => ("KILL", 137) };
            Process.Start("bash", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -{signal} {process.Id}")])
                .WaitForExit();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.EqualTo(code), $"round {round}: {process.StandardError.ReadToEnd()}");
        }

        Assert.That(watched.SweepsDone(), Is.InRange(0.4 * sweeps, sweeps - 1), "the kills reached into the averaging window");
        killed.Run("simulate", length).Succeeded();
        straight.Run("simulate", [.. length, "--threads", "1"]).Succeeded();
        Assert.That(FolderContents.Of(killed.Out()), Is.EqualTo(FolderContents.Of(straight.Out())));
    }

    private static Process Start(string[] arguments, bool narrowVectors)
    {
        // A shell starts background jobs with Ctrl-C ignored, and children inherit that.
        var start = new ProcessStartInfo("env", ["--default-signal=INT", "dotnet", typeof(App).Assembly.Location, .. arguments])
        {
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_EnableAVX2"] = narrowVectors ? "0" : "1";
        return Process.Start(start);
    }
}
