using System.Runtime.InteropServices;
using System.Text;
using MacroTheory.Files.Data.NumPy;
using MacroTheory.Files.Formats;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Files.Output;

/// <summary>
/// Turns the files that were just written for an upright result back to the user's axes: see <see cref="Orientation"/>. Arrays
/// are transposed, the two components of a current exchange their names, and so do x and y in the headers of tables.
/// </summary>
internal static class TurnedFiles
{
    public static void Turn(string directory, Orientation orientation)
    {
        if (!orientation.IsTransposed)
        {
            return;
        }

        foreach (string table in Directory.GetFiles(directory, "*.csv", SearchOption.AllDirectories))
        {
            string[] parts = File.ReadAllText(table).Split('\n', 2);
            AtomicFile.WriteText(table, $"{orientation.Turn(parts[0])}\n{parts[1]}");
        }

        // Every array is first moved aside, since jx.npy is to replace jy.npy.
        const string Aside = ".upright";
        string[] arrays = Directory.GetFiles(directory, "*.npy", SearchOption.AllDirectories);
        Array.ForEach(arrays, array => File.Move(array, array + Aside));
        foreach (string array in arrays)
        {
            string turned = Path.Combine(Path.GetDirectoryName(array)!, orientation.Turn(Path.GetFileName(array)));
            AtomicFile.Write(turned, stream => CopyTransposed(array + Aside, stream));
            File.Delete(array + Aside);
        }
    }

    /// <summary>Exchanges the last two axes of an array of bytes or of doubles, one frame at a time.</summary>
    private static void CopyTransposed(string path, Stream target)
    {
        using var source = File.OpenRead(path);
        var (type, _, shape) = NpyHeader.Read(source, path);
        var (rows, columns, header) = (shape[^2], shape[^1], new byte[source.Position]);
        source.Position = 0;
        source.ReadExactly(header);
        string text = Encoding.Latin1.GetString(header)
            .Replace(Invariant($"{rows}, {columns})"), Invariant($"{columns}, {rows})"), StringComparison.Ordinal);
        target.Write(Encoding.Latin1.GetBytes(text));
        Action copyFrame = type.Size == sizeof(byte) ? CopyFrame<byte> : CopyFrame<double>;
        while (source.Position < source.Length)
        {
            copyFrame();
        }

        void CopyFrame<T>()
            where T : struct
        {
            var frame = new T[rows * columns];
            source.ReadExactly(MemoryMarshal.AsBytes(frame.AsSpan()));
            target.Write(MemoryMarshal.AsBytes(Orientation.Transposed(frame, columns).AsSpan()));
        }
    }
}
