using MacroTheory.Measurements;

namespace MacroTheory.Files.Cases;

/// <summary><c>[measurements]</c>: the constants of the paper's protocols.</summary>
internal static class MeasurementsSection
{
    public static readonly CaseKey<int> Snapshots =
        CaseKey.Integer("measurements.snapshots", "How many snapshots are kept for the strip of pictures.", 0, 10_000);

    public static readonly CaseKey<SnapshotSpacing> Spacing = CaseKey.Choice(
        "measurements.snapshot_spacing",
        "Whether snapshots are taken in equal ratios of time or in equal steps.",
        ("log", SnapshotSpacing.Logarithmic),
        ("linear", SnapshotSpacing.Linear),
        ("logarithmic", SnapshotSpacing.Logarithmic));

    public static readonly CaseKey<int> SeriesPoints = CaseKey.Integer(
        "measurements.series_points", "At how many times the energy and the stripe count are recorded.", 1, 100_000);

    public static readonly CaseKey<int> WindowSamples = CaseKey.Integer(
        "measurements.window_samples", "How many configurations give the stripe count and the structure factor.", 1, 1000);

    public static readonly CaseKey<(double From, double To)> StripeRegion =
        new("measurements.stripe_region", "The range of x/Lx in which stripes are counted, if not the cold half.", ParseRegion)
        {
            Resolve = region => new object[] { region.From, region.To },
        };

    public static readonly CaseKey<int> StripeMinSize =
        CaseKey.Integer("measurements.stripe_min_size", "A cluster of fewer particles is no stripe.", 1, int.MaxValue);

    public static readonly CaseKey<double> ProbePosition = CaseKey.Number(
        "measurements.probe_position", "The column x/Lx on which the stripe current and the dense rows are taken.", 0, 1);

    public static readonly CaseKey<double> DeepFraction = CaseKey.Positive(
        "measurements.deep_fraction", "The fraction of that column that counts as deep inside a stripe.", maximum: 1);

    public static readonly CaseKey<long> FormulaInterval = CaseKey.LongInteger(
        "measurements.formula_interval",
        "The sweeps between evaluations of the microscopic current formula; 0 keeps their cost to a few percent.",
        0,
        1_000_000_000);

    public static MeasurementProtocol Read(CaseReader reader)
    {
        var defaults = new MeasurementProtocol();
        var protocol = new MeasurementProtocol
        {
            Snapshots = reader.Get(Snapshots, defaults.Snapshots),
            SnapshotSpacing = reader.Get(Spacing, defaults.SnapshotSpacing),
            SeriesPoints = reader.Get(SeriesPoints, defaults.SeriesPoints),
            WindowSamples = reader.Get(WindowSamples, defaults.WindowSamples),
            StripeMinSize = reader.Get(StripeMinSize, defaults.StripeMinSize),
            ProbePosition = reader.Get(ProbePosition, defaults.ProbePosition),
            DeepFraction = reader.Get(DeepFraction, defaults.DeepFraction),
            FormulaInterval = reader.Get(FormulaInterval, defaults.FormulaInterval),
        };

        // The default is recorded even where the cold zone overrides it, because stored runs have it in their fingerprints.
        var region = reader.Get(StripeRegion, defaults.StripeRegion);
        return reader.Has(StripeRegion) ? protocol with { StripeRegion = region } : protocol;
    }

    private static (double, double) ParseRegion(object value) =>
        Array.ConvertAll(CaseValue.ToList(value), bound => CaseValue.ToNumber(bound, 0, 1)) is [var from, var to] && from < to
            ? (from, to)
            : throw new FormatException("must be [from, to], with from below to");
}
