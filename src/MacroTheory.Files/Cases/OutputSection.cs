namespace MacroTheory.Files.Cases;

/// <summary>Which figures are drawn.</summary>
internal enum FigureChoice
{
    All,

    /// <summary>The handful that answer the command's question.</summary>
    Main,
    None,
}

/// <summary><c>[output]</c>. No result depends on it.</summary>
internal static class OutputSection
{
    public static readonly CaseKey<FigureChoice> FiguresKey =
        CaseKey.Choice<FigureChoice>("output.figures", "The figures to draw: all, the main ones, or none.");
}
