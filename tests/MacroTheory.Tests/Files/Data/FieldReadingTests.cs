using System.Text;
using CsCheck;
using MacroTheory.Files.Data;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

public class FieldReadingTests : Scratch
{
    private static readonly Lattice Lattice = new(6, 4);

    private static IEnumerable<string> Fields =>
    [
        Matrix(4, 6, (y, x) => Rho(x, y)),
        Matrix(6, 4, Rho, ","),
        "6 4\n" + Matrix(4, 6, (y, x) => Rho(x, y)),
        ",0,1,2,3,4,5\n" + Matrix(4, 7, (y, x) => x == 0 ? y : Rho(x - 1, y), ","),
        "V1,V2,V3,V4,V5,V6\n" + Matrix(4, 6, (y, x) => Rho(x, y), ","),
        Matrix(24, 1, (site, _) => Rho(site % 6, site / 6)),
        Matrix(24, 3, (row, column) => new[] { (row / 4) + 1, (row % 4) + 1, Rho(row / 4, row % 4) }[column]),
        Matrix(24, 3, (row, column) => new[] { row / 6, row % 6, Rho(row % 6, row / 6) }[column]),
        Matrix(24, 3, (row, column) => new[] { row % 6 / 6.0, row / 6 / 4.0, Rho(row % 6, row / 6) }[column]),
        "RHO Y X\n"
            + Matrix(24, 3, (row, column) => new[] { Rho(row * 7 % 6, row * 7 % 24 / 6), row * 7 % 24 / 6, row * 7 % 6 }[column]),
    ];

    private static IEnumerable<string> Stacks =>
    [
        string.Join("\n", Frames(frame => Matrix(4, 6, (y, x) => Occupied(x, y, frame)))),
        string.Concat(Frames(frame => Matrix(4, 6, (y, x) => (2 * Occupied(x, y, frame)) - 1))),
        string.Concat(Frames(frame => Matrix(4, 6, (y, x) => (2 * Occupied(x, y, frame)) - 1).Replace(" -", "-"))),
        string.Concat(Frames(frame => $"sweep = {frame}000\n" + Matrix(6, 4, (x, y) => Occupied(x, y, frame), "\t"))),
        string.Concat(Frames(frame => $"# frame {frame}\n" + Matrix(4, 6, (y, x) => Occupied(x, y, frame), ""))),
        Matrix(3, 24, (frame, site) => Occupied(site % 6, site / 6, frame), ","),
        Matrix(3, 25, (frame, site) => site == 0 ? 500 * frame : Occupied((site - 1) % 6, (site - 1) / 6, frame)),
        "t,x,y,n\n" + Matrix(
            72,
            4,
            (row, column) => new[] { row / 24, row % 6, row / 6 % 4, Occupied(row % 6, row / 6 % 4, row / 24) }[column],
            ","),
        Matrix(
            72, 4, (row, column) => new[] { row / 24, row % 6, row / 6 % 4, Occupied(row % 6, row / 6 % 4, row / 24) }[column]),
    ];

    [TestCaseSource(nameof(Fields))]
    public void EveryLayoutGivesTheSameField(string text) => AssertField(Read(text, 6, 4));

    [Test]
    public void NumPysFieldsAreRead([Values("f8", "f4-big-fortran", "f2-transposed", "f8-version2")] string name) =>
        AssertField(DataFile.Read(Fixture(name + ".npy"), Lattice, new()));

    [TestCaseSource(nameof(Stacks))]
    public void EveryLayoutGivesTheSameSnapshots(string text) => Assert.That(
        Read(text, 6, 4).Observation.Snapshots.Select(snapshot => snapshot.Occupations), Is.EqualTo(Frames(Occupations)));

    [Test]
    public void NumPysSnapshotsAreRead([Values("bool.npy", "i2-big-spins.npy", "u8-frames-last.npy")] string name) =>
        Assert.That(FieldFile.ReadConfiguration(Fixture(name), Lattice).Occupations, Is.EqualTo(Occupations(0)));

    [Test]
    public void ArchiveGivesDensityCurrentsAndSnapshots()
    {
        var data = DataFile.Read(Fixture("archive.npz"), Lattice, new() { CurrentScale = 0.25 });
        AssertField(data);
        Assert.That(data.Observation.Currents.Value.X[2, 3], Is.EqualTo(-Rho(2, 3) / 4));
        Assert.That(data.Observation.Currents.Value.Y[2, 3], Is.EqualTo(Rho(2, 3) / 2));
        Assert.That(data.Observation.Snapshots[1].Occupations, Is.EqualTo(Occupations(0)));
    }

    [Test]
    public void SquareFieldSaysHowItWasReadAndTakesAFlag()
    {
        string text = Matrix(6, 6, (y, x) => Rho(x, y) / 2);
        Assert.That(Read(text, 6, 6).Assumptions, Has.Some.Contains("square lattice"));
        Assert.That(Read(text, 6, 6).Observation.Densities[0][1, 0], Is.EqualTo(Rho(1, 0) / 2));
        Assert.That(Read(text, 6, 6, new() { Axes = "xy" }).Observation.Densities[0][1, 0], Is.EqualTo(Rho(0, 1) / 2));
    }

    [Test]
    public void AnotherSizeIsOrientedByItsProportions([Values] bool transposed, [Values(8, 32)] int lx) => Assert.That(
        Read(transposed ? Matrix(lx, 2 * lx, (_, _) => 0.5) : Matrix(2 * lx, lx, (_, _) => 0.5), 16, 32).Observation.Lattice,
        Is.EqualTo(new Lattice(lx, 2 * lx)));

