using MacroTheory.Model;

namespace MacroTheory.Checks;

/// <summary>The outcome of one check.</summary>
public enum Verdict
{
    /// <summary>The statement holds within the tolerance.</summary>
    Pass,

    /// <summary>The statement is violated by more than the tolerance.</summary>
    Fail,

    /// <summary>The data cannot decide.</summary>
    Inconclusive,

    /// <summary>The statement's assumptions do not hold here.</summary>
    NotApplicable,
}

/// <summary>One statement of the theory, tested on one solution or one set of data.</summary>
/// <param name="Name">The check's fixed name, such as <c>local-equilibrium</c>.</param>
/// <param name="Verdict">The outcome.</param>
/// <param name="Value">The measured violation, if one was measured.</param>
/// <param name="Tolerance">What the value was held against.</param>
/// <param name="Reason">The outcome in a plain sentence.</param>
public sealed record CheckResult(string Name, Verdict Verdict, double? Value, double? Tolerance, string Reason)
{
    /// <summary>The deviation in units of its standard error, where the data has one.</summary>
    public double? StandardErrors { get; init; }

    /// <summary>Where the violation is largest, in lattice units. Y is absent for a profile.</summary>
    public (double X, double? Y)? Place { get; init; }

    /// <summary>The violation at every site, for the checks that act on a field.</summary>
    public Field? Map { get; init; }

    /// <summary>Whether this is a failure that the theory itself predicts, and so no evidence against it.</summary>
    public bool IsExpected { get; internal init; }

    internal Check Check => Check.Named(Name);

    internal bool IsUnexpectedFailure => Verdict == Verdict.Fail && !IsExpected;
}
