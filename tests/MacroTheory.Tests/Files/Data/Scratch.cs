using System.Globalization;
using System.IO.Compression;
using System.Text;
using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

/// <summary>A base for tests that write a file and read it back.</summary>
public abstract class Scratch
{
    protected string Folder { get; private set; }

    [OneTimeSetUp]
    public void MakeFolder() => Folder = Directory.CreateTempSubdirectory("macrotheory-").FullName;

    [OneTimeTearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    protected static string Fixture(string name, string folder = "NumPy") =>
        Path.Combine(AppContext.BaseDirectory, "Fixtures", folder, name);

    protected static string Matrix(int rows, int columns, Func<int, int, double> value, string separator = " ") =>
        string.Concat(Enumerable.Range(0, rows).Select(row => string.Join(
            separator, Enumerable.Range(0, columns)
                .Select(column => value(row, column).ToString(CultureInfo.InvariantCulture))) + "\n"));

    protected static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    protected string NewPath() => Path.Combine(Folder, Path.GetRandomFileName());

    protected string Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    protected string Write(byte[] bytes)
    {
        string path = NewPath();
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private protected DataFile Read(string text, int lx, int ly, DataOptions options = null) =>
        DataFile.Read(Write(text), new Lattice(lx, ly), options ?? new());
}
