using System.CommandLine;
using MacroTheory.Reports;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;

namespace MacroTheory.Cli.Frame;

/// <summary>What every command is given.</summary>
internal sealed class CommandContext(ParseResult arguments, Terminal terminal, int threads, StopRequest stop)
{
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

    /// <summary>Writes a result into its folder, and prints its tables.</summary>
    public void Keep(StudyResult result, ResultFolder output)
    {
        output.Write(result);
        terminal.Print(ResultText.Details(result));
    }

    /// <summary>Tells the user what the folder now holds.</summary>
    public void Finish(ResultFolder output)
    {
        terminal.Json(output.Summary());
        terminal.Line($"Results are in {output.Path}");
    }
}
