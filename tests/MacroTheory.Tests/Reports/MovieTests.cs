using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Movies;
using MacroTheory.Files.Output;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Resuming;
using MacroTheory.Tests.Cli;
using SkiaSharp;

namespace MacroTheory.Tests.Reports;

public class MovieTests
{
    private const string Simulated = Workspace.SmallCase + """
        [simulation]
        sweeps = 3000
        seed = 1

        [output]
        figures = "none"

        """;

    private const string State = "checkpoints/realization-0/latest.state";

    [Test]
    public void AMovieChangesNoTrajectoryAndIsTheSameIfItIsAskedForAfterwards()
    {
        using Workspace filmed = new(Simulated), plain = new(Simulated);
        filmed.Run("simulate", "--set", "output.movie=7").Succeeded();
        plain.Run("simulate").Succeeded();
        Assert.That(File.ReadAllBytes(filmed.Out(State)), Is.EqualTo(File.ReadAllBytes(plain.Out(State))));
        Assert.That(File.Exists(plain.Out("movie.gif")), Is.False);
        Assert.That(File.ReadAllText(filmed.Out("report.html")), Does.Contain("data:image/gif"));

        Assert.That(plain.Run("simulate", "--set", "output.movie=7").Succeeded().Error, Does.Contain("is repeated"));
        Assert.That(File.ReadAllBytes(plain.Out("movie.gif")).SequenceEqual(File.ReadAllBytes(filmed.Out("movie.gif"))));
        Assert.That(plain.Run("simulate", "--set", "output.movie=3").Succeeded().Error, Does.Not.Contain("is repeated"));
        Assert.That(Frames(plain.Out("movie.gif")), Has.Count.EqualTo(3));
    }

    [Test]
    public void SkiaDecodesEveryFrameInItsOrder()
    {
        using var workspace = new Workspace();
        var store = new FrameStore(workspace.Out("frames"));
        double[] densities = [0, 1, 0.25, 0.75];
        foreach (var (index, density) in densities.Index())
        {
            store.Save(1000 * (index + 1), Field.From(new Lattice(4, 6), (_, _) => density));
        }

        MovieFile.Write(workspace.Out(), new Movie(store, store.Sweeps()), CaseFile.Parse(Workspace.SmallCase));
        Assert.That(Frames(workspace.Out("movie.gif")), Is.EqualTo(densities.Select(rho => 255 * (1 - rho))).Within(8));
    }

    [TestCase(false, 1, 100_000)]
    [TestCase(false, 7, 100_000)]
    [TestCase(true, 1, 77_777)]
    [TestCase(true, 7, 500_000)]
    [TestCase(true, 400, 5000)]
    public void AnyRunGetsItsFramesThoughItIsStoppedOvershootsAndEndsEarly(bool endsEarly, long stride, long end)
    {
        const int Wanted = 10;
        using var workspace = new Workspace();
        using var stop = new CancellationTokenSource();
        var plan = new RunPlan(OutputPart.Evolution, CaseFile.Parse(Workspace.SmallCase + $"[output]\nmovie = {Wanted}"))
        {
            Sweeps = endsEarly ? 1_000_000_000 : end,
            MayEndEarly = endsEarly,
            Realizations = 1,
            CheckpointInterval = TimeSpan.FromMinutes(1),
            Seconds = 1,
            StateFormat = 1,
            Start = _ => new Filling(stride, end, stop),
            Load = (_, stream, _) => new Filling(stride, end, null) { SweepsDone = new BinaryReader(stream).ReadInt64() },
        };
        var realization = new RunStore(new OutputFolder(workspace.Out(), Assert.Fail), plan.Part).Realizations(plan)[0];
        new Workload([realization]).Run(1, new Progress<double>(), Assert.Fail, stop.Token);
        Assert.That(realization.SweepsDone(), Is.InRange(end / 3, end - 1));
        new Workload([realization]).Run(1, new Progress<double>(), Assert.Fail, CancellationToken.None);

        var sweeps = new FrameTimes(plan, Wanted).Choose(realization.Frames).Sweeps;

        // A run of hardly more steps than frames may fall a few short.
        int fewest = end / stride < 2 * Wanted ? Wanted - 2 : Wanted;
        Assert.That(sweeps, Has.Count.InRange(fewest, Wanted).And.Unique.And.Ordered);
        Assert.That(sweeps[^1], Is.InRange(end, end + stride));
        if (!endsEarly)
        {
            Assert.That(sweeps, Is.EqualTo(Enumerable.Range(1, Wanted).Select(frame => frame * end / Wanted)).Within(stride - 1));
        }
        else if (stride < end / 1000)
        {
            // Ten frames span three decades. The stored ones are 0.15 decades apart, and the nearest is taken.
            var decades = Enumerable.Range(0, Wanted).Select(frame => (frame / 3.0) - 3);
            Assert.That(sweeps.Select(sweep => Math.Log10((double)sweep / end)), Is.EqualTo(decades).Within(0.09));
        }

        Assert.That(
            sweeps.Select(sweep => realization.Frames.Read(sweep).Density[0, 0]),
            Is.EqualTo(sweeps.Select(sweep => Math.Min(1, (double)sweep / end))).Within(1.0 / 255));
        Assert.That(realization.Frames.Sweeps(), Has.Length.AtMost(6 * Wanted));
    }

