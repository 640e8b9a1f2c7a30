using System.Text;
using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using static System.IO.Path;

namespace MacroTheory.Files.Output;

/// <summary>A folder of results, in which each command replaces its own part and leaves the rest.</summary>
/// <param name="path">The folder, which need not exist yet.</param>
/// <param name="warn">Shows a warning to the user.</param>
internal sealed class OutputFolder(string path, Action<string> warn)
{
    /// <summary>Up to version 0.2 the report has no mark in the ledger. It is known by this in its head.</summary>
    private const string ReportSignature = "default-src 'none'; img-src data:";

    private const int ReportHeadLength = 1024;

    public string Path => path;

    /// <summary>The files that must stay as they are.</summary>
    public InputPaths Inputs { get; init; } = new();

    /// <summary>An output folder of its own inside this one.</summary>
    public OutputFolder Subfolder(string name) => new(Combine(path, name), warn) { Inputs = Inputs };

    public Summary ReadSummary() => Summary.Read(Combine(path, Summary.FileName));

    /// <summary>Fails now, rather than after the work, if the folder cannot be written or its summary cannot be read.</summary>
    public void Prepare()
    {
        ReadSummary();
        TestWriting();
    }

    /// <summary>Stores a small file, which a folder that is read-only, full or over its quota refuses.</summary>
    public void TestWriting()
    {
        using IDisposable held = Lock();
        using var staging = new Staging(path);
        AtomicFile.WriteText(Combine(staging.Root, "write-test"), "A test of this folder.\n");
        staging.Flush();
    }

    /// <summary>Fails now, rather than after the work, if the part would take the name of an input or a user's file.</summary>
    public void Reserve(OutputPart part, ResolvedCase resolved)
    {
        if (Exists(Combine(path, OutputNames.Report)) && !ReportLedger().Knows(OutputNames.Report))
        {
            throw NotOurs(OutputNames.Report);
        }

        if (part.Files.Any(name => Exists(Combine(path, name))))
        {
            Summary summary = ReadSummary();
            Reserve(part.Files, new Ledger(path, summary.Files), staysTheSame: summary.Holds(part, resolved));
        }
    }

    /// <summary>The same for the files of <c>eos</c> or <c>transport</c>.</summary>
    public void ReserveTable(string name) => Reserve(OutputNames.OfTable(name), TableLedger(name), staysTheSame: false);

    /// <summary>The results that this version of the program has left here for the case; null if any is missing.</summary>
    public JsonObject? StoredResults(OutputPart part, ResolvedCase resolved)
    {
        Summary summary = ReadSummary();
        bool isCurrent = summary.Holds(part, resolved) && summary.WrittenBy == ProgramInfo.Version;
        var ledger = new Ledger(path, []);
        bool isWhole = isCurrent && !ledger.IsMidChange && summary.Parts[part].Files.All(ledger.Knows);
        return isWhole ? summary.Parts[part].Results : null;
    }

    /// <summary>Keeps other processes from changing the folder, until disposed of.</summary>
    public IDisposable Lock()
    {
        if (File.Exists(path))
        {
            throw new InputException($"{path}: this is a file, but the output needs a folder. Choose one with --out.");
        }

        var held = FileLock.Take(
            Combine(path, ".lock"), () => warn($"Another process is writing to {path}. This one waits; Ctrl-C stops it."));
        if (held.Refusal is { } refusal)
        {
            // Without the path, a scan gives this warning once, and not for each of its points.
            warn($"The output folder cannot be locked on this file system ({refusal}). "
                + "Run only one command in it at a time: two at once could damage each other's results.");
        }

        return held;
    }

