namespace MacroTheory.Model;

/// <summary>Interpolation between two temperatures: linear in T, or in 1/T if one of them is infinite.</summary>
internal static class Temperatures
{
    /// <summary>The temperature at a share, from 0 to 1, of the way from one to another.</summary>
    public static double Between(double from, double to, double share) => double.IsFinite(from + to)
        ? from + (share * (to - from))
        : 1 / double.Lerp(1 / from, 1 / to, share);

    /// <summary>The inverse of <see cref="Between"/>, for two different temperatures.</summary>
    public static double Share(double from, double to, double temperature) => double.IsFinite(from + to)
        ? (temperature - from) / (to - from)
        : ((1 / temperature) - (1 / from)) / ((1 / to) - (1 / from));
}
