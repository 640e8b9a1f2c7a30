namespace MacroTheory.Files.Cases;

/// <summary><c>[scan]</c>: lists of values for any other keys, and how to combine them.</summary>
internal static class ScanSection
{
    public static readonly CaseKey<double> AspectRatio =
        CaseKey.Positive("scan.aspect_ratio", "Sets Ly to this multiple of Lx at every point.");

    public static readonly CaseKey<double> RescaleTo =
        CaseKey.Positive("scan.rescale_to_aspect_ratio", "Also reports stripe counts rescaled to this Ly/Lx.");

    public static readonly CaseKey<IReadOnlyList<string>> Together =
        CaseKey.Text("scan.together", "Scanned keys whose lists are run side by side, not in every combination.").List();
}
