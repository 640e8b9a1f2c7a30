namespace MacroTheory.Studies.Summaries;

/// <summary>The conclusion on one theory from one set of data.</summary>
public enum DataOutcome
{
    /// <summary>No check failed, and the data passed one that it could have failed.</summary>
    Holds,

    /// <summary>The data is of this case, nothing shows that it is unsteady, and a check failed.</summary>
    Fails,

    /// <summary>The data is not steady, or is too little to test the theory.</summary>
    Undecided,

    /// <summary>The data has another filling or another temperature than the case, and so refutes nothing.</summary>
    WrongCase,

    /// <summary>The theory does not speak of this case, since its temperature jumps.</summary>
    OutOfScope,
}
