namespace MacroTheory.Files.Output;

/// <summary>
/// The names that a command is known to need before it starts, so that it can refuse a folder where one is the user's. The
/// lists need not be complete: a file in the way of any other result is renamed.
/// </summary>
internal static class OutputNames
{
    public const string Report = "report.html";

    private static readonly Dictionary<string, string[]> ByPart = new()
    {
        [OutputPart.Prediction.Name] = ["prediction-fick.csv", "prediction-thermodiffusion.csv", "prediction.png"],
        [OutputPart.Stripes.Name] = ["violation.csv", "violation.png", "stripe-profiles.png"],
        [OutputPart.Simulation.Name] =
        [
            "profile.csv", "series.csv", "structure-factor.csv", "stripe-current.csv", "dense-rows.csv", "snapshots.csv",
            "realizations.csv", "density.npy", "density-error.npy", "jx.npy", "jy.npy", "heat.npy", "structure-factor.npy",
            "snapshots.npy", "final.npy", "profile.png", "density.png", "series.png", "snapshots.png",
        ],
        [OutputPart.Check.Name] = ["overlay.png", "overlay-mu.png"],
        [OutputPart.Scan.Name] = ["scan.csv", "exponents.csv"],
    };

    public static IReadOnlyList<string> Of(OutputPart part) => ByPart.GetValueOrDefault(part.Name, []);

    /// <summary>The files of <c>eos</c> or <c>transport</c>, which have no summary.</summary>
    public static IReadOnlyList<string> OfTable(string name) =>
        name == "transport" ? ["transport.csv", "transport.png", "transport.json"] : [$"{name}.csv", $"{name}.png"];

    /// <summary>The companions of a table's figure, its caption first.</summary>
    public static IReadOnlyList<string> BesideFigure(string name) =>
        [$"figures/{name}.txt", $"figures/{name}.svg", $"figures/{name}.pdf", $"figures/{name}.csv"];
}
