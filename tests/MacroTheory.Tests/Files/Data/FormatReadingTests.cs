using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using MacroTheory.Files.Data;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

/// <summary>The formats of other programs, on a 6 × 4 lattice with the density and the three frames of the fixtures.</summary>
public class FormatReadingTests : Scratch
{
    private const string Vtk = "# vtk DataFile Version 3.0\n\nASCII\nDATASET ";

    private static readonly Lattice Lattice = new(6, 4);

    private static readonly Field Density = Field.From(Lattice, (x, y) => (x + (6 * y)) / 32.0);

    private static IEnumerable<string> Fields =>
    [
        $"{Vtk}STRUCTURED_POINTS\nDIMENSIONS 6 4 1\nORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 24\nSCALARS phi float\n{Values()}",
        $"{Vtk}RECTILINEAR_GRID\nDIMENSIONS 7 5 1\nY_COORDINATES 5 int\n0 1 2 3 4\nCELL_DATA 24\nFIELD f 2\n"
            + $"T 1 24 double\n{Matrix(8, 3, (_, _) => 0.5)}rho 1 24 double\n{Values()}",
        "# Timestep Number-of-chunks Total-count\n# Chunk Coord1 Coord2 Ncount density/number\n100 24 8\n"
            + Matrix(24, 5, (i, column) => new[] { i + 1, (i / 4) + 0.5, (i % 4) + 0.5, 1, Density[i / 4, i % 4] }[column]),
        $",t,density\n0,0.5,\"[{Values(", ").Trim().Replace("\n", ", ")}]\"\n",
        $"density;t\n\"[[{Values().Trim().Replace("\n", "]\n [")}]]\";3\n",
        $"t;density\n0;[{Values(", ").Trim().Replace("\n", ", ")}]\n",
        $"rho = [{Values().Trim().Replace("\n", "; ")}];",
        $"array([[{Values(", ").Trim().Replace("\n", "],\n       [")}]], dtype=float32)",
        $"{{\"size\": [6, 4], \"note\": \"a [b\", \"run\": {{\"density\": [[{Values(",").Trim().Replace("\n", "], [")}]]}}}}",
    ];

    private static IEnumerable<string> Dumps =>
    [
        string.Concat(Frames(frame => Dump(
            "id type xs ys zs", frame, Sites(frame, site => [site + 1, 1, site % 6 / 6.0, site / 6 / 4.0, 0])))),
        string.Concat(Frames(frame => Dump(
            "xu yu", frame, Sites(frame, site => [(site % 6) - (6 * (site % 2)), (site / 6) + 8])))),
        string.Concat(Frames(frame => Dump("id site", frame, [.. Enumerable.Range(0, 24).Reverse()
            .Select(site => new double[] { site + 1, Occupations(frame)[site] + 1 })]))),
    ];

    [TestCaseSource(nameof(Fields))]
    public void TextFormatsGiveTheField(string text) => AssertField(Write(text));

    [TestCaseSource(nameof(Dumps))]
    public void DumpsGiveTheFrames(string text) => AssertFrames(Write(Gzip(Encoding.ASCII.GetBytes(text))));

    [Test]
    public void SitesAreSortedByTheirIds()
    {
        string rows = Matrix(24, 2, (row, column) => (column == 0 ? row * 7 % 24 : Occupations(0)[row * 7 % 24]) + 1);
        string path = Write($"Site file\n\n2 dimension\n24 sites\nid site values\n0 6 xlo xhi\n0 4 ylo yhi\n\nValues\n\n{rows}");
        Assert.That(FieldFile.ReadConfiguration(path, Lattice).Occupations, Is.EqualTo(Occupations(0)));
    }

