namespace MacroTheory.Model;

/// <summary>
/// The bath's temperature T(u, v), periodic on the unit square, with u = x/Lx and v = y/Ly. It may be infinite.
/// </summary>
public sealed class TemperatureProfile
{
    private readonly Func<double, double, double> temperature;
    private readonly Lazy<(double Minimum, double Maximum)> range;

    private TemperatureProfile(Func<double, double, double> temperature, Func<(double, double)> range)
    {
        this.temperature = temperature;
        this.range = new(range);
    }

    /// <summary>Whether T varies along y.</summary>
    public bool DependsOnY { get; private init; }

    /// <summary>Whether T depends only on the distance r from (u, v) = (1/2, 1/2).</summary>
    public bool IsRadial { get; private init; }

    /// <summary>The lowest temperature.</summary>
    public double Minimum => range.Value.Minimum;

    /// <summary>The highest temperature.</summary>
    public double Maximum => range.Value.Maximum;

    /// <summary>The grid of the samples, if the profile interpolates a table.</summary>
    internal Lattice? Table { get; private init; }

    /// <summary>T = mean + amplitude · sin 2πu.</summary>
    public static TemperatureProfile Sine(double mean, double amplitude) =>
        new((u, _) => mean + (amplitude * double.SinPi(2 * u)), () => Around(mean, amplitude));

    /// <summary>The triangle wave through the sine profile's mean and extremes.</summary>
    public static TemperatureProfile Sawtooth(double mean, double amplitude) => new(
        (u, _) => mean + (4 * amplitude * (u <= 0.25 ? u : u <= 0.75 ? 0.5 - u : u - 1)),
        () => Around(mean, amplitude));

    /// <summary>1/T = betaMean − betaAmplitude · sin 2πu.</summary>
    public static TemperatureProfile InverseSine(double betaMean, double betaAmplitude) => new(
        (u, _) => 1 / (betaMean - (betaAmplitude * double.SinPi(2 * u))),
        () => (1 / (betaMean + Math.Abs(betaAmplitude)), 1 / (betaMean - Math.Abs(betaAmplitude))));

    /// <summary>A hot centre, a cold ring and hot corners: T = mean + amplitude · cos 2πα₁r for α₁r ≤ 1.</summary>
    public static TemperatureProfile MexicanHat(double mean, double amplitude) =>
        Radial(RadialShape.MexicanHat, mean, amplitude);

    /// <summary>A cold centre: T = mean − amplitude · cos 2πα₂r.</summary>
    public static TemperatureProfile Dip(double mean, double amplitude) => Radial(RadialShape.Dip, mean, amplitude);

    /// <summary>The same temperature everywhere.</summary>
    public static TemperatureProfile Uniform(double temperature) =>
        new((_, _) => temperature, () => (temperature, temperature));

    /// <summary>Any T(u), for u in [0, 1).</summary>
    public static TemperatureProfile FromFunction(Func<double, double> temperature) =>
        new((u, _) => temperature(u), () => FunctionRange.Find((u, _) => temperature(u), dependsOnY: false));

    /// <summary>Any T(u, v), for u and v in [0, 1).</summary>
    public static TemperatureProfile FromFunction(Func<double, double, double> temperature) =>
        new(temperature, () => FunctionRange.Find(temperature, dependsOnY: true)) { DependsOnY = true };

    /// <summary>
    /// Periodic linear interpolation between samples on any grid: of T, or of 1/T if a sample is infinite.
    /// A single row gives T(u).
    /// </summary>
    public static TemperatureProfile FromSamples(Field samples)
    {
        int lx = samples.Lattice.Lx, ly = samples.Lattice.Ly;
        bool inverts = samples.Values.Contains(double.PositiveInfinity);
        Func<double, double> convert = inverts ? value => 1 / value : value => value;
        var table = new Field(samples.Lattice, [.. samples.Values.Select(convert)]);
        return new(
            (u, v) => convert(table.Interpolate(u * lx, v * ly)),
            () => (table.Values.Min(convert), table.Values.Max(convert)))
        {
            DependsOnY = !samples.Values.AsSpan(lx).SequenceEqual(samples.Values.AsSpan(..^lx)),
            Table = samples.Lattice,
        };
    }

    /// <summary>The temperature at (u, v), wrapped round periodically.</summary>
    public double At(double u, double v) => temperature(u - Math.Floor(u), v - Math.Floor(v));

    /// <summary>T at u = x/Lx on the line y = 0.</summary>
    public double At(double u) => At(u, 0);

    /// <summary>The temperature at a point in lattice units: a site, or the midpoint of a bond.</summary>
    public double At(Lattice lattice, double x, double y) => At(x / lattice.Lx, y / lattice.Ly);

    /// <summary>The temperature of every site.</summary>
    public Field OnSites(Lattice lattice) => Field.From(lattice, (x, y) => At(lattice, x, y));

    /// <summary>The profile with every temperature multiplied by a positive factor.</summary>
    internal TemperatureProfile Scaled(double factor) => factor == 1
        ? this
        : new((u, v) => factor * temperature(u, v), () => (factor * Minimum, factor * Maximum))
        {
            DependsOnY = DependsOnY,
            IsRadial = IsRadial,
            Table = Table,
        };

    private static (double, double) Around(double mean, double amplitude) =>
        (mean - Math.Abs(amplitude), mean + Math.Abs(amplitude));

    private static TemperatureProfile Radial(RadialShape shape, double mean, double amplitude)
    {
        double first = mean - amplitude, second = mean + (amplitude * shape.Maximum);
        return new(
            (u, v) => mean + (amplitude * shape.At(RadialShape.Radius(u, v))),
            () => (Math.Min(first, second), Math.Max(first, second)))
        {
            DependsOnY = true,
            IsRadial = true,
        };
    }
}
