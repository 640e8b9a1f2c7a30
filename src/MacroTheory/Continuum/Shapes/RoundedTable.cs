using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// A table of T(x) that was printed with so few digits that it is a staircase. Its gradient is zero on the treads and far too
/// steep between them. No mesh follows that, and the theory speaks of a smooth T, so the shape is found for a smooth curve.
/// </summary>
/// <param name="Step">The difference between two neighbouring values that the table can hold.</param>
/// <param name="Smooth">The shortest Fourier series that follows the table to within its rounding.</param>
internal sealed record RoundedTable(double Step, TemperatureProfile Smooth)
{
    /// <summary>Values closer than this share of T are the same, so that a table may be stored in single precision.</summary>
    private const double SameValue = 1e-6;

    /// <summary>With fewer steps between its extremes, a table is more likely meant to have jumps.</summary>
    private const int FewestSteps = 8;

    /// <summary>Rounding is harmless if a step is below this share of the mean change between two entries.</summary>
    private const double HarmlessStep = 0.1;

    /// <summary>A smooth curve reverses the sense of its bending only a few times. A staircase does so at each step.</summary>
    private const int MostInflections = 8;

    /// <summary>How many steps the series may lie from the table: one half for the rounding, and the rest for the fit.</summary>
    private const double Leeway = 0.75;

    /// <summary>A series that needs shorter waves than this, in sites, is no smoother than the table.</summary>
    private const int ShortestWave = 8;

    /// <summary>Null unless the profile is such a table.</summary>
    public static RoundedTable? Of(TemperatureProfile profile, int lx)
    {
        if (profile.Table is not { } grid || profile.DependsOnY || !double.IsFinite(profile.Maximum))
        {
            return null;
        }

        double[] entries = profile.OnSites(new Lattice(grid.Lx, 1)).Values, changes = Differences(entries);
        double[] sorted = [.. entries.Order()];
        double step = Differences(sorted).Where(gap => gap > SameValue * profile.Maximum).DefaultIfEmpty().Min();
        bool isStaircase = step > HarmlessStep * changes.Average(Math.Abs)
            && FewestSteps * step <= profile.Maximum - profile.Minimum
            && Inflections(changes, step) > MostInflections;
        return isStaircase && Series(profile.OnSites(new Lattice(lx, 1)).Values, Leeway * step) is { } smooth
            ? new RoundedTable(step, smooth)
            : null;
    }

    /// <summary>From each value to the next, periodically.</summary>
    private static double[] Differences(double[] values) =>
        [.. values.Select((value, i) => values[(i + 1) % values.Length] - value)];

    private static int Inflections(double[] changes, double step)
    {
        double[] bends = Array.FindAll(Differences(changes), bend => Math.Abs(bend) > step / 2);
        return bends.Zip(bends.Skip(1)).Count(pair => pair.First * pair.Second < 0);
    }

    /// <summary>Adds one harmonic after another, until no column is further from the series than the tolerance.</summary>
    private static TemperatureProfile? Series(double[] columns, double tolerance)
    {
        double mean = columns.Average();
        double[] rest = Array.ConvertAll(columns, value => value - mean);
        List<(double Sine, double Cosine)> harmonics = [];
        while (rest.Max(Math.Abs) > tolerance)
        {
            int order = harmonics.Count + 1;
            if (order * ShortestWave > columns.Length)
            {
                return null;
            }

            var waves = columns.Select((_, x) => double.SinCosPi(2.0 * order * x / columns.Length)).ToList();
            double sine = 2 * rest.Zip(waves, (value, wave) => value * wave.SinPi).Average();
            double cosine = 2 * rest.Zip(waves, (value, wave) => value * wave.CosPi).Average();
            rest = [.. rest.Zip(waves, (value, wave) => value - (sine * wave.SinPi) - (cosine * wave.CosPi))];
            harmonics.Add((sine, cosine));
        }

        return TemperatureProfile.FromFunction(u => mean + harmonics.Select((harmonic, i) =>
            (harmonic.Sine * double.SinPi(2 * (i + 1) * u)) + (harmonic.Cosine * double.CosPi(2 * (i + 1) * u))).Sum());
    }
}
