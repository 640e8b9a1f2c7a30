using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MacroTheory.Model;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// How the area of the continuous profile is shared among temperatures, which is all that a prediction needs of it. T is
/// sampled along one closed line, which for a two-dimensional profile winds many times round the torus.
/// </summary>
internal sealed class TemperatureDistribution
{
    /// <summary>A temperature found by a root search is this close, relatively, to the flat stretch that it lies on.</summary>
    private const double SameTemperature = 1e-9;

    /// <summary>The midpoint rule with this many nodes gives the mass to about 1e-8.</summary>
    private const int QuadratureNodes = 4096;

    /// <summary>A temperature that a smaller share of the area has is a smooth extremum, and no flat stretch.</summary>
    private const double SmallestFlat = 5e-4;

    /// <summary>The line has about as many samples on each winding as it has windings, whose number is prime.</summary>
    private const int SamplesOfLine = 1 << 16, SamplesOfTorus = 1 << 18, Windings = 509;

    private static readonly ConditionalWeakTable<TemperatureProfile, TemperatureDistribution> Known = [];

    private readonly double[] alongLine, descending;

    private TemperatureDistribution(TemperatureProfile profile)
    {
        var (count, windings) = profile.DependsOnY ? (SamplesOfTorus, Windings) : (SamplesOfLine, 1);
        alongLine = new double[count];
        for (int sample = 0; sample < count; sample++)
        {
            alongLine[sample] = profile.At((double)windings * sample / count, (double)sample / count);
        }

        // Positive numbers sort as their bits do, and the runtime's sort of integers needs no compiling. Any other number
        // comes to lie at an end, and is refused below.
        descending = [.. alongLine];
        MemoryMarshal.Cast<double, long>(descending.AsSpan()).Sort();
        Array.Reverse(descending);
        (Minimum, Maximum) = (Math.Min(profile.Minimum, descending[^1]), Math.Max(profile.Maximum, descending[0]));
        if (!(Minimum > 0 && Maximum > 0))
        {
            throw new InputException("The temperature must be positive everywhere.");
        }
    }

    public double Minimum { get; }

    public double Maximum { get; }

    /// <summary>The profile's distribution, which all its predictions share.</summary>
    public static TemperatureDistribution Of(TemperatureProfile profile) => Known.GetValue(profile, key => new(key));

    /// <summary>The fraction of the area that is strictly hotter, with T interpolated between the samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AreaAbove(double temperature)
    {
        double segments = 0, previous = alongLine[^1];
        foreach (double next in alongLine)
        {
            if (previous > temperature != next > temperature)
            {
                segments += Temperatures.Share(Math.Max(previous, next), Math.Min(previous, next), temperature);
            }
            else if (next > temperature)
            {
                segments++;
            }

            previous = next;
        }

        return segments / alongLine.Length;
    }

    /// <summary>
    /// The integral of a function of T over the part that lies between two fractions of the area, hottest first.
    /// </summary>
    public double Integrate(Func<double, double> function, double from, double to)
    {
        double sum = 0;
        for (int node = 0; node < QuadratureNodes && to > from; node++)
        {
            // Each sample stands in the middle of its share of the area.
            double place = (double.Lerp(from, to, (node + 0.5) / QuadratureNodes) * descending.Length) - 0.5;
            int before = Math.Clamp((int)place, 0, descending.Length - 2);
            sum += function(Temperatures.Between(descending[before], descending[before + 1], Math.Clamp(place - before, 0, 1)));
        }

        return sum * (to - from) / QuadratureNodes;
    }

    /// <summary>The subcritical temperature, equal to the given one but for rounding, that a whole area has; or null.</summary>
    public double? SubcriticalFlatAt(double temperature)
    {
        int run = (int)(SmallestFlat * descending.Length);
        for (int sample = 0; sample + run < descending.Length; sample++)
        {
            double flat = descending[sample];
            if (flat == descending[sample + run] && Math.Abs(flat - temperature) < SameTemperature * flat)
            {
                return flat < Ising.CriticalTemperature ? flat : null;
            }
        }

        return null;
    }
}
