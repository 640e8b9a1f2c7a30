using System.Text;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

/// <summary>Each folder of Fixtures/Ordinary has a file as some program leaves it, and the same numbers saved plainly.</summary>
public class OrdinaryFileTests : Scratch
{
    /// <summary>Its labels are all 1, and so are its first sites, so that either end of a line may be the label.</summary>
    private const string Ambiguous = "label-last-column";

    /// <summary>It has no header, and lists y before x, which on a square lattice only a flag can say.</summary>
    private const string Swapped = "square-site-list";

    /// <summary>Only its filling says which of its species is the particle.</summary>
    private const string Species = "xyz-species";

    private static IEnumerable<string> Names => Directory
        .GetFiles(Fixture("", "Ordinary"), "clean.*", SearchOption.AllDirectories)
        .Select(path => Path.GetFileName(Path.GetDirectoryName(path))).Except([Ambiguous, Swapped, Species]).Order();

    [TestCase("hdf2-latest-single", "HDF5 2 has compressed")]
    [TestCase("lammps-chunk-spacing", "24 bins of width 1.12 do not divide")]
    [TestCase("lammps-chunk-uneven", "5 bins of width 5 do not divide")]
    [TestCase("lammps-triclinic", ":5: the box is triclinic")]
    public void WhatIsNotReadIsRefusedForItsTrueCause(string name, string cause) => Assert.That(
        () => DataFile.Read(FileOf(name, "data"), EvidenceOf(name), new()),
        Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [TestCase(Swapped, "Give --axes yx")]
    [TestCase("field-overshoot", "by up to 0.017")]
    public void WhatMayBeWrongGetsAWarning(string name, string warning) =>
        Assert.That(DataFile.Read(FileOf(name, "data"), EvidenceOf(name), new()).Warnings, Has.One.Contains(warning));

    [Test]
    public void TheFillingSaysWhichSpeciesIsTheParticle() => AssertSame(
        DataFile.Read(FileOf(Species, "data"), EvidenceOf(Species), new()),
        DataFile.Read(FileOf(Species, "clean"), EvidenceOf(Species), new()));

    [Test]
    public void GivesTheCleanFilesNumbersEvenIfTheFillingIsWrong([ValueSource(nameof(Names))] string name)
    {
        var evidence = EvidenceOf(name);
        var clean = DataFile.Read(FileOf(name, "clean"), evidence, new());
        AssertSame(DataFile.Read(FileOf(name, "data"), evidence, new()), clean);
        AssertSame(DataFile.Read(FileOf(name, "data"), evidence with { Filling = 0.55 }, new()), clean);
    }

    [Test]
    public void AnAmbiguousFileShowsEachReadingWithFlagsThatSelectIt()
    {
        var evidence = EvidenceOf(Ambiguous);
        string path = FileOf(Ambiguous, "data");
        var suggested = Suggestions.In(Assert.Throws<InputException>(() => DataFile.Read(path, evidence, new())));
        Assert.That(
            suggested.Select(options => string.Join(',', options.Columns)), Is.EqualTo(["snapshots,skip", "skip,snapshots"]));
        var clean = DataFile.Read(FileOf(Ambiguous, "clean"), evidence, new());
        AssertSame(DataFile.Read(path, evidence, suggested[0]), clean);
        Assert.That(DataFile.Read(path, evidence, suggested[1]).Observation.Profile, Is.Not.EqualTo(clean.Observation.Profile));
    }

    [Test]
    public void AHeaderSaysWhichEndOfALineIsTheLabel([Values("s", "")] string prefix)
    {
        var evidence = EvidenceOf(Ambiguous);
        string header = string.Concat(Enumerable.Range(0, evidence.Lattice.Sites).Select(site => $"{prefix}{site},")) + "label\n";
        string path = Write(header + File.ReadAllText(FileOf(Ambiguous, "data")));
        AssertSame(DataFile.Read(path, evidence, new()), DataFile.Read(FileOf(Ambiguous, "clean"), evidence, new()));
    }

    [Test]
    public void DumpsAndVtkMayBeInUtf16([Values("spparks-dump", "vtk-grid")] string name)
    {
        string path = Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(File.ReadAllText(FileOf(name, "data")))]);
        AssertSame(DataFile.Read(path, EvidenceOf(name), new()), DataFile.Read(FileOf(name, "clean"), EvidenceOf(name), new()));
    }

    [Test]
    public void AListOfEverySiteWithoutValuesIsNoFullLattice() => Assert.That(
        () => DataFile.Read(
            Write(Matrix(1152, 2, (site, axis) => axis == 0 ? site % 24 : site / 24)), EvidenceOf("z-column"), new()),
        Throws.TypeOf<InputException>().With.Message.Contains("every site"));

    [TestCase("title-as-header", 0.003)]
    [TestCase("four-column-profile", 0.002)]
    [TestCase("temperature-as-error", null)]
    [TestCase("temperature-column", null)]
    public void OnlyErrorsAreTakenForErrors(string name, double? second) =>
        Assert.That(DataFile.Read(FileOf(name, "data"), EvidenceOf(name), new()).Observation.Errors?[1], Is.EqualTo(second));

    [Test]
    public void AxesOrderTheColumnsOfASiteList([Values("yx", "xy")] string axes)
    {
        var clean = DataFile.Read(FileOf(Swapped, "clean"), EvidenceOf(Swapped), new() { Axes = axes });
        AssertSame(DataFile.Read(FileOf(Swapped, "data"), EvidenceOf(Swapped), new() { Axes = axes }), clean);
    }

    [TestCase("spparks-dump", "cut short")]
    [TestCase("ave-chunk", "cut short")]
    [TestCase("vtk-grid", "cut short")]
    [TestCase("nested-list", "cut short")]
    [TestCase("time-line", "cut short")]
    [TestCase("plus-minus", "cut short")]
    [TestCase(Species, "cut short")]
    [TestCase("z-column", "missing")]
    public void AFileThatLostItsEndIsRefused(string name, string cause)
    {
        string text = File.ReadAllText(FileOf(name, "data"));
        int lastLine = text.LastIndexOf('\n', text.Length - 100);
        string cut = Write(text[..(lastLine > 0 ? lastLine + 1 : text.Length - 100)]);
        Assert.That(
            () => DataFile.Read(cut, EvidenceOf(name), new()), Throws.TypeOf<InputException>().With.Message.Contains(cause));
    }

    [Test]
    public void AFlagThatNoFileCanObeyIsRefused()
    {
        const string Name = "wrapped-rows";
        var evidence = EvidenceOf(Name);
        string field = FileOf(Name, "clean"), profile = FileOf("title-refused", "data");
        (string Path, DataOptions Options, string Flag)[] idle =
        [
            (profile, new() { Axes = "xy" }, "--axes"),
            (profile, new() { Kind = DataKind.Field }, "--kind"),
            (profile, new() { Occupied = 1 }, "--occupied"),
            (profile, new() { CurrentScale = 2 }, "--current-scale"),
            (profile, new() { CurrentXFile = field, CurrentYFile = field }, "--jx"),
            (field, new() { Separator = Separator.Tab }, "--separator"),
            (field, new() { SkipLines = 1 }, "--skip-lines"),
            (field, new() { XOrigin = 3 }, "--x-origin"),
            (field, new() { XPeriod = 30 }, "--x-period"),
            (FileOf("z-column", "data"), new() { Shape = new Lattice(10, 7) }, "--shape"),
            (FileOf("time-line", "data"), new() { Values = ValueKind.Spin }, "--values"),
        ];
        foreach (var (path, options, flag) in idle)
        {
            Assert.That(
                () => DataFile.Read(path, evidence, options), Throws.TypeOf<InputException>().With.Message.Contains(flag));
        }

        var both = DataFile.ReadAll([profile, field], evidence, new() { Axes = "yx" });
        Assert.That(both[0].Assumptions, Has.Some.Contains("--axes does not apply"));
    }

    private static string FileOf(string name, string stem) => Directory.GetFiles(Fixture(name, "Ordinary"), $"{stem}.*").Single();

    private static Evidence EvidenceOf(string name)
    {
        var file = CaseFile.Load(FileOf(name, "case"));
        return new Evidence(file.Lattice, file.Filling, file.Temperature);
    }

    private static void AssertSame(DataFile found, DataFile clean)
    {
        var (one, other) = (found.Observation, clean.Observation);
        Assert.That((found.Kind, one.Lattice), Is.EqualTo((clean.Kind, other.Lattice)));
        Assert.That(one.Positions, Is.EqualTo(other.Positions));
        Assert.That(one.Profile, Is.EqualTo(other.Profile).Within(1e-12));
        Assert.That(Numbers(found).SequenceEqual(Numbers(clean)), Is.True);

        static IEnumerable<double> Numbers(DataFile file) => file.Observation.Densities
            .Concat(file.Observation.Snapshots.Select(snapshot => snapshot.ToField())).SelectMany(field => field.Values);
    }
}
