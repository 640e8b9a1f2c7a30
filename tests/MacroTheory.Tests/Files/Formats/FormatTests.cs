using System.Text;
using MacroTheory.Files.Formats;
using MacroTheory.Model;
using MacroTheory.Tests.Files.Data;

namespace MacroTheory.Tests.Files.Formats;

public class FormatTests : Scratch
{
    [Test]
    public void FailedWriteLeavesTheOldFileAndNoLitter()
    {
        string folder = NewPath(), path = Path.Combine(folder, "result.txt");
        AtomicFile.WriteText(path, "old");
        var error = Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half of the new"u8);
            throw new IOException("No space left on device");
        }));
        Assert.That(error.Message, Does.StartWith(path).And.Contain("No space"));
        Assert.That(File.ReadAllText(path), Is.EqualTo("old"));
        Assert.That(Directory.GetFiles(folder), Has.Length.EqualTo(1));
    }

    [Test]
    public void TextReadsTheSameInEveryEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE", "latin1")] string name,
        [Values("\n", "\r\n", "\r")] string ending)
    {
        const string Text = "title = \"densité à 0.4°\"\nlx = 4\n";
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = encoding.GetBytes(Text.ReplaceLineEndings(ending));
        Assert.That(TextFile.Read(Write([.. encoding.Preamble, .. bytes])), Is.EqualTo(Text));
        if (encoding is not UTF32Encoding)
        {
            Assert.That(TextFile.Read(Write(Gzip(bytes))), Is.EqualTo(Text));
        }
    }

    [Test]
    public void CsvKeepsNumbersExactAndTextAsText()
    {
        string path = NewPath();
        CsvFile.Write(path, ["=1+1", "ρ, mean"], [[0.1 + 0.2, -5], [double.NaN, true]]);
        Assert.That(File.ReadAllBytes(path), Is.EqualTo("\"'=1+1\",\"ρ, mean\"\n0.30000000000000004,-5\n,1\n"u8.ToArray()));
    }

    [Test]
    public void NpyIsByteForByteWhatNumPyWrites()
    {
        string path = NewPath();
        NpyFile.Write(path, Field.From(new Lattice(6, 4), (x, y) => (x + (6 * y)) / 32.0));
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(File.ReadAllBytes(Fixture("f8.npy"))));
    }
}
