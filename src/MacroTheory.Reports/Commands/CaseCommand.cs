using MacroTheory.Files.Cases;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Reports.Commands;

/// <summary>A command on one case, for a program that offers them all: <c>run</c>, and each of its steps alone.</summary>
public sealed class CaseCommand
{
    private readonly Study work;

    internal CaseCommand(string name, Study work, string description, params string[] examples) =>
        (Name, this.work, Description, Examples) = (name, work, description, examples);

    internal delegate void Study(
        CaseFile caseFile, StudyOptions options, IReadOnlyList<DataSet> data, Action<CaseResult> finished);

    /// <summary>Every such command, in the order of the help.</summary>
    public static IReadOnlyList<CaseCommand> All => Catalogue.CaseCommands;

    /// <summary>What the user types.</summary>
    public string Name { get; }

    /// <summary>What it does, in a sentence.</summary>
    public string Description { get; }

    /// <summary>Whole command lines.</summary>
    public IReadOnlyList<string> Examples { get; }

    /// <summary>Whether it keeps checkpoints, so that <see cref="StudyOptions.Force"/> means something.</summary>
    public bool Resumes { get; internal init; }

    /// <summary>Whether it takes data.</summary>
    public bool TakesData { get; internal init; }

    /// <summary>Whether it gives verdicts, so that <see cref="Fails"/> means something.</summary>
    public bool Judges => Judged is not null;

    /// <summary>The type of the results whose verdicts count.</summary>
    internal Type? Judged { get; init; }

    /// <summary>Runs the command, and hands each result to <paramref name="finished"/> as soon as it is there.</summary>
    /// <exception cref="InputException">The case, the data or the folder is unusable.</exception>
    public void Run(CaseFile caseFile, StudyOptions options, IReadOnlyList<DataSet> data, Action<CaseResult> finished) =>
        work(caseFile, options, data, finished);

    /// <summary>Whether one of its results concludes in a failure that <c>--strict</c> reports.</summary>
    public bool Fails(CaseResult result) => result.GetType() == Judged && result.HasFailure;
}
