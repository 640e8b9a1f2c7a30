using MathNet.Numerics;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// Chooses between MKL and Math.NET's managed code. Left to itself, Math.NET falls back in silence if MKL is missing, or throws
/// at its first use if a variable asked for it.
/// </summary>
internal static class MathProvider
{
#if USE_MKL
    private const bool IsMklBuild = true;
#else
    private const bool IsMklBuild = false;
#endif

    private static readonly string[] Variables =
        ["MathNetNumericsLAProvider", "MathNetNumericsFFTProvider", "MathNetNumericsSSProvider"];

    /// <summary>Loads MKL if the build or a variable asks for it. Returns a warning if the request cannot be met.</summary>
    public static string? Choose()
    {
        string? variable = Array.Find(Variables, name => ValueOf(name) is "MKL" or "CUDA" or "OPENBLAS");
        if (variable is null && !IsMklBuild)
        {
            return null;
        }

        bool wantsMkl = variable is null || ValueOf(variable) == "MKL";
        if (wantsMkl && Control.TryUseNativeMKL())
        {
            return null;
        }

        Control.UseManaged();
        string cause = wantsMkl && IsMklBuild
            ? "MKL could not be loaded: libMathNetNumericsMKL must be beside the program or on the library path."
            : $"{variable} asks for {ValueOf(variable!)}, which this build does not have.";
        return $"{cause} Math.NET's managed code is used instead.";
    }

    private static string? ValueOf(string variable) => Environment.GetEnvironmentVariable(variable)?.ToUpperInvariant();
}
