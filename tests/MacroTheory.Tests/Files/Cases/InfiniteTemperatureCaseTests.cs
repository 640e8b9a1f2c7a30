using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Data;
using MacroTheory.Files.Output;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Cases;

public class InfiniteTemperatureCaseTests
{
    private const string Lattice = "lattice = { lx = 8, ly = 12 }\n[temperature]\n";

    [TestCase("formula = 'if(u < 0.5, inf, 0.5)'", "")]
    [TestCase("formula = 'if(u < 0.5, ∞, 2)'\nunit = 'J'", "")]
    [TestCase("beta_mean = 1\nbeta_amplitude = 1", "")]
    [TestCase("file = 'T'", "inf\ninf\ninf\ninf\n0.5\n0.5\n0.5\n0.5\n")]
    [TestCase("file = 'T'", "0 Inf\n2 Inf\n4 0.5\n6 0.5\n")]
    [TestCase("file = 'T'", "x;T\n0;Infinity\n3;Infinity\n4;0,5\n7,5;0,5\n")]
    public void EveryWayToGiveTMayBeInfinite(string keys, string table)
    {
        using var workspace = new Workspace(Lattice + keys);
        workspace.Write("T", table);
        var temperature = CaseFile.Load(workspace.CasePath).Temperature;
        Assert.That(new[] { temperature.At(0.25), temperature.At(0.75) }, Is.EqualTo(new[] { double.PositiveInfinity, 0.5 }));
    }

    [Test]
    public void TablesOfCoefficientsMayReachInfiniteT()
    {
        using var workspace = new Workspace();
        string path = workspace.Write("table.csv", "T,rho,mobility,Q,D\n1,0.5,0.02,0,2\ninf,0.5,0.03,0,3\n");
        Assert.That(TransportFile.Read(path)[1].Temperature, Is.EqualTo(double.PositiveInfinity));
        Assert.That(DiffusivityFile.Read(path).Diffusivity(double.PositiveInfinity, 0.5), Is.EqualTo(3).Within(1e-12));
    }

    [Test]
    public void AnInfiniteMeanIsValidJsonAndTheSameCaseWhenReadBack()
    {
        var file = CaseFile.Parse(Lattice + "profile = 'uniform'\nmean = inf");
        var json = JsonNode.Parse(JsonFile.Format(file.Resolved.ToJson())).AsObject();
        Assert.That(file.Temperature.Minimum, Is.EqualTo(double.PositiveInfinity));
        Assert.That((string)json["temperature"]["mean"], Is.EqualTo("inf"));
        Assert.That(ResolvedCase.FromJson(json).CanonicalText(), Is.EqualTo(file.Resolved.CanonicalText()));
    }

    [Test]
    public void AnInfiniteResultIsNullWhileTheScannedTemperatureIsKept()
    {
        using var workspace = new Workspace(
            $"filling = 0.7\n{Lattice}profile = 'uniform'\nmean = inf\n[theory]\nclosures = 'fick'\n[output]\nfigures = 'none'");
        workspace.Run("predict").Succeeded();
        Assert.That(workspace.Summary["prediction"]["fick"]["mu_at_hottest"], Is.Null);
        workspace.Run("scan", "--set", "scan.temperature.mean=[1,inf]").Succeeded();
        Assert.That(File.ReadLines(workspace.Out("scan.csv")).Last(), Does.Contain("inf").IgnoreCase);
    }

    [TestCase("formula = '0.5 + inf*(u < 0.5)'", "switch with if(")]
    [TestCase("mean = -inf\namplitude = 0", "must be a finite number")]
    [TestCase("mean = 1\namplitude = inf", "must be a finite number")]
    public void WhatIsNoTemperatureIsStillRefused(string keys, string cause) =>
        Assert.That(() => CaseFile.Parse(Lattice + keys), Throws.TypeOf<InputException>().With.Message.Contains(cause));
}
