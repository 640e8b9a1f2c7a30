using MacroTheory.Files.Data;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using static System.FormattableString;

namespace MacroTheory.Files.Cases;

/// <summary><c>[simulation]</c>.</summary>
/// <param name="Settings">What to simulate. Its seed means nothing unless <paramref name="HasSeed"/>.</param>
/// <param name="HasSeed">Whether the case fixes the seed.</param>
/// <param name="Realizations">The number of independent runs.</param>
/// <param name="CheckpointInterval">The time between checkpoints.</param>
/// <param name="IsRequested">Whether the case sets any key of the section.</param>
internal sealed record SimulationSection(
    SimulationSettings Settings, bool HasSeed, int Realizations, TimeSpan CheckpointInterval, bool IsRequested)
{
    public static readonly CaseKey<long> SweepsKey = CaseKey.LongInteger(
        "simulation.sweeps", "The length of the run; a sweep is one attempt per particle.", 1, 1_000_000_000_000);

    public static readonly CaseKey<double> AverageLastKey =
        CaseKey.Positive("simulation.average_last", "The fraction of the run, at its end, that is averaged.", maximum: 1);

    public static readonly CaseKey<long> SeedKey = CaseKey.LongInteger(
        "simulation.seed", "Fixes every trajectory. If absent, one is drawn and recorded.", long.MinValue, long.MaxValue);

    public static readonly CaseKey<int> RealizationsKey =
        CaseKey.Integer("simulation.realizations", "The number of independent runs.", 1, 100_000);

    public static readonly CaseKey<EngineKind> EngineKey =
        CaseKey.Choice<EngineKind>("simulation.engine", "The Monte-Carlo algorithm.");

    public static readonly CaseKey<Dynamics> DynamicsKey =
        CaseKey.Choice<Dynamics>("simulation.dynamics", "Which energy change enters the exchange rate.");

    public static readonly CaseKey<AcceptanceRule> AcceptanceKey =
        CaseKey.Choice<AcceptanceRule>("simulation.acceptance", "The rule by which an attempted exchange is accepted.");

    public static readonly CaseKey<bool> RateKey = CaseKey.Choice(
        "simulation.rate",
        "Whether the rate's prefactor is constant or proportional to T.",
        ("constant", false),
        ("temperature", true));

    public static readonly CaseKey<StartKind> StartKey =
        CaseKey.Choice<StartKind>("simulation.start", "The first configuration.");

    public static readonly CaseKey<int> StartStripesKey =
        CaseKey.Integer("simulation.start_stripes", "The number of stripes to start from.", 1, SystemSection.LongestSide);

    public static readonly CaseKey<string> StartFileKey =
        CaseKey.Text("simulation.start_file", "A file with the configuration to start from, as 0/1 or ±1.");

    public static readonly CaseKey<double> CheckpointSecondsKey =
        CaseKey.Positive("simulation.checkpoint_seconds", "The time between checkpoints.", maximum: 1e6);

    public static SimulationSection Read(CaseReader reader, Lattice lattice, TemperatureProfile temperature, double filling)
    {
        var defaults = new SimulationSettings(lattice, temperature);
        SimulationSettings settings = defaults with
        {
            Filling = filling,
            Sweeps = reader.Get(SweepsKey, defaults.Sweeps),
            AverageLast = reader.Get(AverageLastKey, defaults.AverageLast),
            Seed = reader.Has(SeedKey) ? reader.Require(SeedKey) : 0,
            Engine = reader.Get(EngineKey, defaults.Engine),
            Dynamics = reader.Get(DynamicsKey, defaults.Dynamics),
            Acceptance = ReadAcceptance(reader),
            RateFollowsTemperature = reader.Get(RateKey, defaults.RateFollowsTemperature),
        };
        if (settings.RateFollowsTemperature && double.IsInfinity(temperature.Maximum))
        {
            throw reader.Error(RateKey, "needs a finite T everywhere, since it multiplies each rate by T/T_max");
        }

        return new SimulationSection(
            ReadStart(reader, settings) with { Protocol = MeasurementsSection.Read(reader) },
            reader.Has(SeedKey),
            reader.Get(RealizationsKey, 1),
            TimeSpan.FromSeconds(reader.Get(CheckpointSecondsKey, 60)),
            reader.Document.HasSection("simulation"));
    }

    /// <summary>The rule belongs to the model, so the theory reads it too.</summary>
    public static AcceptanceRule ReadAcceptance(CaseReader reader) =>
        reader.GetUnlessDefault(AcceptanceKey, AcceptanceRule.HeatBath);

    private static SimulationSettings ReadStart(CaseReader reader, SimulationSettings settings)
    {
        StartKind implied = reader.Has(StartStripesKey) ? StartKind.Stripes
            : reader.Has(StartFileKey) ? StartKind.File
            : StartKind.Random;
        settings = reader.Get(StartKey, implied) switch
        {
            StartKind.Stripes =>
                settings with { Start = StartKind.Stripes, StartStripes = ReadStripes(reader, settings.Lattice) },
            StartKind.File => settings with { Start = StartKind.File, StartConfiguration = ReadConfiguration(reader, settings) },
            var other => settings with { Start = other },
        };
        reader.RefuseUnused(StartKey, StartStripesKey, StartFileKey);
        return settings;
    }

    private static int ReadStripes(CaseReader reader, Lattice lattice) =>
        reader.Get(StartStripesKey, 1) is var count && 2 * count <= lattice.Ly
            ? count
            : throw reader.Error(StartStripesKey, $"is more stripes than {lattice.Ly} rows hold: at most {lattice.Ly / 2}");

    private static Configuration ReadConfiguration(CaseReader reader, SimulationSettings settings)
    {
        Configuration start = FieldFile.ReadConfiguration(reader.RequireFile(StartFileKey), settings.Lattice);
        double filling = (double)start.Particles / settings.Lattice.Sites;
        return start.Particles == settings.Particles ? start : throw reader.Error(
            StartFileKey,
            Invariant($"holds {start.Particles} particles, but the filling makes {settings.Particles}; set filling = {filling}"));
    }
}