    /// <summary>
    /// Replaces one part. <paramref name="write"/> gets an empty directory for the part's files, and returns the part's
    /// members of the summary. Only if it succeeds do the files move into the folder, in place of the part's old ones.
    /// </summary>
    public void Update(OutputPart part, ResolvedCase resolved, Func<string, JsonObject> write)
    {
        using IDisposable held = Lock();
        Summary before = ReadSummary();
        using var staging = new Staging(path);
        var contents = new PartContents(write(staging.Root), Staging.FilesIn(staging.Root));
        var change = new FolderChange(path, staging, new Ledger(path, [Summary.FileName, .. before.Files]), Inputs, warn);
        change.Add(contents.Files);
        change.Remove(before.Parts.GetValueOrDefault(part)?.Files ?? []);
        if (Exists(Combine(path, OutputNames.Report)) && !ReportLedger().Owns(OutputNames.Report))
        {
            change.KeepApart(OutputNames.Report);
        }

        Dictionary<OutputPart, PartContents> parts = [];
        foreach (OutputPart other in before.Parts.Keys.Where(other => other != part))
        {
            if (resolved.ChangesSince(before.Case, Outdates) is { Count: > 0 } reasons)
            {
                change.SetAside(before, other, reasons);
            }
            else
            {
                parts[other] = before.Parts[other];
            }

            // A part cannot have been built on results that were not there.
            bool Outdates(string key) => part.Reads(key)
                && (before.Parts.ContainsKey(part) ? other.DependsOn(key) : other.Reads(key));
        }

        // The keys that this command does not read keep the values that the other parts were computed with.
        ResolvedCase merged =
            resolved.Keeping(before.Case, key => !part.Reads(key) && parts.Keys.Any(kept => kept.DependsOn(key)));
        parts[part] = contents;
        JsonFile.Write(Combine(staging.Root, Summary.FileName), new Summary(merged, parts).ToJson());
        change.AddSummary();
        change.Commit();
    }

    /// <summary>Ends a command: puts its last words into the summary, and replaces the report.</summary>
    /// <param name="conclude">Gets the folder's summary, and returns it with the conclusion and the warnings.</param>
    /// <param name="write">Gets that summary, and the report's stream.</param>
    public void UpdateReport(Func<Summary, Summary> conclude, Action<Summary, Stream> write)
    {
        using IDisposable held = Lock();
        using var staging = new Staging(path);
        Summary summary = conclude(ReadSummary());
        JsonFile.Write(Combine(staging.Root, Summary.FileName), summary.ToJson());
        AtomicFile.Write(Combine(staging.Root, OutputNames.Report), stream => write(summary, stream));
        var change = new FolderChange(path, staging, ReportLedger(), Inputs, warn);
        change.Add([OutputNames.Report]);
        change.AddSummary();
        change.Commit();
    }

    /// <summary>Replaces the files of <c>eos</c> or <c>transport</c> in the same way.</summary>
    public void UpdateTable(string name, Action<string> write)
    {
        ReserveTable(name);
        using IDisposable held = Lock();
        using var staging = new Staging(path);
        write(staging.Root);
        var change = new FolderChange(path, staging, TableLedger(name), Inputs, warn);
        change.Add(Staging.FilesIn(staging.Root));
        change.Commit();
    }

    private void Reserve(IEnumerable<string> names, Ledger ledger, bool staysTheSame)
    {
        foreach (string name in names.Where(name => Exists(Combine(path, name))))
        {
            if (Inputs.Contains(Combine(path, name)) && !(staysTheSame && ledger.Owns(name)))
            {
                throw FolderChange.WouldReplaceInput(Combine(path, name));
            }

            if (!ledger.Knows(name))
            {
                throw NotOurs(name);
            }
        }
    }

    /// <summary>A table of the first release, which is in no ledger, is known by its figure's caption.</summary>
    private Ledger TableLedger(string name)
    {
        IReadOnlyList<string> companions = OutputNames.BesideFigure(name);
        return new Ledger(path, File.Exists(Combine(path, companions[0])) ? [.. OutputNames.OfTable(name), .. companions] : []);
    }

    private Ledger ReportLedger() => new(path, HasSignedReport() ? [OutputNames.Report] : []);

    private bool HasSignedReport()
    {
        string report = Combine(path, OutputNames.Report);
        if (!File.Exists(report))
        {
            return false;
        }

        using FileStream file = File.OpenRead(report);
        var head = new byte[ReportHeadLength];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return Encoding.UTF8.GetString(head).Contains(ReportSignature, StringComparison.Ordinal);
    }

    private InputException NotOurs(string name) => new(
        $"{Combine(path, name)} is not among this folder's results, and a result would replace it. "
        + "Choose another folder with --out, or move that file.");
}
