using MacroTheory.Files.Data;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Files;

/// <summary>Fields on disk, for scripts.</summary>
public static class FieldFiles
{
    /// <summary>Reads a field of the lattice's size from text, <c>.npy</c> or <c>.npz</c>, gzipped or not.</summary>
    /// <exception cref="InputException">The file is missing, malformed or of another size.</exception>
    public static Field Read(string path, Lattice lattice) => FieldFile.ReadOn(path, lattice);

    /// <summary>Writes NumPy's <c>.npy</c> format atomically: float64, indexed <c>[y, x]</c>.</summary>
    /// <exception cref="IOException">The write failed. A file that was there before is still whole.</exception>
    public static void Write(string path, Field field) => NpyFile.Write(path, field);
}
