using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using MacroTheory.Tests.MonteCarlo;

namespace MacroTheory.Tests.Cli;

/// <summary>
/// A kernel that outgrows the compiler's limit on inlining gives the same numbers several times as slowly. Its machine code shows
/// that without a clock.
/// </summary>
[Explicit]
[Category("Long")]
[Platform("Linux")]
public partial class KernelInliningTests
{
    // Above T = 0.72 no digit is skipped, so these are the longest kernels of their kind.
    private const string HotCase = """
        lattice = { lx = 200, ly = 400 }
        temperature = { mean = 0.7, amplitude = 0.3 }
        simulation = { sweeps = 4, seed = 1 }
        """;

    [Test]
    public void TheKernelCallsOnlyItsRarePaths(
        [Values(128, 256, 512)] int bits,
        [Values("nonequilibrium", "equilibrium")] string dynamics,
        [Values("heat-bath", "metropolis")] string acceptance)
    {
        Assume.That(RuntimeInformation.ProcessArchitecture, Is.EqualTo(Architecture.X64));
        FoldedKernelTests.WidthOrSkip(bits);
        using var workspace = new Workspace(HotCase);
        string listing = workspace.CasePath + ".asm";
        string narrowing = bits switch { 128 => "DOTNET_EnableAVX2=0", 256 => "DOTNET_EnableAVX512=0", _ => "" };

        Shell.Run(
            $"{narrowing} DOTNET_JitDisasm='RunIn*' DOTNET_JitStdOutFile=\"$1\" {Shell.Program} simulate \"$2\" --out \"$3\" "
            + $"--figures none --set simulation.dynamics={dynamics} --set simulation.acceptance={acceptance}",
            listing, workspace.CasePath, workspace.Out()).Succeeded();

        var callees = Callee().Matches(File.ReadAllText(listing)).Select(call => call.Groups[1].Value);
        Assert.That(callees.Distinct(), Is.EquivalentTo(["Settle", "Spill"]));
    }

    [GeneratedRegex(@"^ +call +\[?[^:\n]+:(\w+)", RegexOptions.Multiline)]
    private static partial Regex Callee();
}
