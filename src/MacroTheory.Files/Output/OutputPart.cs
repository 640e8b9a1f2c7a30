using MacroTheory.Files.Cases;

namespace MacroTheory.Files.Output;

/// <summary>One command's share of an output folder: its names, its files, and the keys of the case that outdate them.</summary>
/// <param name="Name">Its name in the summary's list of parts.</param>
/// <param name="Command">The command that writes it.</param>
/// <param name="Reads">Picks the keys that the command takes from the case that it is given.</param>
/// <param name="Files">
/// The names that it is known to need before it starts, so that it can refuse a folder where one is the user's. The list need not
/// be complete: a file in the way of any other result is renamed.
/// </param>
internal sealed record OutputPart(string Name, string Command, Func<string, bool> Reads, params IReadOnlyList<string> Files)
{
    public static OutputPart Prediction { get; } = new(
        "prediction",
        "predict",
        key => IsModel(key) || (IsTheory(key) && !IsPde(key)),
        ["prediction-fick.csv", "prediction-thermodiffusion.csv", "prediction.png"]);

    public static OutputPart Stripes { get; } = new(
        "stripes",
        "stripes",
        key => IsModel(key) || IsTheory(key)
            || key == MeasurementsSection.ProbePosition.Name || key == MeasurementsSection.DeepFraction.Name,
        ["violation.csv", "violation.png", "stripe-profiles.png"]);

    public static OutputPart Stability { get; } = new(
        "stability",
        "stability",
        key => IsModel(key) || IsTransport(key) || CaseKeys.Heading(key) == "stability",
        ["stability.csv", "stability.png"]);

    public static OutputPart Simulation { get; } = new(
        "simulation",
        "simulate",
        key => IsModel(key) || IsOfRun("simulation", key) || CaseKeys.Heading(key) == "measurements",
        [
            "profile.csv", "series.csv", "structure-factor.csv", "stripe-current.csv", "dense-rows.csv", "snapshots.csv",
            "realizations.csv", "density.npy", "density-error.npy", "jx.npy", "jy.npy", "heat.npy", "structure-factor.npy",
            "snapshots.npy", "final.npy", "profile.png", "density.png", "series.png", "snapshots.png",
        ]);

    public static OutputPart Evolution { get; } = new(
        "evolution",
        "evolve",
        key => IsModel(key) || IsTransport(key) || IsOfRun("evolution", key),
        ["evolution/rho.npy", "evolution/mu.npy", "evolution/profile.csv", "evolution/series.csv"]);

    public static OutputPart Check { get; } = new(
        "check",
        "check",
        key => Prediction.Reads(key) || CaseKeys.Heading(key) == "check" || key == StripesSection.InterfaceModelKey.Name
            || key.StartsWith(StripesSection.DiffusivityKey.Name, StringComparison.Ordinal),
        ["overlay.png", "overlay-mu.png"])
    {
        BuildsOn = [Simulation, Evolution],
    };

    public static OutputPart Scan { get; } = new(
        "scan",
        "scan",
        key => Simulation.Reads(key) || Evolution.Reads(key) || IsTheory(key) || CaseKeys.Heading(key) == "scan",
        ["scan.csv", "exponents.csv"]);

    /// <summary>
    /// In the order of the summary. A later part says more than an earlier one, so a report opens with the last.
    /// </summary>
    public static IReadOnlyList<OutputPart> All { get; } = [Prediction, Stripes, Stability, Simulation, Evolution, Check, Scan];

    /// <summary>The parts whose stored results this one uses, whatever the case now says about them.</summary>
    private IReadOnlyList<OutputPart> BuildsOn { get; init; } = [];

    public bool DependsOn(string key) => Reads(key) || BuildsOn.Any(part => part.Reads(key));

    private static bool IsModel(string key) => CaseKeys.Heading(key) is "lattice" or "temperature"
        || key == SystemSection.Filling.Name
        || key == SimulationSection.DynamicsKey.Name
        || key == SimulationSection.AcceptanceKey.Name
        || key == SimulationSection.RateKey.Name;

    private static bool IsTheory(string key) => CaseKeys.Heading(key) == "theory";

    private static bool IsTransport(string key) => key.StartsWith(PredictionSection.TransportKey.Name, StringComparison.Ordinal);

    private static bool IsOfRun(string section, string key) =>
        CaseKeys.Heading(key) == section && key != $"{section}.checkpoint_seconds";

    /// <summary>Whether it is a key of the PDE, or an entry that goes with one, such as the hash of its file.</summary>
    private static bool IsPde(string key) => CaseKeys.DeclaredBy(typeof(StripesSection))
        .Any(pde => key == pde.Name || key.StartsWith($"{pde.Name}_", StringComparison.Ordinal));
}
