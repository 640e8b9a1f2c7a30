namespace MacroTheory.Files.Output;

/// <summary>Names in an output folder that a command reserves before it starts.</summary>
internal static class OutputNames
{
    public const string Report = "report.html";

    /// <summary>The files of <c>eos</c> or <c>transport</c>, which have no summary.</summary>
    public static IReadOnlyList<string> OfTable(string name) =>
        name == "transport" ? ["transport.csv", "transport.png", "transport.json"] : [$"{name}.csv", $"{name}.png"];

    /// <summary>The companions of a table's figure, its caption first.</summary>
    public static IReadOnlyList<string> BesideFigure(string name) =>
        [$"figures/{name}.txt", $"figures/{name}.svg", $"figures/{name}.pdf", $"figures/{name}.csv"];
}
