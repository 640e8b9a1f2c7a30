namespace MacroTheory.Continuum.Isotherms;

/// <summary>The values of the potential w that a solution can take in each phase.</summary>
internal sealed class PhaseRanges((double Lowest, double Highest) dense, (double Lowest, double Highest) dilute)
{
    public (double Lowest, double Highest) Of(bool isDense) => isDense ? dense : dilute;

    public double Clamp(double potential, bool isDense)
    {
        var (lowest, highest) = Of(isDense);
        return Math.Clamp(potential, lowest, highest);
    }
}
