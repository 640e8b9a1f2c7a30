using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>
/// What a case states about the system, against which the readings of a file are tested. It holds nothing that the theory
/// predicts, or the check of that theory would be circular.
/// </summary>
/// <param name="Lattice">The lattice.</param>
/// <param name="Filling">The mean density, if it is known.</param>
/// <param name="Temperature">The bath's temperature, if it is known.</param>
internal sealed record Evidence(Lattice Lattice, double? Filling = null, TemperatureProfile? Temperature = null)
{
    /// <summary>T is sampled on at most this many sites a side.</summary>
    private const int MostSamples = 256;

    /// <summary>A column of T may be taken half a site away, and rounded to two decimals.</summary>
    private const double ShareOfRange = 0.05, Rounding = 0.005;

    /// <summary>Temperatures are given with J = 1/4, with J = 1, or in units of T_c.</summary>
    private static readonly double[] Units = [1, 4, 1 / Ising.CriticalTemperature];

    private readonly Lazy<NumberFacts[]> temperatures = new(() => TemperaturesOf(Lattice, Temperature));

    /// <summary>Whether T varies along x alone, as the averages over y then do.</summary>
    public bool HasGradientAlongX => Temperature is { DependsOnY: false } && Temperature.Maximum > Temperature.Minimum;

    /// <summary>A profile runs along the gradient, which for a T(y) is along y.</summary>
    public Orientation Orientation { get; } = Temperature is null ? default : Orientation.Of(Lattice, Temperature);

    /// <summary>Whether some numbers have the extremes and the mean of T or 1/T, in whatever order they stand.</summary>
    public bool IsTemperature(NumberFacts numbers) => temperatures.Value.Any(expected =>
    {
        double tolerance = (ShareOfRange * (expected.Max - expected.Min)) + Rounding;
        return Math.Abs(numbers.Min - expected.Min) <= tolerance && Math.Abs(numbers.Max - expected.Max) <= tolerance
            && Math.Abs(numbers.Mean - expected.Mean) <= tolerance;
    });

    private static NumberFacts[] TemperaturesOf(Lattice lattice, TemperatureProfile? profile)
    {
        if (profile is null)
        {
            return [];
        }

        var grid = new Lattice(Math.Min(lattice.Lx, MostSamples), profile.DependsOnY ? Math.Min(lattice.Ly, MostSamples) : 1);
        double[] values = profile.OnSites(grid).Values;
        return
        [
            .. Units.Select(unit => new NumberFacts(values.Select(t => t * unit))),
            .. Units.Select(unit => new NumberFacts(values.Select(t => 1 / (t * unit)))),
        ];
    }
}
