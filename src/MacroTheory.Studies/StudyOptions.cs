namespace MacroTheory.Studies;

/// <summary>How a study runs. No result depends on it.</summary>
public sealed record StudyOptions
{
    /// <summary>
    /// The output folder, which keeps the checkpoints: a study that is repeated with it resumes. It is tested before any work.
    /// Without one, simulations stay in memory and nothing is written.
    /// </summary>
    public string? Folder { get; init; }

    /// <summary>Whether a stored simulation of a different case is discarded, rather than refused.</summary>
    public bool Force { get; init; }

    /// <summary>How many cores to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Hears of progress, notes and warnings as they arise, on any thread.</summary>
    public IProgress<StudyProgress>? Progress { get; init; }

    /// <summary>Stops the study with an <see cref="OperationCanceledException"/>. Simulations save their state first.</summary>
    public CancellationToken CancellationToken { get; init; }
}
