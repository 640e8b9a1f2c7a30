using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using static System.FormattableString;

namespace MacroTheory.Files.Scans;

/// <summary>A case over every combination in its <c>[scan]</c>, with each point read and checked.</summary>
internal sealed class ScanPlan
{
    private const int MostPoints = 10_000;
    private const string PointsFolder = "points";

    private readonly double? aspectRatio;
    private readonly ResolvedCase options;

    /// <summary>Reads the scan's own keys. The points are made on demand, so that a cluster's task reads only its own.</summary>
    public ScanPlan(CaseDocument document)
    {
        var reader = new CaseReader(document);
        Document = document;
        Axes = ScanAxis.Read(reader);
        aspectRatio = reader.Has(ScanSection.AspectRatio) ? reader.Require(ScanSection.AspectRatio) : null;
        RescaleTo = reader.Has(ScanSection.RescaleTo) ? reader.Require(ScanSection.RescaleTo) : null;
        options = reader.Resolved;
        if (!document.HasSection("scan"))
        {
            throw new InputException(
                $"{document.Path}: there is nothing to scan. Add, say, [scan] and \"lattice.lx\" = [50, 100].");
        }

        if (aspectRatio is not null && Axes.Any(axis => axis.Has(SystemSection.Ly)))
        {
            throw reader.Error(ScanSection.AspectRatio, "fixes lattice.ly, which is scanned too");
        }

        double count = Axes.Aggregate(1.0, (product, axis) => product * axis.Length);
        Count = count <= MostPoints
            ? (int)count
            : throw new InputException(Invariant($"{document.Path}: the scan has {count} points; the limit is {MostPoints}."));
    }

    public CaseDocument Document { get; }

    public IReadOnlyList<ScanAxis> Axes { get; }

    /// <summary>The Ly/Lx to which stripe counts are rescaled, if any.</summary>
    public double? RescaleTo { get; }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    public IReadOnlyList<string> Keys => [.. Axes.SelectMany(axis => axis.Lists).Select(list => list.Name)];

    /// <summary>Whether the points are simulated: the case sets or scans a key of <c>[simulation]</c>.</summary>
    public bool Simulates => Mentions("simulation");

    /// <summary>Whether the theory is evaluated at the points: the case asks for it, or for nothing else.</summary>
    public bool Predicts => Mentions("theory") || !Simulates;

    public static string RelativeFolder(ScanPoint point) => $"{PointsFolder}/{point.Name}";

    public static OutputFolder FolderOf(ScanPoint point, OutputFolder scan) => scan.Subfolder(RelativeFolder(point));

    /// <summary>One point. The last axis varies fastest.</summary>
    public ScanPoint Point(int index)
    {
        CaseDocument point = Document.Without(entry => CaseKeys.Heading(entry.Name) == "scan");
        foreach (ScanAxis axis in Axes.Reverse())
        {
            point = axis.At(index % axis.Length).Aggregate(point, (document, entry) => document.With(entry));
            index /= axis.Length;
        }

        return new ScanPoint(Keys, new CaseFile(aspectRatio is { } ratio ? WithAspectRatio(point, ratio) : point));
    }

    public IReadOnlyList<ScanPoint> Points()
    {
        ScanPoint[] points = [.. Enumerable.Range(0, Count).Select(Point)];
        return points.GroupBy(point => point.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new InputException($"{Document.Path}: the scan has the point {twice.First().Describe(Keys)} twice.")
            : points;
    }

    /// <summary>The plan with a seed for all its points: the case's, or that of the points in the folder, or a new one.</summary>
    public ScanPlan Seeded(OutputFolder folder)
    {
        string seedKey = SimulationSection.SeedKey.Name, points = Path.Combine(folder.Path, PointsFolder);
        if (!Simulates || Document[seedKey] is not null || Keys.Contains(seedKey))
        {
            return this;
        }

        IEnumerable<OutputFolder> others = (Directory.Exists(points) ? Directory.GetDirectories(points) : [])
            .Order(StringComparer.Ordinal)
            .Select(path => folder.Subfolder(Path.GetRelativePath(folder.Path, path)));
        long? stored = Points().Select(point => FolderOf(point, folder)).Concat(others).Append(folder)
            .Select(candidate => new SimulationStore(candidate).ReadSeed())
            .FirstOrDefault(seed => seed is not null);
        return new ScanPlan(Document.With(new CaseEntry(seedKey, stored ?? SimulationStore.DrawSeed(), Document.Path)));
    }

    /// <summary>
    /// The keys that all points share, and under <c>scan</c> the lists of those that they do not. A scanned key also keeps
    /// the value that the case gives it, so that <c>run</c> and <c>scan</c> can share a folder.
    /// </summary>
    public ResolvedCase Resolve()
    {
        HashSet<string> varied = [.. Keys, .. Keys.Select(key => key + ResolvedCase.HashSuffix)];
        ResolvedCase shared;
        try
        {
            shared = new CaseFile(Document).Resolved;
        }
        catch (InputException)
        {
            shared = Point(0).Case.Resolved.Where(
                key => !varied.Contains(key) && (aspectRatio is null || key != SystemSection.Ly.Name));
        }

        var lists =
            Axes.SelectMany(axis => axis.Lists).Select(list => KeyValuePair.Create(CaseKeys.ScanPrefix + list.Name, list.Value));
        return new ResolvedCase([.. shared.Values, .. lists, .. options.Values]);
    }

    private bool Mentions(string heading) => Document.HasSection(heading) || Keys.Any(key => CaseKeys.Heading(key) == heading);

    private CaseDocument WithAspectRatio(CaseDocument point, double ratio)
    {
        int lx = new CaseReader(point).Require(SystemSection.Lx);
        double ly = ratio * lx;
        return Math.Abs(ly - Math.Round(ly)) < 1e-6
            ? point.With(Document[ScanSection.AspectRatio.Name]! with { Name = SystemSection.Ly.Name, Value = Math.Round(ly) })
            : throw Document.Error(
                ScanSection.AspectRatio, Invariant($"makes Ly = {ly:G6} at Lx = {lx}, which is no whole number"));
    }
}
