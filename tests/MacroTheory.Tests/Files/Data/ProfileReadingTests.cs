using System.Globalization;
using System.Text;
using CsCheck;
using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

public class ProfileReadingTests : Scratch
{
    [TestCase("x,rho\n0,0.5\n1,0.75\n2,0.875\n3,0.625\n")]
    [TestCase("0.5\n0.75\n0.875\n0.625")]
    [TestCase("0,5\n0,75\n0,875\n0,625")]
    [TestCase("0.5 0.75 0.875 0.625")]
    [TestCase("[0.5, 0.75, 0.875, 0.625]")]
    [TestCase("0 1 2 3\n0.5 0.75 0.875 0.625")]
    [TestCase("Density;X;\n0,5;1;\n0,75;2;\n;;\n0,875;3;\n0,625;4;\n")]
    [TestCase("u\tρ̃(x)\n0\t0.5\n0.25\t0.75\n0.5\t0.875\n0.75\t0.625\n1\t0.5\n")]
    [TestCase("Run 7 of 12\n2024-01-02\n\n# x (sites)  <n>\n 1  5.0D-01\n 2  7.5D-01 # peak\n 3  8.75d-1\n 4  0.625E+00\n")]
    [TestCase("\"x\",\"rho\"\n\"0\",\"0,5\"\n\"1\",\"0,75\"\n\"2\",\"0,875\"\n\"3\",\"0,625\"\n")]
    [TestCase(",x,T,rho,note\n0,0,0.4,0.5,a\n1,1,0.6,0.75,b\n2,2,0.4,0.875,\n3,3,0.2,0.625,d\n")]
    [TestCase("x,rho,rho_error\n0,0.5,\n1,0.75,\n2,0.875,\n3,0.625,\n")]
    [TestCase("x\trho\n0\t\t0.5\n1\t\t0.75\n2\t\t0.875\n3\t\t0.625\n")]
    [TestCase("x,m\n3,0.25\n2,0.75\n1,0.5\n0,0\n")]
    [TestCase("4\n0 0.5\n1 0.75\n2 0.875\n3 0.625\nend of run\n")]
    [TestCase("Ort,Besetzung\n0,0.5\n1,0.75\n2,0.875\n3,0.625\n")]
    [TestCase("x,y\n0,0.5\n1,0.75\n2,0.875\n3,0.625\n")]
    [TestCase("x,rho\n0,0.25\n1,0.75\n2,1\n3,0.5\nx,rho\n0,0.75\n1,0.75\n2,0.75\n3,0.75\n")]
    public void EveryFormGivesTheSameProfile(string text)
    {
        var data = Read(text, 4, 8);
        Assert.That(data.Kind, Is.EqualTo(DataKind.Profile));
        Assert.That(data.Observation.Profile, Is.EqualTo([0.5, 0.75, 0.875, 0.625]));
        Assert.That(data.Observation.Positions, Is.EqualTo([0, 0.25, 0.5, 0.75]));
        Assert.That(data.Observation.Errors, Is.Null);
    }

    [TestCase("0 0.5 0.01\n1 0.75 0.02\n2 0.875 0.01\n3 0.625 0.03\n")]
    [TestCase("0.5 0.01\n0.75 0.02\n0.875 0.01\n0.625 0.03\n")]
    [TestCase("STDERR,rho\n0.01,0.5\n0.02,0.75\n0.01,0.875\n0.03,0.625\n")]
    public void ErrorsAreRead(string text) =>
        Assert.That(Read(text, 4, 8).Observation.Errors, Is.EqualTo([0.01, 0.02, 0.01, 0.03]));