    [Test]
    public void BinaryVtkIsBigEndian()
    {
        var numbers = new byte[24 * sizeof(float)];
        for (int site = 0; site < 24; site++)
        {
            BinaryPrimitives.WriteSingleBigEndian(numbers.AsSpan(site * sizeof(float)), (float)Density.Values[site]);
        }

        string head = $"{Vtk}STRUCTURED_POINTS\nDIMENSIONS 6 4 1\nPOINT_DATA 24\nSCALARS rho float 1\nLOOKUP_TABLE default\n";
        byte[] file = [.. Encoding.ASCII.GetBytes(head.Replace("ASCII", "BINARY")), .. numbers];
        AssertField(Write(file));
        AssertRefused(Write(file[..^5]), "cut short");
        AssertRefused(Write(head.Replace("24", "99999999999")), "limit");
    }

    [Test]
    public void Hdf5GivesTheField(
        [Values(
            "parameters.h5", "deflate.h5", "fletcher.h5", "lzf.h5", "matlab.mat", "big-endian.h5", "lzf-shuffle.h5",
            "room-first.h5", "room-inside-earliest.h5", "self-link.h5")] string name) =>
        AssertField(Fixture(name, "Hdf5"));

    [Test]
    public void Hdf5GivesTheFrames(
        [Values("bool.h5", "julia.h5", "frames-last.h5", "steps.h5", "links.h5", "arrays.h5")] string name) =>
        AssertFrames(Fixture(name, "Hdf5"));

    [Test]
    public void RunsInOneFileAreChosenByTheirPaths()
    {
        string path = Fixture("runs.h5", "Hdf5");
        var suggested = Suggestions.In(Assert.Throws<InputException>(() => DataFile.Read(path, Lattice, new())));
        AssertField(path, suggested[1]);
        AssertField(path, new() { Columns = ["rho=/run2/rho"] });
        Assert.That(DataFile.Read(path, Lattice, suggested[2]).Assumptions[0], Does.StartWith("2 density fields"));
    }

    [Test]
    public void AnEnumIsReadOnceItsParticleIsNamed() => AssertFrames(Fixture("enum.h5", "Hdf5"), new() { Occupied = 0 });

    [Test]
    public void ARowOfZerosIsUnwrittenOnlyIfItsMassIsMissing()
    {
        string path = Fixture("missing-row.h5", "Hdf5");
        DataFile Read(double filling) => DataFile.Read(path, new Evidence(Lattice, filling), new());
        Assert.That(() => Read(Density.Values.Average()), Throws.TypeOf<InputException>().With.Message.Contains("never written"));
        Assert.That(Read(Density.Values[..18].Sum() / 24).Observation.Densities[0][5, 3], Is.Zero);
    }

    [Test]
    public void ARestartReplacesTheFramesThatItRepeats()
    {
        string At(int step, int frame) => Dump("x y", step, Sites(frame, site => [site % 6, site / 6]));
        AssertFrames(Write(At(0, 0) + At(10, 4) + At(20, 3) + At(10, 1) + At(20, 2)));
        AssertFrames(Write(At(0, 0) + At(0, 1) + At(0, 2)));
    }

    [Test]
    public void XyzMayListTheParticlesAlone([Values("Ar", "1")] string species)
    {
        string Frame(int frame)
        {
            var rows = Sites(frame, site => [site % 6, site / 6]).ConvertAll(site => $"{species} {site[0]} {site[1]} 0.0\n");
            return $"{rows.Count}\n{(frame == 1 ? "" : $"Atoms. Timestep: {frame}")}\n{string.Concat(rows)}";
        }

        AssertFrames(Write(string.Concat(Frames(Frame))));
    }

    [Test]
    public void ExtendedXyzHasItsSitesInTheSpeciesOrInAColumn([Values("{0} {1} {2} 0 {3}", "Fe {1} {2} 0 {4}")] string format) =>
        AssertFrames(Write(string.Concat(Frames(frame => "24\nProperties=species:S:1:pos:R:3\n" + string.Concat(
            Occupations(frame).Select((n, site) =>
                string.Format(CultureInfo.InvariantCulture, format + "\n", "AB"[n], site % 6, site / 6, site, n)))))));

