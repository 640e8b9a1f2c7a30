using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies;

/// <summary>What the parts of a running study share: its options, its folder, and the way to the user.</summary>
internal sealed class StudyContext
{
    private readonly List<string> warnings = [];
    private readonly StudyOptions options;

    public StudyContext(StudyOptions? options, InputPaths? inputs = null)
    {
        (this.options, Inputs) = (options ?? new StudyOptions(), inputs ?? new InputPaths());
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        Folder = this.options.Folder is { } path ? new OutputFolder(path, Warn) { Inputs = Inputs } : null;
    }

    public OutputFolder? Folder { get; }

    /// <summary>The files that the study reads, which its results must leave alone.</summary>
    public InputPaths Inputs { get; }

    public bool Force => options.Force;

    public int Threads => options.Threads;

    public CancellationToken Cancellation => options.CancellationToken;

    /// <summary>Every warning so far, once each.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            lock (warnings)
            {
                return [.. warnings];
            }
        }
    }

    /// <summary>At a point of a scan, the warnings that <see cref="WarnOfRun"/> has held back.</summary>
    public IReadOnlyList<string> RunWarnings { get; private set; } = [];

    /// <summary>Validates a study of one case, tests the folder, and only then does the work.</summary>
    /// <param name="caseFile">The case.</param>
    /// <param name="options">The caller's options.</param>
    /// <param name="prepare">Throws <see cref="InputException"/> for whatever would stop the work, which it returns.</param>
    public static T Run<T>(CaseFile caseFile, StudyOptions? options, Func<StudyContext, Func<T>> prepare)
    {
        var context = new StudyContext(options);
        context.Warn(caseFile.Warnings);
        context.Inputs.Add(caseFile);
        Func<T> work = prepare(context);
        if (caseFile.Document.HasSection("scan"))
        {
            context.Note("This is the case alone. To run the points of its [scan], use `macrotheory scan`.");
        }

        context.Folder?.Prepare();
        return work();
    }

    /// <summary>The context for a part of this study with a folder of its own. Only its warnings reach the user.</summary>
    public StudyContext Inside(string subfolder) =>
        new(options with { Folder = Folder?.Subfolder(subfolder).Path, Progress = new WarningsOnly(this) }, Inputs);

    public void Note(string text) => options.Progress?.Report(new(ProgressKind.Note, text));

    public void Warn(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Warn(text);
        }
    }

    /// <summary>Warns of how a run turned out. A scan sums these up, rather than repeating them for each of its points.</summary>
    public void WarnOfRun(IEnumerable<string> texts)
    {
        if (options.Progress is not WarningsOnly)
        {
            Warn(texts);
            return;
        }

        lock (warnings)
        {
            RunWarnings = [.. RunWarnings.Union(texts)];
            warnings.AddRange([.. RunWarnings.Except(warnings)]);
        }
    }

    public void Warn(string text)
    {
        lock (warnings)
        {
            if (!warnings.Contains(text))
            {
                warnings.Add(text);
                options.Progress?.Report(new(ProgressKind.Warning, text));
            }
        }
    }

    /// <summary>Announces a long task, which lasts until the result is disposed of.</summary>
    public RunningTask Begin(string name, double alreadyDone = 0, bool savesOnCancel = false) =>
        new(options.Progress, new StudyProgress(ProgressKind.Started, name, alreadyDone) { SavesOnCancel = savesOnCancel });

    /// <summary>Takes the fraction of a task that is done.</summary>
    internal sealed class RunningTask : IProgress<double>, IDisposable
    {
        private readonly IProgress<StudyProgress>? listener;
        private readonly StudyProgress start;

        public RunningTask(IProgress<StudyProgress>? listener, StudyProgress start)
        {
            (this.listener, this.start) = (listener, start);
            listener?.Report(start);
        }

        public void Report(double value) => listener?.Report(start with { Kind = ProgressKind.Advanced, Fraction = value });

        public void Dispose() => listener?.Report(start with { Kind = ProgressKind.Ended, Fraction = 1 });
    }

    private sealed class WarningsOnly(StudyContext outer) : IProgress<StudyProgress>
    {
        public void Report(StudyProgress value)
        {
            if (value.Kind == ProgressKind.Warning)
            {
                outer.Warn(value.Text);
            }
        }
    }
}
