using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

/// <summary>A case, read and checked.</summary>
internal sealed class CaseFile
{
    public CaseFile(CaseDocument document)
    {
        var reader = new CaseReader(document);
        Document = document;
        Title = reader.Get(SystemSection.Title, Name);
        Filling = reader.Get(SystemSection.Filling, 0.5);
        Lattice = SystemSection.ReadLattice(reader);
        Temperature = TemperatureSection.Read(reader, Lattice);
        Prediction = PredictionSection.Read(reader, Temperature);
        Stripes = new StripesSection(reader, Lattice, Temperature, Filling);
        Simulation = SimulationSection.Read(reader, Lattice, Temperature, Filling);
        Check = CheckSection.Read(reader);
        Resolved = reader.Resolved;
        Warnings = reader.Warnings;
    }

    /// <summary>The case as written. Its <see cref="CaseDocument.Error"/> names a key's line.</summary>
    public CaseDocument Document { get; }

    /// <summary>The file's name without its extension.</summary>
    public string Name => Path.GetFileNameWithoutExtension(Document.Path);

    public string Title { get; }

    public double Filling { get; }

    public Lattice Lattice { get; }

    public TemperatureProfile Temperature { get; }

    public PredictionSection Prediction { get; }

    /// <summary>What the theory predicts for the case, solved on first use.</summary>
    public IReadOnlyList<Prediction> Predictions =>
        field ??= Prediction.Solve(Temperature, Filling, Simulation.Settings.Dynamics);

    public StripesSection Stripes { get; }

    public SimulationSection Simulation { get; }

    public CheckRules Check { get; }

    public ResolvedCase Resolved { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a file, and applies <paramref name="overrides"/> of the form <c>key=value</c>.</summary>
    public static CaseFile Load(string path, params IEnumerable<string> overrides) => new(CaseDocument.Load(path, overrides));

    /// <summary>Reads TOML text as if it were the file at <paramref name="path"/>.</summary>
    public static CaseFile Parse(string text, string path = "case.toml") => new(CaseDocument.Parse(text, path));

    /// <summary>The case with one key set to a <see cref="CaseValue"/>.</summary>
    public CaseFile With(CaseKey key, object value) =>
        new(Document.With(new CaseEntry(key.Name, value, Document.Path, IsOverride: true)));
}
