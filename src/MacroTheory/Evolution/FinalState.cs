using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>The state in which an evolution ends, on its cells.</summary>
/// <param name="Sweeps">Its time.</param>
/// <param name="Density">ρ.</param>
/// <param name="Currents">What drives it and what flows in it.</param>
/// <param name="Activity">The mean of |∂ρ/∂t|.</param>
/// <param name="Change">See <see cref="Steadiness.Change"/>.</param>
/// <param name="IsSteady">Whether it has stopped changing.</param>
internal sealed record FinalState(
    long Sweeps, Field Density, CurrentField Currents, double Activity, double Change, bool IsSteady)
{
    public static FinalState Load(BinaryReader reader, Lattice cells) => new(
        reader.ReadInt64(),
        reader.ReadField(cells),
        new CurrentField(reader.ReadField(cells), reader.ReadField(cells), reader.ReadField(cells), reader.ReadDouble()),
        reader.ReadDouble(),
        reader.ReadDouble(),
        reader.ReadBoolean());

    public void Save(BinaryWriter writer)
    {
        writer.Write(Sweeps);
        foreach (Field field in (Field[])[Density, Currents.Potential, Currents.CurrentX, Currents.CurrentY])
        {
            writer.WriteAll<double>(field.Values);
        }

        writer.WriteAll<double>([Currents.EntropyProduction, Activity, Change]);
        writer.Write(IsSteady);
    }
}
