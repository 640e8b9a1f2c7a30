using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MacroTheory.Files.Data;
using MacroTheory.Files.Formulas;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Files.Cases;

/// <summary><c>[temperature]</c>: a profile that is positive everywhere, and may be infinite.</summary>
internal static class TemperatureSection
{
    public static readonly CaseKey<Shape> Profile = CaseKey.Choice<Shape>("temperature.profile", "The shape of T(x, y).");

    public static readonly CaseKey<double> Mean =
        CaseKey.PositiveOrInfinite("temperature.mean", "The mean temperature.");

    public static readonly CaseKey<double> Amplitude =
        CaseKey.Number("temperature.amplitude", "How far T swings about its mean.");

    public static readonly CaseKey<double> BetaMean =
        CaseKey.Positive("temperature.beta_mean", "The mean of 1/T, for the inverse-sine profile.");

    public static readonly CaseKey<double> BetaAmplitude =
        CaseKey.Number("temperature.beta_amplitude", "How far 1/T swings about its mean, for the inverse-sine profile.");

    public static readonly CaseKey<string> Expression =
        CaseKey.Text("temperature.formula", "T as a formula in u = x/Lx and v = y/Ly.");

    public static readonly CaseKey<string> Samples = CaseKey.Text("temperature.file", "A file that holds T(x) or T(x, y).");

    public static readonly CaseKey<double> Unit = CaseKey.Choice(
        "temperature.unit",
        "What the case's temperatures are in: paper (J = 1/4, T_c = 0.5673), J (T_c = 2.269) or Tc.",
        ("paper", 1.0),
        ("J", Ising.Coupling),
        ("Tc", Ising.CriticalTemperature));

    internal enum Shape
    {
        Sine,
        Sawtooth,
        InverseSine,
        MexicanHat,
        Dip,
        Uniform,
        Formula,
        File,
    }

    public static TemperatureProfile Read(CaseReader reader, Lattice lattice)
    {
        if (reader.Document.Temperature is { } given)
        {
            return Adopt(reader, lattice, given);
        }

        Shape implied = reader.Has(Expression) ? Shape.Formula
            : reader.Has(Samples) ? Shape.File
            : reader.Has(BetaMean) ? Shape.InverseSine
            : Shape.Sine;
        TemperatureProfile profile = reader.Get(Profile, implied) switch
        {
            Shape.Sine => ReadWave(reader, lattice, TemperatureProfile.Sine),
            Shape.Sawtooth => ReadWave(reader, lattice, TemperatureProfile.Sawtooth),
            Shape.MexicanHat => ReadWave(reader, lattice, TemperatureProfile.MexicanHat),
            Shape.Dip => ReadWave(reader, lattice, TemperatureProfile.Dip),
            Shape.InverseSine => ReadInverseSine(reader),
            Shape.Uniform => TemperatureProfile.Uniform(reader.Require(Mean)),
            Shape.Formula => ReadFormula(reader, lattice),
            _ => ReadSamples(reader, lattice),
        };
        reader.RefuseUnused(Profile, CaseKeys.DeclaredBy(typeof(TemperatureSection)).Except([Unit]));
        return profile.Scaled(ReadUnit(reader));
    }

    /// <summary>
    /// The factor from the case's temperatures to the paper's. The paper's own unit stays out of the resolved case, whose hash
    /// the checkpoints hold: those of cases that name no unit must go on matching.
    /// </summary>
    public static double ReadUnit(CaseReader reader) => reader.GetUnlessDefault(Unit, 1);

