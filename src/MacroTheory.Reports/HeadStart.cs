using MacroTheory.Files.Cases;

namespace MacroTheory.Reports;

/// <summary>Does nothing. It is kept so that scripts which name it still compile.</summary>
[Obsolete("HeadStart does nothing, and can be left out.")]
public sealed class HeadStart : IDisposable
{
    /// <summary>Does nothing.</summary>
    /// <param name="caseFile">Ignored.</param>
    /// <param name="predicts">Ignored.</param>
    public HeadStart(CaseFile caseFile, bool predicts)
    {
    }

    /// <summary>Does nothing.</summary>
    public void Dispose()
    {
    }
}
