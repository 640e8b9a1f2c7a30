using System.Globalization;
using System.Text.Json.Nodes;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using Spectre.Console;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// Everything that a command says. Results go to standard output, the rest to standard error; text is never markup.
/// </summary>
internal sealed class Terminal(Host host, bool json, bool quiet)
{
    private const int WidthWithoutTerminal = 160;

    private HashSet<string> warned = [];
    private Action? eraseProgress;

    /// <summary>A number for a table; a dash if there is none.</summary>
    public static string Number(double? value, int digits = 6) =>
        value is { } number && double.IsFinite(number) ? number.ToString("g" + digits, CultureInfo.InvariantCulture) : "-";

    /// <summary>A mean and, if it is known, its error.</summary>
    public static string Number(Estimate estimate) => double.IsFinite(estimate.Value) ? Rounding.Show(estimate) : "-";

    /// <summary>Text without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    /// <summary>A terminal for work inside a command, which passes on nothing but warnings.</summary>
    public Terminal WarningsOnly() =>
        new(host, json: false, quiet: true) { warned = warned, eraseProgress = () => eraseProgress?.Invoke() };

    /// <summary>Prints a line of results, except under --json or --quiet.</summary>
    public void Line(string text)
    {
        if (!json && !quiet)
        {
            host.Output.WriteLine(Printable(text));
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
            host.Output.Write(JsonFile.Format(summary));
        }
    }

    /// <summary>Says what is going on, except under --quiet.</summary>
    public void Note(string text)
    {
        if (!quiet)
        {
            WriteError(text);
        }
    }

    /// <summary>Warns, once for each text, even under --quiet.</summary>
    public void Warn(string text)
    {
        lock (warned)
        {
            if (warned.Add(text))
            {
                WriteError($"warning: {text}");
            }
        }
    }

    /// <summary>Shows progress until the result is disposed of, starting from the fraction done earlier.</summary>
    public ProgressDisplay Progress(string label, double alreadyDone = 0)
    {
        bool onTerminal = host.IsConsole && !Console.IsErrorRedirected;
        var progress = new ProgressDisplay(quiet ? TextWriter.Null : host.Error, onTerminal, Printable(label), alreadyDone);
        eraseProgress = progress.Erase;
        return progress;
    }

    private void WriteError(string text)
    {
        eraseProgress?.Invoke();
        host.Error.WriteLine(Printable(text));
    }
}
