using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Evolution;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Cases;

/// <summary>A case, read and checked: from a file, from TOML text, or built in code. It never changes.</summary>
public sealed class CaseFile
{
    /// <summary>Stands for the file's name in the messages about a case that has no file.</summary>
    private const string Unnamed = "case.toml";

    internal CaseFile(CaseDocument document)
    {
        var reader = new CaseReader(document);
        Document = document;
        Title = reader.Get(SystemSection.Title, Path.GetFileNameWithoutExtension(document.Path));
        Filling = reader.Get(SystemSection.Filling, 0.5);
        Lattice = SystemSection.ReadLattice(reader);
        Temperature = TemperatureSection.Read(reader, Lattice);
        Orientation = Orientation.Of(Lattice, Temperature);
        Prediction = PredictionSection.Read(reader, Temperature);
        Stripes = new StripesSection(reader, Lattice, Temperature, Filling);
        Simulation = SimulationSection.Read(reader, Lattice, Temperature, Filling);
        Evolution = EvolutionSection.Read(reader, TheoryInTime);
        Stability = StabilitySection.Read(reader);
        Check = CheckSection.Read(reader);
        Output = OutputSection.Read(reader);
        Resolved = reader.Resolved;
        if (Orientation.IsTransposed && Simulation.Settings.Start == StartKind.Stripes)
        {
            reader.Warn(
                SimulationSection.StartStripesKey,
                "starts from stripes along x, across the gradient of this T(y). For stripes along y, use simulation.start_file");
        }

        Warnings = reader.Warnings;
        Upright = Orientation.IsTransposed ? Turned() : this;
    }

    /// <summary>The heading of the report and of the figures.</summary>
    public string Title { get; }

    /// <summary>The mean density.</summary>
    public double Filling { get; }

    /// <summary>The lattice.</summary>
    public Lattice Lattice { get; private set; }

    /// <summary>The bath's temperature.</summary>
    public TemperatureProfile Temperature { get; private set; }

    /// <summary>The theories to evaluate.</summary>
    public IReadOnlyList<ClosureModel> Closures => field ??=
        Document.Closures?.Select(closure => closure.Under(Prediction.Acceptance)).ToArray()
        ?? Prediction.Models(Stripes.Diffusivity);

    /// <summary>Sentences about keys that are valid, but may not do what was meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The case as written. Its <see cref="CaseDocument.Error"/> names a key's line.</summary>
    internal CaseDocument Document { get; }

    internal Orientation Orientation { get; private set; }

    /// <summary>
    /// The case as the theory and the checks take it: for a T(y), with the lattice and T transposed. It has the same keys, so
    /// neither a simulation nor an evolution may be run from it.
    /// </summary>
    internal CaseFile Upright { get; private set; }

    internal PredictionSection Prediction { get; }

    internal Dynamics Dynamics => Simulation.Settings.Dynamics;

    internal StripesSection Stripes { get; }

    internal SimulationSection Simulation { get; private set; }

    /// <summary>Null if the case has no such section.</summary>
    internal EvolutionSection? Evolution { get; }

    /// <summary>The model as the theory in time takes it, without the keys of any one run.</summary>
    internal EvolutionSettings TheoryInTime => new(Lattice, Temperature)
    {
        Filling = Filling,
        Dynamics = Dynamics,
        RateFollowsTemperature = Simulation.Settings.RateFollowsTemperature,
        Transport = Prediction.Transport,
    };

    internal StabilitySection Stability { get; }

    internal CheckRules Check { get; }

    internal OutputSection Output { get; }

    internal FigureChoice Figures => Output.Figures;

    internal ResolvedCase Resolved { get; }

    /// <summary>Reads a file, and applies <paramref name="overrides"/> of the form <c>key=value</c>.</summary>
    /// <exception cref="InputException">The file is missing, or a key is unknown or has an unusable value.</exception>
    public static CaseFile Load(string path, params IEnumerable<string> overrides) => new(CaseDocument.Load(path, overrides));

    /// <summary>Reads TOML text as if it were the file at <paramref name="path"/>.</summary>
    /// <exception cref="InputException">A key is unknown or has an unusable value.</exception>
    public static CaseFile Parse(string text, string path = Unnamed) => new(CaseDocument.Parse(text, path));

    /// <summary>A case with any temperature profile. All other keys have their defaults until they are set.</summary>
    /// <exception cref="InputException">The lattice, the temperature or the filling is unusable.</exception>
    public static CaseFile Create(Lattice lattice, TemperatureProfile temperature, double filling)
    {
        CaseEntry[] entries =
        [
            new(SystemSection.Filling.Name, filling, Unnamed),
            new(SystemSection.Lx.Name, (long)lattice.Lx, Unnamed),
            new(SystemSection.Ly.Name, (long)lattice.Ly, Unnamed),
        ];
        return new(new CaseDocument(Unnamed, entries) { Temperature = temperature });
    }

    /// <summary>The case with one key set, as in <c>With("simulation.sweeps", 1e6)</c>.</summary>
    /// <param name="key">Any key of the case file.</param>
    /// <param name="value">A number, text, a member of an enumeration, or a list of these.</param>
    /// <exception cref="InputException">The key is unknown, or the value is unusable.</exception>
    public CaseFile With(string key, object value)
    {
        string name = TomlEntries.Normalize(key);
        CaseKeys.Check(name, Document.Path);
        return new(Document.With(new CaseEntry(name, CaseValue.From(value), Document.Path, IsOverride: true)));
    }

    /// <summary>The case with these closures in place of <c>theory.closures</c>.</summary>
    /// <exception cref="InputException">There is no closure, or two have the same name.</exception>
    public CaseFile WithClosures(params IReadOnlyList<ClosureModel> closures) =>
        closures.Count > 0 && closures.DistinctBy(closure => closure.Name).Count() == closures.Count
            ? new(Document with { Closures = [.. closures] })
            : throw new InputException("A case needs one or more closures, each with a name of its own.");

    private CaseFile Turned()
    {
        var turned = (CaseFile)MemberwiseClone();
        (turned.Lattice, turned.Temperature) = (Orientation.Turn(Lattice), Orientation.Turn(Temperature));
        var settings = Simulation.Settings with { Lattice = turned.Lattice, Temperature = turned.Temperature };
        (turned.Simulation, turned.Orientation, turned.Upright) = (Simulation with { Settings = settings }, default, turned);
        return turned;
    }
}
