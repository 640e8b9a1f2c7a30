using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Commands;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Html;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;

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
        if (result.Share is { } share)
        {
            Write([result], subfolder: "", share.Case.Figures, withFields: true);
        }
        else if (result.TableName is { } name)
        {
            Folder("", result.Inputs, []).UpdateTable(name, staging => WriteFiles(result, staging, FigureChoice.All, true));
        }
    }

    /// <summary>Writes the results at one point of a scan into that point's own folder.</summary>
    /// <exception cref="IOException">A write failed.</exception>
    public void WritePoint(ScanPointResults point)
    {
        // The main figures of a scan are its own, unless those of the points are asked for.
        FigureChoice figures = point.Results[0].Case.Figures;
        bool drawsNone = figures == FigureChoice.Main && !DrawsPoints;
        Write(point.Results, point.Folder, drawsNone ? FigureChoice.None : figures, withFields: DrawsPoints);
    }

    /// <summary>The contents of <c>summary.json</c>: the numbers of every result in the folder.</summary>
    public JsonNode Summary() => JsonFile.Finite(Folder("", new InputPaths(), []).ReadSummary().ToJson())!;

    /// <summary>The folder or a point's, whose warnings go to the user and into <paramref name="heard"/>.</summary>
    private OutputFolder Folder(string subfolder, InputPaths inputs, List<string> heard)
    {
        return new(System.IO.Path.Combine(path, subfolder), Warn) { Inputs = inputs };

        void Warn(string text)
        {
            heard.Add(text);
            Progress?.Report(new(ProgressKind.Warning, text));
        }
    }

    private void Write(IReadOnlyList<StudyResult> results, string subfolder, FigureChoice figures, bool withFields)
    {
        List<string> heard = [];
        OutputFolder folder = Folder(subfolder, results[0].Inputs, heard);
        foreach (StudyResult result in results)
        {
            FolderShare share = result.Share!;
            folder.Update(share.Part, share.Resolved, staging =>
            {
                WriteFiles(result, staging, figures, withFields);
                return result.ToJson().AsObject();
            });
        }

        string conclusion = string.Join(' ', ResultText.Brief(results).Sentences);
        folder.UpdateReport(Conclude, (summary, stream) => Report.Write(folder.Path, summary, stream));

        Summary Conclude(Summary summary) =>
            summary.Warning(results[^1].Share!.Part, [.. results[^1].Warnings, .. heard]) with { Conclusion = conclusion };
    }

    private void WriteFiles(StudyResult result, string directory, FigureChoice choice, bool withFields)
    {
        var figures = new FigureBatch();
        Presentation presentation = Catalogue.Of(result);
        StudyResult upright = (result as IUpright)?.Upright ?? result;
        presentation.WriteFiles(upright, new Destination(directory, figures, Threads, withFields, path));
        if (result is IUpright and CaseResult { Case.Orientation: var orientation })
        {
            TurnedFiles.Turn(directory, orientation);
            figures.Turn(orientation);
        }

        if (result is CaseResult { Movie: { } movie } run)
        {
            MovieFile.Write(System.IO.Path.Combine(directory, run.Part.Subfolder), movie, run.Case);
        }

        if (choice == FigureChoice.Main)
        {
            figures.KeepMain(directory, presentation.Chapter!.MainFigures);
        }

        if (choice != FigureChoice.None)
        {
            figures.Save(result.Share?.Case.Output.Look ?? FigureLook.Default, Threads);
        }
    }
}
