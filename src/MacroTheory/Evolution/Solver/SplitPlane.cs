namespace MacroTheory.Evolution;

/// <summary>A padded plane of m, as the sum of two floats. One alone would lose 1 − |m| in a cold phase.</summary>
internal sealed class SplitPlane(CellGrid grid)
{
    public float[] Leading { get; } = grid.NewPlane<float>();

    public float[] Trailing { get; } = grid.NewPlane<float>();

    public SplitPlane Take(double[] magnetization)
    {
        float[] leading = Leading, trailing = Trailing;
        for (int cell = 0; cell < magnetization.Length; cell++)
        {
            leading[cell] = (float)magnetization[cell];
            trailing[cell] = (float)(magnetization[cell] - leading[cell]);
        }

        return this;
    }
}
