using MathNet.Numerics.Providers.LinearAlgebra;

namespace MacroTheory.Files.Output;

/// <summary>What a result's provenance says about the program.</summary>
internal static class ProgramInfo
{
    public static string Version => typeof(ProgramInfo).Assembly.GetName().Version!.ToString(3);

    /// <summary>The provider that Math.NET has found: managed, unless MKL was built in and installed.</summary>
    public static string LinearAlgebra => LinearAlgebraControl.Provider.ToString() ?? "";
}
