namespace MacroTheory.Studies;

/// <summary>What a study reports.</summary>
public enum ProgressKind
{
    /// <summary>A long task has begun, perhaps with a part done earlier.</summary>
    Started,

    /// <summary>The task has come further.</summary>
    Advanced,

    /// <summary>The task is over, finished or not.</summary>
    Ended,

    /// <summary>Something worth knowing, such as how a file was read.</summary>
    Note,

    /// <summary>Something that may affect the results.</summary>
    Warning,
}

/// <summary>One report from a running study.</summary>
/// <param name="Kind">What is reported.</param>
/// <param name="Text">The task's name, or the note or the warning.</param>
/// <param name="Fraction">How much of the task is done.</param>
public sealed record StudyProgress(ProgressKind Kind, string Text, double Fraction = 0)
{
    /// <summary>Whether the task saves its work when it is cancelled, so that a program should wait for it to end.</summary>
    public bool SavesOnCancel { get; init; }
}
