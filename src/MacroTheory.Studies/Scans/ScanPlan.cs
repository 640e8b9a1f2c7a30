using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Runs;
using static System.FormattableString;

namespace MacroTheory.Studies.Scans;

/// <summary>A case over every combination in its <c>[scan]</c>, with each point read and checked on demand.</summary>
public sealed class ScanPlan
{
    private const int MostPoints = 10_000;
    private const string PointsFolder = "points";

    private readonly double? aspectRatio;
    private readonly ResolvedCase options;

    /// <summary>Reads the scan's own keys. The points are made on demand, so that a cluster's task reads only its own.</summary>
    internal ScanPlan(CaseDocument document)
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

    internal CaseDocument Document { get; }

    internal IReadOnlyList<ScanAxis> Axes { get; }

    /// <summary>The Ly/Lx to which stripe counts are rescaled, if any.</summary>
    internal double? RescaleTo { get; }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>The names of the scanned keys.</summary>
    public IReadOnlyList<string> Keys => [.. Axes.SelectMany(axis => axis.Lists).Select(list => list.Name)];

    /// <summary>The long runs at each point: those of whose section the case sets or scans a key.</summary>
    internal IReadOnlyList<RunKind> Kinds => field ??= [.. RunStudy.Kinds.Where(kind => Mentions(kind.Part.Name))];

    /// <summary>Whether the points have long runs, of any kind.</summary>
    internal bool Simulates => Kinds.Count > 0;

    /// <summary>Whether the theory is evaluated at the points: the case asks for it, or for nothing else.</summary>
    internal bool Predicts => Mentions("theory") || !Simulates;

    /// <summary>Reads a case file, and applies <paramref name="overrides"/> of the form <c>key=value</c>.</summary>
    /// <param name="path">The case file.</param>
    /// <param name="overrides">As <c>--set</c> takes them.</param>
    /// <param name="aspectRatio">As <c>--aspect-ratio</c> takes it.</param>
    /// <exception cref="InputException">The file is unusable, or has nothing to scan.</exception>
    public static ScanPlan Load(string path, IEnumerable<string>? overrides = null, string? aspectRatio = null)
    {
        var document = CaseDocument.Load(path, overrides ?? []);
        return new(aspectRatio is null ? document : document.With(
            new(ScanSection.AspectRatio.Name, TomlEntries.ParseValue(aspectRatio), "--aspect-ratio", IsOverride: true)));
    }

    /// <summary>The scan of a case, which may be built as <c>With("scan.lattice.lx", new[] { 50, 100 })</c>.</summary>
    /// <exception cref="InputException">The case has nothing to scan.</exception>
    public static ScanPlan Of(CaseFile caseFile) => new(caseFile.Document);

    internal static string RelativeFolder(ScanPoint point) => $"{PointsFolder}/{point.Name}";

    private static OutputFolder FolderOf(ScanPoint point, OutputFolder scan) => scan.Subfolder(RelativeFolder(point));

    /// <summary>One point. The last axis varies fastest.</summary>
    internal ScanPoint Point(int index)
    {
        CaseDocument point = Document.Without(entry => CaseKeys.Heading(entry.Name) == "scan");
        foreach (ScanAxis axis in Axes.Reverse())
        {
            point = axis.At(index % axis.Length).Aggregate(point, (document, entry) => document.With(entry));
            index /= axis.Length;
        }

        return new ScanPoint(Keys, new CaseFile(aspectRatio is { } ratio ? WithAspectRatio(point, ratio) : point));
    }

    internal IReadOnlyList<ScanPoint> Points()
    {
        ScanPoint[] points = [.. Enumerable.Range(0, Count).Select(Point)];
        return points.GroupBy(point => point.Name).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new InputException($"{Document.Path}: the scan has the point {twice.First().Describe(Keys)} twice.")
            : points;
    }

    /// <summary>The plan with seeds for all its points: the case's, or those of the points in the folder, or new ones.</summary>
    internal ScanPlan Seeded(OutputFolder? folder) => Kinds.Select(kind => kind.Part)
        .Where(part => Document[part.SeedKey] is null && !Keys.Contains(part.SeedKey))
        .Select(part => new CaseEntry(part.SeedKey, StoredSeed(folder, part) ?? RunStore.DrawSeed(), Document.Path))
        .Aggregate(this, (plan, seed) => new ScanPlan(plan.Document.With(seed)));

    /// <summary>
    /// The keys that all points share, and under <c>scan</c> the lists of those that they do not. A scanned key also keeps
    /// the value that the case gives it, so that <c>run</c> and <c>scan</c> can share a folder.
    /// </summary>
    internal ResolvedCase Resolve()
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

    private long? StoredSeed(OutputFolder? folder, OutputPart part)
    {
        if (folder is null)
        {
            return null;
        }

        string points = Path.Combine(folder.Path, PointsFolder);
        IEnumerable<OutputFolder> others = (Directory.Exists(points) ? Directory.GetDirectories(points) : [])
            .Order(StringComparer.Ordinal)
            .Select(path => folder.Subfolder(Path.GetRelativePath(folder.Path, path)));
        return Points().Select(point => FolderOf(point, folder)).Concat(others).Append(folder)
            .Select(candidate => new RunStore(candidate, part).ReadSeed())
            .FirstOrDefault(seed => seed is not null);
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
