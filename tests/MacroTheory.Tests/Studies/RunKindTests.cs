using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Model;
using MacroTheory.Studies.Resuming;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Studies;

/// <summary>
/// What the machinery owes to a run that is unlike the Monte Carlo: it overshoots, ends early, and may blow up.
/// </summary>
public class RunKindTests
{
    private const long Stride = 7, Bound = 100_000;

    private Workspace workspace;

    private RunStore Store => new(new OutputFolder(workspace.Out(), _ => { }), OutputPart.Evolution);

    [SetUp]
    public void Create() => workspace = new Workspace();

    [TearDown]
    public void Delete() => workspace.Dispose();

    [Test]
    public void ARunThatEndsEarlyIsNotPendingAgain()
    {
        var plan = Plan(steadyAt: 1000);
        Complete(plan);
        Assert.That(new Workload(Store.Realizations(plan)).Pending, Is.Empty);
        Assert.That(new RunResults<long>(Store.Realizations(plan)), Is.EqualTo(new[] { 1001, 1001 }));
        Assert.That(File.Exists(workspace.Out("checkpoints/evolution/realization-1/latest.state")));
    }

    [Test]
    public void ARunThatBlowsUpKeepsItsLastCheckpointAndItsOwnMessage()
    {
        var plan = Plan(steadyAt: Bound, blowsUpAt: 500) with { Realizations = 1, CheckpointInterval = TimeSpan.Zero };
        Assert.That(() => Complete(plan), Throws.TypeOf<ConvergenceException>());
        Assert.That(Store.Realizations(plan)[0].SweepsDone(), Is.EqualTo(497));
    }

    [Test]
    public void ARunThatCannotFitInMemoryIsRefused() => Assert.That(
        () => Complete(Plan(steadyAt: 1) with { Bytes = 1L << 60 }),
        Throws.TypeOf<InputException>().With.Message.Contains("GB of memory"));

    private static RunPlan Plan(long steadyAt, long blowsUpAt = long.MaxValue) =>
        new(OutputPart.Evolution, CaseFile.Parse(Workspace.SmallCase))
        {
            Sweeps = Bound,
            MayEndEarly = true,
            Realizations = 2,
            CheckpointInterval = TimeSpan.FromMinutes(1),
            Seconds = 1,
            StateFormat = 1,
            Start = _ => new Counter(steadyAt, blowsUpAt),
            Load = (_, stream, _) => new Counter(steadyAt, blowsUpAt) { SweepsDone = new BinaryReader(stream).ReadInt64() },
        };

    private void Complete(RunPlan plan)
    {
        using IDisposable claim = Store.Claim(plan, force: false);
        new Workload(Store.Realizations(plan)).Run(2, new Progress<double>(), Assert.Fail, CancellationToken.None);
    }

    private sealed class Counter(long steadyAt, long blowsUpAt) : IRun<long>
    {
        public long SweepsDone { get; set; }

        public bool IsFinished => SweepsDone >= steadyAt;

        public Field Density => Field.From(new Lattice(4, 6), (_, _) => 0.5);

        public void Advance(long sweeps)
        {
            for (long target = SweepsDone + sweeps; SweepsDone < target && !IsFinished;)
            {
                SweepsDone += SweepsDone + Stride < blowsUpAt ? Stride : throw new ConvergenceException("It blew up.");
            }
        }

        public void Save(Stream stream) => stream.Write(BitConverter.GetBytes(SweepsDone));

        public long Result() => SweepsDone;
    }
}
