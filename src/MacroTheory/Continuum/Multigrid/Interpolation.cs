namespace MacroTheory.Continuum.Multigrid;

/// <summary>How the nodes that a <see cref="Halving"/> keeps pass their values to those that it drops.</summary>
internal sealed class Interpolation(int width, int height, Workspace workspace)
{
    /// <summary>The share of each kept node's value that goes to the dropped node before it.</summary>
    public Plane Before { get; } = workspace.NewPlane(width, height);

    /// <summary>The share of each kept node's value that goes to the dropped node after it.</summary>
    public Plane After { get; } = workspace.NewPlane(width, height);
}