    [TestCase("", "empty")]
    [TestCase("# only a comment\n", "no data")]
    [TestCase("x,rho\n", "no rows")]
    [TestCase("x,rho\n0,0.5\n1,0.5,7\n2,0.5\n3,0.5\n", ":3: this row has 3")]
    [TestCase("x,rho\n0,0.5\n1,0.5\n2,0.5\n3", ":5: this row has 1")]
    [TestCase("x,rho\n0,0.5\n\n1,NaN\n2,0.5\n3,0.5\n", ":4: column 2 is NaN")]
    [TestCase("x,rho\n0,0.5\n1,\n2,0.5\n3,0.5\n", ":3: column 2 is empty")]
    [TestCase("0 0.5x\n1 0.5\n2 0.5\n3 0.5\n4 0.5\n", ":1: column 2 is \"0.5x\"")]
    [TestCase("0.5\n0.6\noops\n0.5\n0.7\n", ":3: column 1 is \"oops\"")]
    [TestCase("0 0.5\n1 *****\n2 0.5\n3 0.5\n", ":2: column 2 is \"*****\"")]
    [TestCase("x,rho\n0,0.5\n1,1.2\n2,0.5\n3,0.5\n", ":3: column 2 is 1.2")]
    [TestCase("x,rho\n0,0.5\n1,-0.2\n2,0.5\n3,0.5\n", "--values spin")]
    [TestCase("x,rho\n0,0,5\n1,0,75\n2,0,5\n3,0,5\n", "decimal mark")]
    [TestCase("x;rho\n0;0,5\n1;0.75\n2;0,5\n3;0,5\n", "ambiguous")]
    [TestCase("x,a,b\n0,0.5,0.6\n1,0.4,0.5\n2,0.5,0.6\n3,0.5,0.6\n", "--columns x,skip,rho")]
    [TestCase("x,rho\n-2,0.5\n-1,0.5\n0,0.5\n1,0.5\n", "--x-origin")]
    [TestCase("x,rho\n0,0.9\n1,0.8\n2,0.7\n3,0.6\n4,0.5\n5,0.4\n", "cut short")]
    [TestCase("0.51\n0.52\n0.53\n0.54\n0.55\n0.54\n0.53\n0.52\n0.", "middle of a number")]
    [TestCase("x\trho\n0\tabout 0.5\n1\t0.5\n2\t0.5\n3\t0.5\n4\t0.5\n", ":2: column 2 is \"about 0.5\"")]
    public void BadFilesAreRefusedWithThePlaceAndCause(string text, string message) =>
        Assert.That(() => Read(text, 4, 8), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void FlagsOverrideTheGuesses()
    {
        const string Text = "9 9 9\nx a b\n1 0.1 0\n2 0.2 0.5\n3 0.1 -0.5\n4 0.2 1\n";
        var options = new DataOptions { SkipLines = 1, Columns = ["rho=b"], Values = ValueKind.Spin, XOrigin = 0 };
        Assert.That(Read(Text, 4, 8, options).Observation.Profile, Is.EqualTo([1, 0.5, 0.75, 0.25]));
        Assert.That(
            Read(Text, 4, 8, options with { Columns = ["x", "skip", "rho"] }).Observation.Profile,
            Is.EqualTo([1, 0.5, 0.75, 0.25]));
    }

    [Test]
    public void AnotherGridIsScaledToTheBox()
    {
        var data = Read(Matrix(10, 2, (row, column) => column == 0 ? 5 * row : 0.7), 200, 400).Observation;
        Assert.That(data.Positions[3], Is.EqualTo(0.3));
        Assert.That(data.Lattice, Is.EqualTo(new Lattice(50, 100)));
    }

    [Test]
    public void AnyProfileSurvivesAnyWayOfSavingIt() => Gen.Select(
        Gen.Double[1e-4, 0.9999].Array[6, 40],
        Gen.OneOf((",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), ("   ", "."), (" ", ","), (", ", ".")),
        Gen.OneOf("", "x rho", "X DENSITY", "#x ρ"),
        Gen.OneOf("\n", "\r\n", "\r", "\n\n"),
        Gen.OneOf<Encoding>(
            Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1253)),
        Gen.Bool.Array[5]).ForSeeded(400, sample =>
        {
            var (profile, marks, header, ending, encoding, flags) = sample;
            var (separator, point) = marks;
            var rows = profile.Select((rho, x) => $"{x + (flags[0] ? 1 : 0)}{separator}"
                + rho.ToString(flags[1] ? "E16" : "R", CultureInfo.InvariantCulture).Replace("E", "D").Replace(".", point)
                + (flags[2] ? separator : ""));
            string text = string.Join(ending, rows.Prepend(header.Replace(" ", separator)));
            byte[] bytes = [.. flags[3] ? encoding.Preamble : [], .. encoding.GetBytes(text)];
            var data = DataFile.Read(Write(flags[4] ? Gzip(bytes) : bytes), new Lattice(profile.Length, 50), new()).Observation;
            Assert.That(data.Profile, Is.EqualTo(profile));
            Assert.That(data.Positions[0], Is.Zero);
        });

    [Test]
    public void TableFindsColumnsWhateverTheirCaseOrUnits()
    {
        var table = Table.Read(Write("T (J);Rho;Q;Q_error\n0,5;0,9;1,5;\n0,6;0,8;1,25;0,1\n"));
        Assert.That(table.Column("temperature", "T"), Is.EqualTo([0.5, 0.6]));
        Assert.That(table.FindColumn("q_error"), Is.EqualTo([double.NaN, 0.1]));
        Assert.That(table.FindColumn("mu"), Is.Null);
        Assert.That(() => table.Column("sigma"), Throws.TypeOf<InputException>().With.Message.Contains("\"Rho\""));
    }

    [Test]
    public void TemperatureOnAnUnevenGridIsInterpolated()
    {
        var field = FieldFile.ReadTemperatures(Write("u,T\n0,1\n0.25,2\n1,1\n"), new Lattice(8, 4));
        Assert.That(field.Values, Is.EqualTo([1, 1.5, 2, 11 / 6.0, 10 / 6.0, 1.5, 8 / 6.0, 7 / 6.0]).Within(1e-9));
    }
}
