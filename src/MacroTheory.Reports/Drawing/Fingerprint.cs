using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>A hash of all that a figure's files depend on: its contents, and the build of the code that draws it.</summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    private Fingerprint()
    {
    }

    public static byte[] Of(Figure figure)
    {
        using var print = new Fingerprint();
        print.hash.AppendData(typeof(Fingerprint).Module.ModuleVersionId.ToByteArray());
        print.Add(figure.Caption).Add(figure.Title).Add(figure.Columns, figure.SharesX ? 1 : 0, figure.Panels.Count);
        foreach (var panel in figure.Panels)
        {
            panel.AddTo(print);
        }

        return print.hash.GetHashAndReset();
    }

    public Fingerprint Add(string? text) => Add(text is null ? [] : Encoding.UTF8.GetBytes($"'{text}"));

    public Fingerprint Add(params ReadOnlySpan<double> numbers) => Add(MemoryMarshal.AsBytes(numbers));

    public Fingerprint Add((double, double)? pair) => pair is var (first, second) ? Add(first, second) : Add(text: null);

    public Fingerprint Add(Field? field) =>
        field is null ? Add(text: null) : Add(field.Lattice.Lx, field.Lattice.Ly).Add(field.Values);

    public Fingerprint Add(Style style) => Add(style.Colour.ToUint(), (int)style.Marker, style.Thickness).Add(style.Dashes);

    /// <summary>Each item goes in with its length, so that no two lists of items run together.</summary>
    public Fingerprint Add(ReadOnlySpan<byte> bytes)
    {
        hash.AppendData(BitConverter.GetBytes(bytes.Length));
        hash.AppendData(bytes);
        return this;
    }

    public void Dispose() => hash.Dispose();
}
