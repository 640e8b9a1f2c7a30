using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Checks;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Ensembles;
using MacroTheory.Reports.Html;
using MacroTheory.Reports.Scans;
using MacroTheory.Reports.Stripes;
using MacroTheory.Reports.Theory;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports;

/// <summary>
/// An output folder, as the commands write it. Each result replaces its own part, leaves the rest, and refreshes
/// <c>summary.json</c> and <c>report.html</c>. A write that fails leaves the earlier results whole.
/// </summary>
/// <param name="path">The folder, which is made if need be.</param>
public sealed class ResultFolder(string path)
{
    /// <summary>The folder.</summary>
    public string Path => path;

    /// <summary>How many cores to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether a scan's points get their simulated fields and figures, and not only the tables of means.</summary>
    public bool DrawsPoints { get; init; }

    /// <summary>Hears of warnings, such as that outdated results were moved aside.</summary>
    public IProgress<StudyProgress>? Progress { get; init; }

    /// <summary>Writes a result's data files and figures. An estimate and a submission have none.</summary>
    /// <exception cref="IOException">A write failed.</exception>
    /// <exception cref="InputException">A result would replace an input, or a table would replace the user's own.</exception>
    public void Write(StudyResult result)
    {
        OutputFolder folder = Folder(result.Inputs);
        switch (result)
        {
            case CaseResult part:
                Update(folder, part.Part, part.Case.Resolved, part, new(part.Case.Figures));
                WriteReport(folder);
                break;
            case ScanResult scan:
                var extent = new Extent(scan.Outcome.Points[0].Point.Case.Figures);
                Update(folder, OutputPart.Scan, scan.Outcome.Plan.Resolve(), scan, extent);
                WriteReport(folder);
                break;
            case EosResult or TransportResult:
                string name = result is EosResult ? EosResult.Name : TransportResult.Name;
                folder.UpdateTable(name, staging => WriteFiles(result, staging, folder.Path, new(FigureChoice.All)));
                break;
        }
    }

    /// <summary>Writes the results at one point of a scan into that point's own folder.</summary>
    /// <exception cref="IOException">A write failed.</exception>
    public void WritePoint(ScanPointResults point)
    {
        OutputFolder folder = Folder(point.Results[0].Inputs).Subfolder(point.Folder);
        foreach (CaseResult result in point.Results)
        {
            // The main figures of a scan are its own, unless those of the points are asked for.
            bool drawsNone = result.Case.Figures == FigureChoice.Main && !DrawsPoints;
            var extent = new Extent(drawsNone ? FigureChoice.None : result.Case.Figures, WithFields: DrawsPoints);
            Update(folder, result.Part, result.Case.Resolved, result, extent);
        }

        WriteReport(folder);
    }

    /// <summary>The contents of <c>summary.json</c>: the numbers of every result in the folder.</summary>
    public JsonNode Summary() => JsonFile.Finite(Folder(new InputPaths()).ReadSummary().ToJson())!;

    private static void WriteReport(OutputFolder folder) => Report.Write(folder);

    private OutputFolder Folder(InputPaths inputs) =>
        new(path, text => Progress?.Report(new(ProgressKind.Warning, text))) { Inputs = inputs };

    private void Update(OutputFolder folder, OutputPart part, ResolvedCase resolved, StudyResult result, Extent extent) =>
        folder.Update(part, resolved, staging =>
        {
            WriteFiles(result, staging, folder.Path, extent);
            return result.ToJson().AsObject();
        });

    private void WriteFiles(StudyResult result, string directory, string destination, Extent extent)
    {
        var figures = new FigureBatch();
        switch (result)
        {
            case PredictionResult prediction:
                PredictionOutput.Write(prediction.Case, directory, figures);
                break;
            case StripesResult stripes:
                StripesOutput.Write(stripes, directory, figures);
                break;
            case EnsembleResult ensemble when extent.WithFields:
                EnsembleOutput.Write(ensemble, directory, figures, Threads);
                break;
            case EnsembleResult ensemble:
                EnsembleOutput.WriteTables(directory, ensemble.Ensemble, ensemble.Case.Lattice);
                break;
            case ComparisonResult comparison:
                CheckOutput.Write(comparison, directory, figures);
                break;
            case ScanResult scan:
                ScanOutput.Write(scan, directory, figures);
                break;
            case EosResult eos:
                EosOutput.Write(eos.States, directory, figures);
                break;
            case TransportResult transport:
                TransportOutput.Write(transport, directory, figures);
                break;
        }

        if (extent.Figures == FigureChoice.Main)
        {
            figures.KeepMain(directory);
        }

        if (extent.Figures != FigureChoice.None)
        {
            figures.Save(directory, destination, Threads);
        }
    }

    /// <summary>How much of a result is written.</summary>
    private readonly record struct Extent(FigureChoice Figures, bool WithFields = true);
}
