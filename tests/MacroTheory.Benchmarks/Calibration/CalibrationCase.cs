using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Benchmarks.Calibration;

/// <summary>A system whose runs are right cases: each lasts several times as long as its stripes take to settle.</summary>
/// <param name="Name">The name of its folder.</param>
/// <param name="Lattice">Two periods along y suffice, and the folded engine's cost goes by Ly.</param>
/// <param name="Temperature">The mean and the amplitude of T.</param>
/// <param name="Filling">The mean density.</param>
/// <param name="Sweeps">The length of a run.</param>
/// <param name="Runs">The number of independent runs.</param>
internal sealed record CalibrationCase(
    string Name, Lattice Lattice, (double Mean, double Amplitude) Temperature, double Filling, double Sweeps, int Runs)
{
    /// <summary>The snapshots that each run keeps, so that they can also be judged as a user's file would be.</summary>
    private const int Frames = 300;

    /// <summary>From this size on, a cold plateau should tell a T that is 5% off.</summary>
    private const int LargeLx = 160;

    /// <summary>Cases with stripes, with a zone near T_c, and with one phase.</summary>
    public static IReadOnlyList<CalibrationCase> General { get; } =
    [
        new("cold-160", new(160, 64), (0.4, 0.2), 0.8, 3e7, 4),
        new("warm-160", new(160, 72), (0.42, 0.12), 0.7, 1e7, 4),
        new("cold-128", new(128, 64), (0.4, 0.2), 0.8, 2e7, 2),
        new("critical-128", new(128, 64), (0.633, 0.1), 0.8, 3e6, 4) { Stripes = null },
        new("hot-64", new(64, 64), (0.8, 0.2), 0.9, 1e6, 4) { Stripes = null },
        new("dilute-192", new(192, 80), (0.45, 0.15), 0.25, 1e7, 4),
        new("sawtooth-160", new(160, 72), (0.44, 0.16), 0.75, 1e7, 3) { Profile = "sawtooth" },
        new("warm-100", new(100, 56), (0.42, 0.12), 0.75, 6e6, 4),
        new("half-128", new(128, 64), (0.42, 0.12), 0.5, 3e6, 4),
        new("critical-96", new(96, 64), (0.62, 0.15), 0.85, 3e6, 4) { Stripes = null },
        new("hot-96", new(96, 48), (1, 0.3), 0.7, 1e6, 4) { Stripes = null },
        new("steep-256", new(256, 88), (0.45, 0.2), 0.8, 2e7, 2),
        new("cold-200", new(200, 80), (0.4, 0.2), 0.8, 3e7, 2),
    ];

    /// <summary>Cases whose T stays near T_c, where only the thermometer and the profile can be tested.</summary>
    public static IReadOnlyList<CalibrationCase> NearCritical { get; } =
    [
        new("across-96", new(96, 64), (0.57, 0.05), 0.6, 4e6, 4) { Stripes = null },
        new("across-half-80", new(80, 64), (0.567, 0.08), 0.5, 3e6, 4) { Stripes = null },
        new("above-128", new(128, 48), (0.6, 0.08), 0.75, 5e6, 4) { Stripes = null },
    ];

    /// <summary>The number of stripes to start from; null for white noise.</summary>
    public int? Stripes { get; init; } = 2;

    public string Profile { get; init; } = "sine";

    /// <summary>Whether the case is one of those that are also judged against mistakes.</summary>
    public bool HasLargeDumbbells => Lattice.Lx >= LargeLx && Stripes is not null && Filling != 0.5;

    /// <summary>A sine for a sawtooth, and a sawtooth for a sine.</summary>
    public CalibrationCase OtherProfile => this with { Profile = Profile == "sine" ? "sawtooth" : "sine" };

    /// <summary>The case that describes the runs rightly.</summary>
    public CaseFile Right => Scaled(1);

    /// <summary>The case with every T multiplied by a factor.</summary>
    public CaseFile Scaled(double factor) => Complete(CaseFile.Parse(FormattableString.Invariant($$"""
        filling = {{Filling}}
        lattice = { lx = {{Lattice.Lx}}, ly = {{Lattice.Ly}} }
        temperature.profile = "{{Profile}}"
        temperature.mean = {{factor * Temperature.Mean}}
        temperature.amplitude = {{factor * Temperature.Amplitude}}
        """)));

    /// <summary>A case to simulate in which the bonds along y have their ΔE multiplied by a factor.</summary>
    public CaseFile WithBrokenRate(double factor)
    {
        var bath = Right.Temperature;
        return Complete(CaseFile.Create(Lattice, TemperatureProfile.FromFunction(OnBond), Filling));

        // A bond along y has its midpoint between two rows.
        double OnBond(double u, double v) =>
            Math.Abs(Math.IEEERemainder(v * Lattice.Ly, 1)) > 0.25 ? bath.At(u) / factor : bath.At(u);
    }

    private CaseFile Complete(CaseFile system)
    {
        var complete = system
            .With("theory.closures", "thermodiffusion")
            .With("simulation.sweeps", Sweeps)
            .With("simulation.average_last", 0.8)
            .With("simulation.seed", 1)
            .With("measurements.window_samples", Frames)
            .With("simulation.realizations", Runs);
        return Stripes is { } count ? complete.With("simulation.start_stripes", count) : complete;
    }
}
