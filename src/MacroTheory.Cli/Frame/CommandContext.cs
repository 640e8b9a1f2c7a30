using System.CommandLine;
using MacroTheory.Reports;
using MacroTheory.Studies;

namespace MacroTheory.Cli.Frame;

/// <summary>What every command is given.</summary>
internal sealed class CommandContext(ParseResult arguments, Terminal terminal, int threads, StopRequest stop)
{
    private readonly List<StudyResult> kept = [];

    public ParseResult Arguments => arguments;

    public Terminal Terminal => terminal;

    /// <summary>The code to exit with if nothing throws.</summary>
    public int ExitCode { get; set; }

    public StudyOptions Options(string? folder, bool force = false) =>
        new() { Folder = folder, Force = force, Threads = threads, Progress = terminal, CancellationToken = stop.Token };

    public ResultFolder Output(string folder, bool drawsPoints = false) =>
        new(folder) { Threads = threads, Progress = terminal, DrawsPoints = drawsPoints };

    /// <summary>Prints a result that is not part of an output folder's summary.</summary>
    public void Print(StudyResult result)
    {
        terminal.Print(ResultText.Details(result));
        terminal.Json(result.Summary());
    }

    /// <summary>Writes a result into its folder, and under --verbose prints its tables.</summary>
    public void Keep(StudyResult result, ResultFolder output)
    {
        output.Write(result);
        kept.Add(result);
        if (terminal.IsVerbose)
        {
            terminal.Print(ResultText.Details(result));
        }
    }

    /// <summary>Gives the conclusion from the results that were kept, and the file to open.</summary>
    public void Finish(ResultFolder output)
    {
        terminal.Json(output.Summary());
        terminal.Conclude(ResultText.Conclusion(kept));
        terminal.Line($"Open {Path.Combine(output.Path, "report.html")}");
    }
}
