namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>stripes</c> puts into the summary.</summary>
internal sealed record StripesPart(
    IReadOnlyList<SolutionEntry> Stripes,
    IReadOnlyList<MissingShapeEntry> StripesWithoutShape,
    IReadOnlyDictionary<string, ViolationEntry> ViolationScaling);

/// <summary><c>stripes[]</c>.</summary>
internal sealed record SolutionEntry(
    string Closure,
    int Count,
    string Geometry,
    string Folder,
    double ViolationAtColdest,
    double ViolationMax,
    double? StefanResidual,
    double Current,
    double? EntropyProduction,
    double MeanDensity,
    string Method,
    int Iterations,
    int NewtonSteps,
    double Residual,
    double ErrorEstimate,
    double ErrorEstimateRms,
    double SolveSeconds,
    IReadOnlyList<CheckEntry> Checks,
    [property: OmittedIfNull] ShapeEntry? Shape)
{
    /// <summary>Whether the geometry was asked for by its number of stripes.</summary>
    public bool IsCounted => Geometry is not ("unequal" or "custom" or "contour");

    /// <summary>"N = 4", or the name of a geometry that is given otherwise.</summary>
    public string Description => IsCounted ? FormattableString.Invariant($"N = {Count}") : $"the {Geometry} geometry";
}

/// <summary><c>stripes[].shape</c>. Straight stripes have only the first four members.</summary>
internal sealed record ShapeEntry(
    double Length,
    double WidthMax,
    double WidthAtColdest,
    double PlateauDensity,
    [property: OmittedIfNull] double? Dip = null,
    [property: OmittedIfNull] IReadOnlyList<double>? Tips = null,
    [property: OmittedIfNull] IReadOnlyList<double>? Wandering = null,
    [property: OmittedIfNull] double? OutlineError = null,
    [property: OmittedIfNull] double? PlateauDensityError = null,
    [property: OmittedIfNull] string? InterfaceModel = null,
    [property: OmittedIfNull] string? Theory = null);

/// <summary><c>stripes_without_shape[]</c>.</summary>
internal sealed record MissingShapeEntry(string Closure, int Count, string Obstacle, string Reason);

/// <summary><c>violation_scaling.&lt;closure&gt;</c>.</summary>
internal sealed record ViolationEntry(
    double? Exponent, double? ExponentAtColdest, int? FittedFrom, double? Tolerance, int? SmallestCount);
