using System.CommandLine;
using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Cases;

namespace MacroTheory.Cli.Commands;

/// <summary><c>new</c>: lists the bundled cases, or writes one out.</summary>
internal static class NewCommand
{
    public static Command Command(Host host)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The case to write; none to list them.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--out", "-o")
        {
            Description = "The file or folder to write to. [default: NAME.toml]",
            HelpName = "PATH",
        };
        var force = new Option<bool>("--force") { Description = "Replace a file that is already there." };
        var help = new CommandHelp(
            "new",
            "List the bundled cases, or write one out with comments.",
            "macrotheory new",
            "macrotheory new plateau --out my-case.toml");
        return new PlainCommand(host, help, [name, output, force], context =>
        {
            if (context.Arguments.GetValue(name) is { } wanted)
            {
                Write(
                    context.Terminal,
                    BundledCase.Find(wanted),
                    context.Arguments.GetValue(output),
                    context.Arguments.GetValue(force));
            }
            else
            {
                List(context.Terminal);
            }
        });
    }

    private static void List(Terminal terminal)
    {
        IReadOnlyList<BundledCase> cases = BundledCase.All();
        terminal.Table(
            "Write one out with `macrotheory new NAME`.",
            ["Name", "Command", "Title"],
            cases.Select(bundled => new[] { bundled.Name, bundled.Command, bundled.Title }));
        terminal.Json(new JsonArray([.. cases.Select(bundled =>
            new JsonObject { ["name"] = bundled.Name, ["command"] = bundled.Command, ["title"] = bundled.Title })]));
    }

    private static void Write(Terminal terminal, BundledCase bundled, string? place, bool force)
    {
        string path = string.IsNullOrEmpty(place) ? bundled.FileName
            : Directory.Exists(place) || Path.EndsInDirectorySeparator(place) ? Path.Combine(place, bundled.FileName)
            : place;
        if (Path.Exists(path) && !force)
        {
            throw new InputException($"{path} exists already. Choose another name with --out, or replace it with --force.");
        }

        bundled.Save(path);
        terminal.Line($"Wrote {path}. Next: macrotheory {bundled.Command} {path}");
        terminal.Json(new JsonObject { ["path"] = path, ["command"] = bundled.Command });
    }
}
