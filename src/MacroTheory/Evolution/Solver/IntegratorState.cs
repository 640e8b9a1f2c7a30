namespace MacroTheory.Evolution;

/// <summary>All that an <see cref="Integrator"/> carries from one step to the next.</summary>
/// <param name="magnetization">The padded plane of m.</param>
/// <param name="slope">The mean ∂m/∂t over the last step.</param>
internal sealed class IntegratorState(double[] magnetization, float[] slope)
{
    public double[] Magnetization => magnetization;

    public float[] Slope => slope;

    public double Time { get; set; }

    public double LastLength { get; set; }

    public double NextLength { get; set; }

    public static IntegratorState Load(BinaryReader reader, CellGrid grid)
    {
        var state = new IntegratorState(grid.NewPlane<double>(), grid.NewPlane<float>());
        (state.Time, state.LastLength, state.NextLength) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        reader.ReadAll<double>(state.Magnetization);
        reader.ReadAll<float>(state.Slope);
        return state;
    }

    public IntegratorState Copy() =>
        new([.. magnetization], [.. slope]) { Time = Time, LastLength = LastLength, NextLength = NextLength };

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll<double>([Time, LastLength, NextLength]);
        writer.WriteAll<double>(magnetization);
        writer.WriteAll<float>(slope);
    }
}
