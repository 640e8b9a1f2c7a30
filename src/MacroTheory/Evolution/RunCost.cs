namespace MacroTheory.Evolution;

/// <summary>What an evolution will cost, roughly, before anything is allocated.</summary>
internal static class RunCost
{
    /// <summary>Steps lengthen as the pattern coarsens, so the cost so far grows about as this power of the time.</summary>
    public const double Exponent = 0.65;

    /// <summary>The state and its copy, the stages, the marks, the pictures and the results, with room for garbage.</summary>
    private const double BytesPerCell = 400;

    /// <summary>One evaluation of the equation's right side, with AVX2.</summary>
    private const double SecondsPerCell = 3e-9;

    public static long Bytes(EvolutionSettings settings, double spacing) => (long)(BytesPerCell * Cells(settings, spacing));

    public static double Seconds(EvolutionSettings settings, double spacing)
    {
        // The fastest rate of the lattice gas, as Medium finds it: D is 1/8 at most, and 4σk about 0.015.
        double laplacian = 8 / (spacing * spacing), rate = laplacian * (0.125 + (0.015 * laplacian));

        // Steps lengthen with the time, until they have the most stages that rounding allows.
        double eulerSteps = rate * settings.MostSweeps, evaluations = (30 * Math.Sqrt(eulerSteps)) + (eulerSteps / 160);
        return SecondsPerCell * Cells(settings, spacing) * evaluations;
    }

    private static double Cells(EvolutionSettings settings, double spacing) => settings.Lattice.Sites / (spacing * spacing);
}
