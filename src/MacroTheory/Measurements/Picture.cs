using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>A density in 256 shades: enough to draw, and an eighth of the size to keep.</summary>
internal sealed class Picture(Lattice lattice, byte[] shades)
{
    public static Picture Of(Field density) =>
        new(density.Lattice, Array.ConvertAll(density.Values, rho => (byte)Math.Round(byte.MaxValue * Math.Clamp(rho, 0, 1))));

    public static Picture Load(BinaryReader reader)
    {
        var lattice = new Lattice(reader.ReadInt32(), reader.ReadInt32());
        var shades = new byte[lattice.Sites];
        reader.BaseStream.ReadExactly(shades);
        return new Picture(lattice, shades);
    }

    public Field ToField() => new(lattice, Array.ConvertAll(shades, shade => (double)shade / byte.MaxValue));

    public void Save(BinaryWriter writer)
    {
        writer.Write(lattice.Lx);
        writer.Write(lattice.Ly);
        writer.Write(shades);
    }
}
