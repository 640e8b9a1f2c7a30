using System.CommandLine;

namespace MacroTheory.Cli.Frame;

/// <summary>One piece of work on a case: a command of its own, and a step of <c>run</c>. An instance is used once.</summary>
internal abstract class CaseStep
{
    /// <summary>The step's own options, which <c>run</c> offers too.</summary>
    public virtual IEnumerable<Option> Options => [];

    /// <summary>Whether <c>run</c> should include the step.</summary>
    public virtual bool IsRequested(CaseContext context) => true;

    /// <summary>
    /// Throws <see cref="InputException"/> for whatever would stop the step. No step runs until all have passed.
    /// </summary>
    public virtual void Validate(CaseContext context)
    {
    }

    public abstract void Run(CaseContext context);
}
