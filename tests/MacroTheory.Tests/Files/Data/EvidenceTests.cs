using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

public class EvidenceTests : Scratch
{
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.5, 0.1);

    private static readonly string[] BothOrders = ["yx", "xy"];

    [Test]
    public void RandomFilesAreRightOrRefusedButNeverWrong() => AssertRandomFiles(0, 300);

    [Test]
    [Explicit]
    [Category("Long")]
    public void ManyMoreRandomFilesAreRightOrRefusedButNeverWrong() => AssertRandomFiles(300, 3000);

    [Test]
    public void TwoColumnsThatCouldEachBeTheDensityAreToldApartOnlyByTheFilling()
    {
        string path = Write(Matrix(8, 3, (x, column) => new[] { x, 0.3 + (x % 2 * 0.02), 0.7 + (x % 3 * 0.01) }[column]));
        Assert.That(Read(path, 0.31).Observation.Profile[0], Is.EqualTo(0.3));
        Assert.That(Read(path, 0.71).Observation.Profile[0], Is.EqualTo(0.7));
        var suggested = Suggestions.In(Assert.Throws<InputException>(() => Read(path, 0.9)));
        Assert.That(suggested.Select(options => Read(path, 0.9, options).Observation.Profile[0]), Is.EqualTo([0.3, 0.7]));
    }

    [Test]
    public void TheFillingSaysWhichCodeIsAParticleButNeverReversesZeroAndOne()
    {
        string Snapshot(int low) => Write(Matrix(16, 8, (y, x) => (x + y) % 4 == 0 ? low : low + 1));
        Assert.That(Read(Snapshot(1), 0.75).Observation.Profile, Is.All.EqualTo(0.75));
        Assert.That(Read(Snapshot(1), 0.25).Observation.Profile, Is.All.EqualTo(0.25));
        Assert.That(Read(Snapshot(1), 0.25, new() { Occupied = 2 }).Observation.Profile, Is.All.EqualTo(0.75));
        Assert.That(Read(Snapshot(0), 0.25).Observation.Profile, Is.All.EqualTo(0.75));
    }

    [Test]
    public void ANamelessMagnetisationIsKnownByTheFillingWithAWarningIfItIsNeverNegative()
    {
        string Profile(double low) => Write(Matrix(8, 2, (x, column) => column == 0 ? x : low + (x % 2 * 0.6)));
        Assert.That(Read(Profile(-0.1), 0.6).Observation.Profile[0], Is.EqualTo(0.45));
        Assert.That(Read(Profile(-0.1), 0.6).Warnings, Is.Empty);
        Assert.That(Read(Profile(0.1), 0.7).Observation.Profile[0], Is.EqualTo(0.55));
        Assert.That(Read(Profile(0.1), 0.7).Warnings, Has.One.Contains("densities at a filling of 0.400"));
        Assert.That(Read(Profile(0.1), 0.7, new() { Values = ValueKind.Density }).Observation.Profile[0], Is.EqualTo(0.1));
    }

    [Test]
    public void NeitherTemperaturesNorErrorsStandInForADensityThatIsOutOfRange()
    {
        string temperatures = Write(Matrix(8, 2, (x, column) => column == 0 ? x : Sine.At(x / 8.0)));
        Assert.That(() => Read(temperatures, 0.8), Throws.TypeOf<InputException>().With.Message.Contains("temperatures"));
        string percent = Write(Matrix(8, 3, (x, column) => new[] { x, 80.5 + (x * x % 5), 0.01 }[column]));
        Assert.That(() => Read(percent, 0.8), Throws.TypeOf<InputException>().With.Message.Contains("as small as errors"));
        string damaged = Write(Matrix(8, 3, (x, column) => new[] { x, x == 5 ? 1.2 : 0.8, 0.01 }[column]));
        Assert.That(() => Read(damaged, 0.8), Throws.TypeOf<InputException>().With.Message.Contains(":6: column 2 is 1.2"));
    }

    /// <summary>One stripe varies along y just as T does along x.</summary>
    [Test]
    public void ASquareIsReadInTheDocumentedOrderWhateverItLooksLike(
        [Values(1, 4)] int stripes, [Values(0, 0.25)] double shift, [Values] bool transposed)
    {
        var lattice = new Lattice(32, 32);
        var field = Field.From(lattice, (x, y) => 0.5 + (Math.Sign(double.SinPi(2 * stripes * (((y + 0.5) / 32) + shift)))
            * (0.4 - (0.08 * double.SinPi(x / 16.0)))));
        var written = Field.From(lattice, (x, y) => transposed ? field[y, x] : field[x, y]);
        var found = DataFile.Read(Write(Matrix(32, 32, (y, x) => written[x, y])), new Evidence(lattice, 0.5, Sine), new());
        Assert.That(found.Observation.Densities[0].Values.SequenceEqual(written.Values), Is.True);
        Assert.That(found.Warnings, Is.Empty);
    }

    private static DataFile Read(string path, double filling, DataOptions options = null) =>
        DataFile.Read(path, new Evidence(new Lattice(8, 16), filling, Sine), options ?? new());

    private static bool IsRight(DataFile found, RandomFile file)
    {
        var seen = found.Observation;
        IEnumerable<double[]> frames = found.Kind switch
        {
            DataKind.Profile => [seen.Profile],
            DataKind.Field => [seen.Densities[0].Values],
            _ => seen.Snapshots.Select(snapshot => snapshot.ToField().Values),
        };
        return found.Kind == file.Kind && seen.Lattice == file.Evidence.Lattice && seen.Positions[0] == 0
            && frames.SelectMany(values => values).SequenceEqual(file.Frames.SelectMany(frame => frame.Values))
            && (seen.Errors ?? []).SequenceEqual(file.Errors ?? []);
    }

    private void AssertRandomFiles(int firstSeed, int count)
    {
        List<string> wrong = [], refused = [];
        List<bool> swappedAndWarned = [];
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var file = new RandomFile(seed);
            string path = Write(file.Text), start = $"seed {seed}, {file.Evidence.Lattice}, {file.Text[..60].Replace('\n', '/')}";
            try
            {
                var found = DataFile.Read(path, file.Evidence, new());

                // A file in the other order of the axes says that it may be, and mostly warns. No other file warns.
                bool isRight = IsRight(found, file), warns = found.Warnings.Count > 0;
                bool isSwapped = !isRight && found.Assumptions.Any(line => line.Contains("cannot confirm"))
                    && BothOrders.Any(axes => IsRight(DataFile.Read(path, file.Evidence, new() { Axes = axes }), file));
                swappedAndWarned.AddRange(isSwapped ? [warns] : []);
                wrong.AddRange(isSwapped || (isRight && !warns) ? [] : [$"{start}: {string.Join("; ", found.Assumptions)}"]);
            }
            catch (InputException refusal)
            {
                refused.Add($"{start}: {refusal.Message}");
                var offered = Suggestions.In(refusal).ConvertAll(options => DataFile.Read(path, file.Evidence, options));
                wrong.AddRange(offered.Count == 0 || offered.Exists(found => IsRight(found, file)) ? [] : [refused[^1]]);
            }

            File.Delete(path);
        }

        TestContext.Out.WriteLine($"Refused {refused.Count} of {count}:\n{string.Join('\n', refused)}");
        TestContext.Out.WriteLine($"Warned of {swappedAndWarned.Count(warned => warned)} of {swappedAndWarned.Count} swapped.");
        Assert.That(wrong.Count, Is.Zero, string.Join('\n', wrong));
        Assert.That(swappedAndWarned.Average(warned => warned ? 1.0 : 0), Is.GreaterThan(0.8));
        Assert.That(refused, Has.Count.LessThan(1 + (0.01 * count)));
    }
}