    [Test]
    public void ASpoiltFirstRowIsNoTitle() => Assert.That(
        () => FieldFile.ReadTemperatures(Write("x,T\n#DIV/0!,1\n1,2\n2,3\n3,4\n4,3\n5,2\n"), Lattice),
        Throws.TypeOf<InputException>().With.Message.Contains(":2: column 1"));

    [Test]
    public void AFileThatEndsInsideANumberIsRefused()
    {
        string dump = Dump("id rho", 0, [.. Density.Values.Select((rho, site) => new[] { site + 1, rho })]);
        foreach (string text in new[] { Fields.First(), dump })
        {
            AssertField(Write(text[..^1]));
            AssertRefused(Write(text[..^2]), "middle of a number");
        }
    }

    [Test]
    public void AGreyImageIsADensity([Values(1, 2)] int bytes, [Values("\n", "\r\n")] string end) => AssertField(Write(
    [
        .. Encoding.ASCII.GetBytes($"P5 6 4 {(bytes == 1 ? 32 : 32 * 256)}{end}"),
        .. Enumerable.Range(0, 24).SelectMany(site => new[] { (byte)site, (byte)0 }[..bytes]),
    ]));

    [Test]
    public void ScalarsInAnArchiveArePassedOver() => AssertField(Fixture("scalars.npz"));

    [TestCase("unfinished.h5", "never written")]
    [TestCase("unwritten.h5", "never written")]
    [TestCase("missing-tile.h5", "never written")]
    [TestCase("huge.h5", "limit")]
    [TestCase("room-inside.h5", "maxshape")]
    [TestCase("virtual.h5", "virtual")]
    [TestCase("external-storage.h5", "stored elsewhere")]
    [TestCase("external-link.h5", "link to another file")]
    [TestCase("enum.h5", "--occupied")]
    public void UnusableHdf5IsRefused(string name, string cause) => AssertRefused(Fixture(name, "Hdf5"), cause);

    [Test]
    public void Hdf5ThatWasCutShortIsRefused() =>
        AssertRefused(Write(File.ReadAllBytes(Fixture("parameters.h5", "Hdf5"))[..^1]), "cut short");

    /// <summary>Each flip changes a density by too little for any test of its range to notice.</summary>
    [TestCase("NumPy", "scalars.npz", "checksum")]
    [TestCase("Hdf5", "fletcher.h5", "damaged")]
    public void AFlippedBitIsCaughtByTheChecksum(string folder, string name, string cause)
    {
        byte[] bytes = File.ReadAllBytes(Fixture(name, folder));
        bytes[bytes.AsSpan().IndexOf(BitConverter.GetBytes(Density[1, 1])) + 1] ^= 1;
        AssertRefused(Write(bytes), cause);
    }

