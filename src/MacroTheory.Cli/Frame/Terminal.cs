using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// Everything that a command says. Results go to standard output, the rest to standard error; text is never markup.
/// </summary>
internal sealed class Terminal(Host host, bool json, bool quiet) : IProgress<StudyProgress>
{
    /// <summary>The conclusion keeps to the width that every terminal has. In a log, the other tables get twice that.</summary>
    private const int Columns = 80;

    /// <summary>A terminal that claims to be narrower has probably not been given a size.</summary>
    private const int FewestColumns = 40;

    private static readonly JsonSerializerOptions JsonStyle = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly HashSet<string> warned = [];
    private ProgressDisplay? progress;

    public bool IsVerbose { get; init; }

    private int? WindowWidth =>
        host.IsConsole && !Console.IsOutputRedirected && Console.WindowWidth >= FewestColumns ? Console.WindowWidth : null;

    /// <summary>A terminal gets a bar, and so does a program that asks for one: the Python package passes it on.</summary>
    private bool DrawsBar => host.IsConsole
        && (!Console.IsErrorRedirected || Environment.GetEnvironmentVariable("MACROTHEORY_PROGRESS") == "bar");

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

    /// <summary>Prints a paragraph and its table, set apart, except under --json or --quiet.</summary>
    public void Conclude(IEnumerable<TextBlock> blocks)
    {
        int width = Math.Min(WindowWidth ?? Columns, Columns);
        Line("");
        foreach (TextBlock block in blocks)
        {
            Render(new Text(Printable(block.Text)), width);
            if (block.Headers.Count > 0)
            {
                var table = Tabulate(block.Headers, block.Rows).Border(TableBorder.Simple);
                table.Columns.ToList().ForEach(column => column.PadLeft(0));
                Render(table, width);
            }

            Line("");
        }
    }

    /// <summary>Prints a table of results, except under --json or --quiet.</summary>
    public void Table(string title, IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        Line(title);
        Render(Tabulate(headers, rows).Border(TableBorder.Rounded), WindowWidth ?? (2 * Columns));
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
                progress = new(quiet ? TextWriter.Null : host.Error, DrawsBar, Printable(value.Text), value.Fraction);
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
            case ProgressKind.Warning:
                Warn(value.Text);
                break;
        }
    }

    public void Warn(string warning)
    {
        if (IsNew(warning))
        {
            WriteError($"warning: {warning}");
        }
    }

    private static Table Tabulate(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table();
        table.AddColumns([.. headers.Select(header => new TableColumn(new Text(Printable(header))))]);
        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        return table;
    }

    /// <summary>Lays text or a table out, and prints those of its lines that are not blank.</summary>
    private void Render(IRenderable content, int width)
    {
        if (json || quiet)
        {
            return;
        }

        using var lines = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(lines),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
        });
        (console.Profile.Capabilities.Unicode, console.Profile.Width) = (true, width);
        console.Write(content);
        foreach (string line in lines.ToString().Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            Line(line.TrimEnd());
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
