using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

internal static class FieldFile
{
    public static Field Read(string path, Lattice lattice) => throw new InputException($"{path}: no reader yet for {lattice}.");

    public static Configuration ReadConfiguration(string path, Lattice lattice) => throw new InputException($"{path}: no reader yet for {lattice}.");
}