    [Test]
    public void NoFlippedBitInCompressedDataChangesTheNumbers([Values("npy.gz", "text.gz", "h5")] string form)
    {
        byte[] clean = form switch
        {
            "npy.gz" => Gzip(File.ReadAllBytes(Fixture("f8.npy"))),
            "text.gz" => Gzip(Encoding.ASCII.GetBytes(Values())),
            _ => File.ReadAllBytes(Fixture("deflate.h5", "Hdf5")),
        };

        // The chunks of the HDF5 file are its last bytes.
        int refused = 0;
        for (int place = clean.Length - 80; place < clean.Length; place++)
        {
            byte[] bytes = [.. clean];
            bytes[place] ^= (byte)(1 << (place % 8));
            try
            {
                AssertField(Write(bytes));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.GreaterThan(60));
    }

    [TestCase("MATLAB 5.0 MAT-file\0\0", "-v7.3")]
    [TestCase("\x08\0\0\0stuvwxyz\x08\0\0\0", "Fortran unformatted")]
    [TestCase("\xd0\xcf\x11\xe0\xa1\xb1\0", "Excel workbook")]
    [TestCase("\u00fd7zXZ\0", "xz")]
    [TestCase("\x01\0\0\0\0\0\0\x01\0\0\x01\x01", "raw binary")]
    public void OtherFormatsAreNamed(string start, string name) =>
        AssertRefused(Write(Encoding.Latin1.GetBytes(start)), name);

    [Test]
    public void NumberedFilesAreOneRunInNaturalOrder()
    {
        string folder = Directory.CreateDirectory(NewPath()).FullName;
        string[] paths = [.. new[] { 9, 10, 200 }.Select(step => Path.Combine(folder, $"snap_{step}.txt"))];
        foreach (var (frame, path) in paths.Index())
        {
            File.WriteAllText(path, Matrix(4, 6, (y, x) => Occupations(frame)[(6 * y) + x]));
        }

        File.WriteAllText(Path.Combine(folder, "notes.txt"), "a run");
        AssertFrames(folder);
        var pooled = DataFile.ReadAll([.. paths.Order(StringComparer.Ordinal)], new Evidence(Lattice), new() { Pool = true });
        Assert.That(pooled.Single().SourceFiles, Is.EqualTo(paths));
        Assert.That(pooled[0].Sha256, Is.EqualTo(DataFile.Read(folder, Lattice, new()).Sha256));

        File.WriteAllText(paths[1], Matrix(3, 6, (_, _) => 1));
        Assert.That(
            () => DataFile.Read(folder, Lattice, new()), Throws.TypeOf<InputException>().With.Message.StartsWith(paths[1]));
    }

    [Test]
    public void AStackOfSnapshotsIsHeldAsBits()
    {
        const int Sites = 1 << 22;
        double[] piece = [.. Enumerable.Range(0, 1000).Select(site => site % 3 == 0 ? 1.0 : -1.0)];
        var buffer = new NumberBuffer("stack");
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (buffer.Count < Sites)
        {
            buffer.Add(piece);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(Sites / 4));
        Assert.That(Enumerable.Range(Sites - 9000, 9000).All(site => buffer[site] == piece[site % 1000]), Is.True);
        Assert.That(NumberBuffer.RequireShape([50_000, 400, 200], "stack"), Has.Length.EqualTo(3));
    }

    private static string Values(string separator = " ") => Matrix(4, 6, (y, x) => Density[x, y], separator);

    private static byte[] Occupations(int frame) =>
        Configuration.From(Lattice, (x, y) => (x + (6 * y) + frame) % 5 < 2).Occupations;

    private static IEnumerable<T> Frames<T>(Func<int, T> frame) => Enumerable.Range(0, 3).Select(frame);

    private static List<double[]> Sites(int frame, Func<int, double[]> row) =>
        [.. Enumerable.Range(0, 24).Where(site => Occupations(frame)[site] == 1).Select(row)];

    private static string Dump(string names, int frame, List<double[]> rows) =>
        $"ITEM: TIMESTEP\n{frame}\nITEM: NUMBER OF ATOMS\n{rows.Count}\nITEM: BOX BOUNDS pp pp pp\n0 6\n0 4\n-0.5 0.5\n"
        + $"ITEM: ATOMS {names}\n{Matrix(rows.Count, rows[0].Length, (row, column) => Math.Round(rows[row][column], 6))}";

    private static void AssertField(string path, DataOptions options = null) =>
        Assert.That(DataFile.Read(path, Lattice, options ?? new()).Observation.Densities[0].Values, Is.EqualTo(Density.Values));

    private static void AssertFrames(string path, DataOptions options = null) => Assert.That(
        DataFile.Read(path, Lattice, options ?? new()).Observation.Snapshots.Select(snapshot => snapshot.Occupations),
        Is.EqualTo(Frames(Occupations)));

    private static void AssertRefused(string path, string cause) => Assert.That(
        () => DataFile.Read(path, Lattice, new()),
        Throws.TypeOf<InputException>().With.Message.StartsWith(path).And.Message.Contains(cause));
}