    [Test]
    public void FlatteningWithYFastestGetsAWarningAndTakesAFlag()
    {
        var stripes = Configuration.From(new Lattice(12, 20), (x, y) => x < 5 || y < 7);
        string text = Matrix(1, 240, (_, site) => stripes[site / 20, site % 20]);
        Assert.That(Read(text, 12, 20).Warnings, Has.One.Contains("Give --axes xy"));
        var data = Read(text, 12, 20, new() { Axes = "xy" });
        Assert.That(data.Warnings, Is.Empty);
        Assert.That(data.Observation.Snapshots[0].Occupations, Is.EqualTo(stripes.Occupations));
    }

    [Test]
    public void AmbiguousOrDamagedFieldsAreRefused()
    {
        byte[] npy = File.ReadAllBytes(Fixture("f8.npy"));
        Refused(Fixture("pickled.npy"), "pickled");
        Refused(Fixture("complex.npy"), "c16");
        Refused(Write(npy[..^9]), "cut short");
        Refused(Write(npy[..40]), "cut short");
        Refused(Write(Gzip(Encoding.ASCII.GetBytes(Fields.First()))[..^12]), "cut short");
        Refused(
            Write(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(npy).Replace("(4, 6), }        ", "(99999, 99999), }"))),
            "limit");
        Refused(
            Write(Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(npy).Replace("(4, 6), }        ", "(30000, 30000), }"))),
            "cut short");
        Refused(Write(Matrix(7, 9, (_, _) => 0.5)), "--axes");
        Refused(Write(Matrix(4, 6, (_, _) => 1) + "\n" + Matrix(3, 6, (_, _) => 1)), "unequal");
        Refused(Write(Matrix(4, 6, (y, x) => x + y == 8 ? 0 : (2 * Occupied(x, y, 0)) - 1)), "-1");
        Refused(Write("x y n\n" + Matrix(23, 3, (row, column) => new[] { row % 6, row / 6, 0.5 }[column])), "missing");
        Refused(Write(Matrix(3, 6, (_, _) => 0.5) + Matrix(2, 6, (_, _) => 0.25)), "cut short");
        Refused(Folder, "folder");

        static void Refused(string path, string cause) => Assert.That(
            () => DataFile.Read(path, Lattice, new()), Throws.TypeOf<InputException>().With.Message.StartsWith(path)
                .And.Message.Contains(cause));
    }

    [Test]
    public void AnyFieldSurvivesNpyAndText() =>
        Gen.Select(Gen.Int[6, 150], Gen.Int[6, 150], Gen.Int, Gen.Int[0, 2]).ForSeeded(30, sample =>
    {
        var (lx, ly, seed, form) = sample;
        var random = new Random(seed);
        var field = Field.From(new Lattice(lx, ly), (_, y) => y < 120 && seed % 2 == 0 ? random.Next(2) : random.NextDouble());
        string path = Write(
            form == 0 && lx != ly ? Matrix(lx, ly, (x, y) => field[x, y]) : Matrix(ly, lx, (y, x) => field[x, y], ";"));
        if (form == 2)
        {
            NpyFile.Write(path, field);
        }

        Assert.That(FieldFile.ReadOn(path, field.Lattice).Values.SequenceEqual(field.Values), Is.True, $"{sample}");
    });

    [Test]
    public void MangledFilesAreReadOrRefusedButNeverCrash()
    {
        byte[][] clean =
        [
            .. Fields.Concat(Stacks).Append("x;rho;err\n" + Matrix(6, 3, (x, column) => column == 0 ? x : 0.25, ";"))
                .Select(Encoding.UTF8.GetBytes),
            .. Directory.GetFiles(Fixture(""), "*.np?").Order().Select(File.ReadAllBytes),
            Gzip(File.ReadAllBytes(Fixture("archive.npz"))),
        ];
        var noise = Gen.OneOf(Gen.Byte, Gen.OneOf("0123456789,;. \t\n-e\"#()x"u8.ToArray()));
        var edit = Gen.Select(Gen.Int[0, 3], Gen.Int[0, 1 << 20], noise);
        Gen.Select(Gen.OneOf(clean), edit.Array[1, 4]).ForSeeded(4000, sample =>
        {
            var bytes = sample.Item1;
            foreach (var (kind, place, value) in sample.Item2.Where(_ => bytes.Length > 0))
            {
                int at = place % bytes.Length;
                bytes = kind switch
                {
                    0 => [.. bytes[..at], value, .. bytes[(at + 1)..]],
                    1 => [.. bytes[..at], value, .. bytes[at..]],
                    2 => [.. bytes[..at], .. bytes[Math.Min(bytes.Length, at + value % 16)..]],
                    _ => bytes[..at],
                };
            }

            string path = Write(bytes);
            try
            {
                Assert.That(DataFile.Read(path, Lattice, new()).Observation.Profile, Is.All.InRange(0, 1));
            }
            catch (InputException error)
            {
                Assert.That(error.Message, Does.StartWith(path));
            }
        });
    }

    private static double Rho(int x, int y) => (x + (6 * y)) / 32.0;

    private static double Occupied(int x, int y, int frame) => (x + (6 * y) + frame) % 5 < 2 ? 1 : 0;

    private static byte[] Occupations(int frame) => Configuration.From(Lattice, (x, y) => Occupied(x, y, frame) == 1).Occupations;

    private static IEnumerable<T> Frames<T>(Func<int, T> frame) => Enumerable.Range(0, 3).Select(frame);

    private static void AssertField(DataFile data)
    {
        Assert.That(data.Kind, Is.EqualTo(DataKind.Field));
        Assert.That(data.Observation.Lattice, Is.EqualTo(Lattice));
        Assert.That(data.Observation.Densities[0].Values, Is.EqualTo(Field.From(Lattice, Rho).Values));
    }
}