    /// <summary>A script's profile is known by the hash of its values, so that checkpoints of another one are refused.</summary>
    private static TemperatureProfile Adopt(CaseReader reader, Lattice lattice, TemperatureProfile profile)
    {
        if (CaseKeys.DeclaredBy(typeof(TemperatureSection)).FirstOrDefault(reader.Has) is { } stray)
        {
            throw reader.Error(stray, "has no effect on a temperature profile that is given in code");
        }

        if (FindFault(profile, lattice, lattice) is { } fault)
        {
            throw new InputException($"The temperature profile makes {fault}; T must be positive everywhere.");
        }

        // The rates use the sites and the midpoints of the bonds.
        double[] values = profile.OnSites(new Lattice(2 * lattice.Lx, profile.DependsOnY ? 2 * lattice.Ly : 1)).Values;
        string hash = Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())));
        reader.Record(Profile.Name, "function");
        reader.Record("temperature.function" + ResolvedCase.HashSuffix, hash);
        return profile;
    }

    private static TemperatureProfile ReadWave(CaseReader reader, Lattice lattice, Func<double, double, TemperatureProfile> make)
    {
        double mean = reader.Require(Mean);
        TemperatureProfile profile = make(mean, reader.Require(Amplitude));
        return IsUsable(profile.Minimum) && IsUsable(profile.Maximum)
            ? profile
            : throw reader.Error(Amplitude, Invariant($"makes {WorstOf(profile, lattice)}; it must be below the mean, {mean}"));
    }

    private static TemperatureProfile ReadInverseSine(CaseReader reader)
    {
        double mean = reader.Require(BetaMean), amplitude = reader.Require(BetaAmplitude);
        double lowest = mean - Math.Abs(amplitude), u = amplitude > 0 ? 0.25 : 0.75;
        return IsUsable(1 / lowest)
            ? TemperatureProfile.InverseSine(mean, amplitude)
            : throw reader.Error(
                BetaAmplitude, Invariant($"makes 1/T = {lowest:G4} at x/Lx = {u}; it must not exceed beta_mean, {mean}"));
    }

    private static TemperatureProfile ReadFormula(CaseReader reader, Lattice lattice)
    {
        Formula formula = reader.RequireFormula(Expression, "u", "v");
        TemperatureProfile profile = formula.UsesSecond
            ? TemperatureProfile.FromFunction(formula.Evaluate)
            : TemperatureProfile.FromFunction(u => formula.Evaluate(u, 0));
        string hint = formula.Text.Contains(CaseValue.Infinity, StringComparison.OrdinalIgnoreCase)
            ? ". Since 0*inf is no number, switch with if(test, inf, T)"
            : "";

        // The simulation uses sites and bond midpoints; the theory uses what lies between them too.
        return FindFault(profile, lattice, lattice) is not null || !IsUsable(profile.Minimum) || !IsUsable(profile.Maximum)
            ? throw reader.Error(Expression, $"makes {WorstOf(profile, lattice)}; T must be positive everywhere{hint}")
            : profile;
    }

    private static TemperatureProfile ReadSamples(CaseReader reader, Lattice lattice)
    {
        Field samples = FieldFile.ReadTemperatures(reader.RequireFile(Samples), lattice);
        int site = Array.FindIndex(samples.Values, temperature => !IsUsable(temperature));
        if (site >= 0)
        {
            (int y, int x) = Math.DivRem(site, samples.Lattice.Lx);
            string fault = Describe(samples.Values[site], x, samples.Lattice.Ly > 1 ? y : null);
            throw reader.Error(Samples, $"holds {fault}; T must be positive everywhere");
        }

        return TemperatureProfile.FromSamples(samples);
    }

    private static bool IsUsable(double temperature) => temperature > 0;

    private static string WorstOf(TemperatureProfile profile, Lattice lattice) =>
        FindFault(profile, lattice, lattice)
        ?? FindFault(profile, lattice, profile.DependsOnY ? new Lattice(512, 512) : new Lattice(1 << 16, 1))
        ?? Invariant($"T = {(IsUsable(profile.Minimum) ? profile.Maximum : profile.Minimum):G4} between the sites");

    /// <summary>The worst unusable temperature on the nodes of <paramref name="grid"/> and halfway between them.</summary>
    private static string? FindFault(TemperatureProfile profile, Lattice lattice, Lattice grid)
    {
        (double Temperature, double U, double V)? worst = null;
        for (int j = 0; j < (profile.DependsOnY ? 2 * grid.Ly : 1); j++)
        {
            for (int i = 0; i < 2 * grid.Lx; i++)
            {
                double u = 0.5 * i / grid.Lx, v = 0.5 * j / grid.Ly, temperature = profile.At(u, v);
                if (!IsUsable(temperature) && (worst is null || temperature < worst.Value.Temperature))
                {
                    worst = (temperature, u, v);
                }
            }
        }

        return worst is var (value, atU, atV)
            ? Describe(value, atU * lattice.Lx, profile.DependsOnY ? atV * lattice.Ly : null)
            : null;
    }

    private static string Describe(double temperature, double x, double? y) =>
        Invariant($"T = {temperature:G4} at x = {x:0.###}") + (y is null ? "" : Invariant($", y = {y:0.###}"));
}
