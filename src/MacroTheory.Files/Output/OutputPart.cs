using MacroTheory.Files.Cases;

namespace MacroTheory.Files.Output;

/// <summary>One command's share of an output folder, and the keys of the case that its results depend on.</summary>
/// <param name="Name">Its name in the summary's list of parts.</param>
/// <param name="Reads">Picks the keys that the command takes from the case that it is given.</param>
internal sealed record OutputPart(string Name, Func<string, bool> Reads)
{
    public static OutputPart Prediction { get; } = new("prediction", key => IsModel(key) || (IsTheory(key) && !IsPde(key)));

    public static OutputPart Stripes { get; } = new("stripes", key => IsModel(key) || IsTheory(key)
        || key == MeasurementsSection.ProbePosition.Name || key == MeasurementsSection.DeepFraction.Name);

    public static OutputPart Simulation { get; } = new("simulation", key => IsModel(key)
        || (CaseKeys.Heading(key) is "simulation" or "measurements" && key != SimulationSection.CheckpointSecondsKey.Name));

    public static OutputPart Check { get; } = new("check", key => Prediction.Reads(key) || CaseKeys.Heading(key) == "check"
        || key == StripesSection.InterfaceModelKey.Name
        || key.StartsWith(StripesSection.DiffusivityKey.Name, StringComparison.Ordinal))
    {
        BuildsOn = Simulation,
    };

    public static OutputPart Scan { get; } = new("scan", key => Simulation.Reads(key) || IsTheory(key) || IsScan(key));

    public static IReadOnlyList<OutputPart> All { get; } = [Prediction, Stripes, Simulation, Check, Scan];

    /// <summary>The part whose stored results this one uses, whatever the case now says about them.</summary>
    public OutputPart? BuildsOn { get; private init; }

    public bool DependsOn(string key) => Reads(key) || BuildsOn?.Reads(key) == true;

    private static bool IsModel(string key) => CaseKeys.Heading(key) is "lattice" or "temperature"
        || key == SystemSection.Filling.Name
        || key == SimulationSection.DynamicsKey.Name
        || key == SimulationSection.RateKey.Name;

    private static bool IsTheory(string key) => CaseKeys.Heading(key) == "theory";

    private static bool IsScan(string key) => CaseKeys.Heading(key) == "scan";

    private static bool IsPde(string key) =>
        CaseKeys.DeclaredBy(typeof(StripesSection)).Any(pde => key == pde.Name || key == pde.Name + ResolvedCase.HashSuffix);
}