    [Test]
    public void AFrameOfTheFirstFormatOpensAndADamagedOneIsNamed()
    {
        using var workspace = new Workspace();
        byte[] stored = Convert.FromBase64String("H4sIAAAAAAACA2NkYGBgBmImIGYwTpt55j8AcxKesBIAAAA=");
        workspace.Write("movie.json", """{"format_version": 1, "frames": 12}""");
        File.WriteAllBytes(Path.Combine(workspace.Root, "000000000005.frame"), stored);
        File.WriteAllBytes(Path.Combine(workspace.Root, "000000000006.frame"), stored[..14]);
        var store = new FrameStore(workspace.Root);
        Assert.That(store.ReadCoverage(), Is.EqualTo(12));
        Assert.That(store.Read(5).Density.Lattice, Is.EqualTo(new Lattice(3, 2)));
        Assert.That(store.Read(5).Density.Values, Is.EqualTo(new[] { 0, 0.2, 0.4, 0.6, 0.8, 1 }));
        Assert.That(() => store.Read(6), Throws.TypeOf<InputException>().With.Message.Contains("000000000006.frame"));
    }

    /// <summary>The brightness in the middle of each frame.</summary>
    private static List<double> Frames(string path)
    {
        using var codec = SKCodec.Create(path);
        using var bitmap = new SKBitmap(codec.Info);
        List<double> middles = [];
        for (int frame = 0; frame < codec.FrameCount; frame++)
        {
            var outcome = codec.GetPixels(codec.Info, bitmap.GetPixels(), new SKCodecOptions(frame));
            Assert.That(outcome, Is.EqualTo(SKCodecResult.Success));
            middles.Add(bitmap.GetPixel(bitmap.Width / 2, bitmap.Height / 2).Green);
        }

        return middles;
    }

    /// <summary>A lattice that fills in steps of many sweeps, and asks to be stopped after a third of them.</summary>
    private sealed class Filling(long stride, long end, CancellationTokenSource stop) : IRun
    {
        public long SweepsDone { get; set; }

        public bool IsFinished => SweepsDone >= end;

        public Field Density => Field.From(new Lattice(4, 6), (_, _) => (double)SweepsDone / end);

        public void Advance(long sweeps)
        {
            SweepsDone += (Math.Min(sweeps, end - SweepsDone) + stride - 1) / stride * stride;
            if (SweepsDone >= end / 3)
            {
                stop?.Cancel();
            }
        }

        public void Save(Stream stream) => stream.Write(BitConverter.GetBytes(SweepsDone));
    }
}
