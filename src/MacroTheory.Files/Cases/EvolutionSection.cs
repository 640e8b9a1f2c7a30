using MacroTheory.Evolution;
using MacroTheory.Files.Data;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Files.Cases;

/// <summary><c>[evolution]</c>.</summary>
/// <param name="Settings">What to evolve.</param>
/// <param name="Realizations">The number of independent runs.</param>
/// <param name="CheckpointInterval">The time between checkpoints.</param>
internal sealed record EvolutionSection(EvolutionSettings Settings, int Realizations, TimeSpan CheckpointInterval)
{
    public const string Heading = "evolution";

    public static readonly CaseKey<long> SweepsKey = CaseKey.LongInteger(
        "evolution.sweeps", "The length of the evolution. If absent, it runs until it is steady.", 1, 1_000_000_000_000);

    public static readonly CaseKey<double> SpacingKey = CaseKey.Number(
        "evolution.spacing",
        "The sites to a cell along each axis. If absent, it is chosen for the case.",
        EvolutionSettings.FinestSpacing,
        SystemSection.LongestSide);

    public static readonly CaseKey<long> SeedKey = CaseKey.LongInteger(
        "evolution.seed", "Fixes the noise of the start. If absent, one is drawn and recorded.", long.MinValue, long.MaxValue);

    public static readonly CaseKey<int> RealizationsKey =
        CaseKey.Integer("evolution.realizations", "The number of independent runs.", 1, 100_000);

    public static readonly CaseKey<EvolutionStart> StartKey =
        CaseKey.Choice<EvolutionStart>("evolution.start", "The first density; \"random\" is a quench.");

    public static readonly CaseKey<int> StartStripesKey =
        CaseKey.Integer("evolution.start_stripes", "The number of stripes to start from.", 1, SystemSection.LongestSide);

    public static readonly CaseKey<string> StartFileKey =
        CaseKey.Text("evolution.start_file", "A file with the configuration or the density to start from.");

    public static readonly CaseKey<double> CheckpointSecondsKey =
        CaseKey.Positive("evolution.checkpoint_seconds", "The time between checkpoints.", maximum: 1e6);

    /// <summary>A density that was stored in single precision has its mean only to this.</summary>
    private const double FillingSlack = 1e-6;

    /// <summary>
    /// Reads the keys over the settings that describe the model. A case without the section gets none of its keys.
    /// </summary>
    public static EvolutionSection? Read(CaseReader reader, EvolutionSettings model)
    {
        if (!reader.Document.HasSection(Heading))
        {
            return null;
        }

        EvolutionSettings settings = model with
        {
            Sweeps = reader.Has(SweepsKey) ? reader.Require(SweepsKey) : null,
            Spacing = reader.Has(SpacingKey) ? reader.Require(SpacingKey) : null,
            Seed = reader.Has(SeedKey) ? reader.Require(SeedKey) : 0,
        };
        return new(
            ReadStart(reader, settings),
            reader.Get(RealizationsKey, 1),
            TimeSpan.FromSeconds(reader.Get(CheckpointSecondsKey, 60)));
    }

    /// <summary>Refuses a system that the theory in time cannot follow, though other commands can.</summary>
    public static void Validate(EvolutionSettings settings, CaseDocument document, CaseKey spacingKey)
    {
        const int Fewest = EvolutionSettings.FewestCells;
        int side = Math.Min(settings.Lattice.Lx, settings.Lattice.Ly);
        if (settings.Filling is 0 or 1)
        {
            throw document.Error(SystemSection.Filling, "leaves nothing that could move; it must lie between 0 and 1");
        }

        if (side / (settings.Spacing ?? 1) < Fewest)
        {
            throw settings.Spacing is null
                ? new InputException($"{document.Path}: an evolution needs {Fewest} sites a side, not {side}.")
                : document.Error(spacingKey, $"leaves fewer than {Fewest} cells along a side of {side} sites");
        }

        if (settings.Temperature.Minimum < EvolutionSettings.ColdestTemperature)
        {
            throw new InputException(Invariant($"{document.Path}: T falls to {settings.Temperature.Minimum:G3}, with J = 1/4. ")
                + Invariant($"An evolution needs T ≥ {EvolutionSettings.ColdestTemperature}, since colder phases are frozen."));
        }
    }

    private static EvolutionSettings ReadStart(CaseReader reader, EvolutionSettings settings)
    {
        EvolutionStart implied = reader.Has(StartStripesKey) ? EvolutionStart.Stripes
            : reader.Has(StartFileKey) ? EvolutionStart.File
            : EvolutionStart.Random;
        settings = reader.Get(StartKey, implied) switch
        {
            EvolutionStart.Stripes =>
                settings with { Start = EvolutionStart.Stripes, StartStripes = ReadStripes(reader, settings) },
            EvolutionStart.File => settings with { Start = EvolutionStart.File, StartDensity = ReadDensity(reader, settings) },
            var other => settings with { Start = other },
        };
        reader.RefuseUnused(StartKey, StartStripesKey, StartFileKey);
        return settings;
    }

    private static int ReadStripes(CaseReader reader, EvolutionSettings settings)
    {
        int count = reader.Get(StartStripesKey, 1), rows = (int)(settings.Lattice.Ly / (settings.Spacing ?? 1));
        return 2 * count <= rows
            ? count
            : throw reader.Error(StartStripesKey, $"is more stripes than {rows} rows of cells hold: at most {rows / 2}");
    }

    private static Field ReadDensity(CaseReader reader, EvolutionSettings settings)
    {
        Field density = ReadField(reader.RequireFile(StartFileKey), settings.Lattice);
        var (lowest, highest, mean) = (density.Values.Min(), density.Values.Max(), density.Values.Average());
        if (lowest < 0 || highest > 1)
        {
            throw reader.Error(StartFileKey, Invariant(
                $"holds values from {lowest:G4} to {highest:G4}; it must be a density from 0 to 1, or a whole configuration"));
        }

        // A configuration has a whole number of particles.
        return Math.Abs(mean - settings.Filling) <= FillingSlack + (0.5 / settings.Lattice.Sites)
            ? density
            : throw reader.Error(StartFileKey, Invariant($"has another mean density than the filling; set filling = {mean:G7}"));
    }

    /// <summary>Whatever a simulation can start from, or else a field on any grid.</summary>
    private static Field ReadField(string path, Lattice lattice)
    {
        try
        {
            return FieldFile.ReadConfiguration(path, lattice).ToField();
        }
        catch (InputException)
        {
            return FieldFile.Read(path, lattice);
        }
    }
}
