using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using Spectre.Console;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// Everything that a command says. Results go to standard output, the rest to standard error; text is never markup.
/// </summary>
internal sealed class Terminal(Host host, bool json, bool quiet) : IProgress<StudyProgress>
{
    private const int WidthWithoutTerminal = 160;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly HashSet<string> warned = [];
    private ProgressDisplay? progress;

    /// <summary>Text without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    /// <summary>Prints a line of results, except under --json or --quiet.</summary>
    public void Line(string text)
    {
        if (!json && !quiet)
        {
            host.Output.WriteLine(Printable(text));
        }
    }

    /// <summary>Prints sentences and tables, except under --json or --quiet.</summary>
    public void Print(IEnumerable<TextBlock> blocks)
    {
        foreach (TextBlock block in blocks)
        {
            if (block.Headers.Count == 0)
            {
                Line(block.Text);
            }
            else
            {
                Table(block.Text, block.Headers, block.Rows);
            }
        }
    }

    /// <summary>Prints a table of results, except under --json or --quiet.</summary>
    public void Table(string title, IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        if (json || quiet)
        {
            return;
        }

        var table = new Table().Border(TableBorder.Rounded);
        table.AddColumns([.. headers.Select(header => new TableColumn(new Text(Printable(header))))]);
        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(host.Output),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
        });
        console.Profile.Capabilities.Unicode = true;
        console.Profile.Width = host.IsConsole && !Console.IsOutputRedirected && Console.WindowWidth >= 40
            ? Console.WindowWidth
            : WidthWithoutTerminal;
        Line(title);
        console.Write(table);
    }

    /// <summary>Prints the command's summary, under --json only.</summary>
    public void Json(JsonNode summary)
    {
        if (json)
        {
            host.Output.Write(summary.ToJsonString(JsonStyle) + "\n");
        }
    }

    /// <summary>Shows progress and notes, except under --quiet, and each warning once, even under it.</summary>
    public void Report(StudyProgress value)
    {
        switch (value.Kind)
        {
            case ProgressKind.Started:
                bool onTerminal = host.IsConsole && !Console.IsErrorRedirected;
                progress = new(quiet ? TextWriter.Null : host.Error, onTerminal, Printable(value.Text), value.Fraction);
                host.Stop.IsDeferred = value.SavesOnCancel;
                break;
            case ProgressKind.Advanced:
                progress?.Report(value.Fraction);
                break;
            case ProgressKind.Ended:
                progress?.Erase();
                host.Stop.IsDeferred = false;
                break;
            case ProgressKind.Note when !quiet:
                WriteError(value.Text);
                break;
            case ProgressKind.Warning when IsNew(value.Text):
                WriteError($"warning: {value.Text}");
                break;
        }
    }

    private bool IsNew(string warning)
    {
        lock (warned)
        {
            return warned.Add(warning);
        }
    }

    private void WriteError(string text)
    {
        progress?.Erase();
        host.Error.WriteLine(Printable(text));
    }
}
