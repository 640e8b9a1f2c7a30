using System.CommandLine;
using MacroTheory.Cli;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Tests.Cli;

public class CommandLineTests
{
    private static IEnumerable<string> CommandNames =>
        App.Commands(new Host(TextWriter.Null, TextWriter.Null, null)).Where(c => !c.Hidden).Select(command => command.Name);

    [TestCaseSource(nameof(CommandNames))]
    public void HelpHasExamplesThatParse(string name)
    {
        string help = Workspace.Invoke(name, "--help").Succeeded().Output;
        string[] examples =
            help.Split("Examples:")[1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Command command = App.Commands(new Host(TextWriter.Null, TextWriter.Null, null)).Single(known => known.Name == name);
        Assert.That(examples, Is.Not.Empty.And.All.StartWith($"macrotheory {name}"));
        Assert.That(examples.SelectMany(example => command.Parse(example["macrotheory ".Length..]).Errors), Is.Empty);
    }

    [TestCase("run absent.toml", "absent.toml: there is no such case file")]
    [TestCase("run", "macrotheory run --help")]
    [TestCase("run a.toml --sett x", "'--sett' is not understood")]
    [TestCase("run a.toml --threads 0", "--threads 0")]
    [TestCase("run a.toml --threads many", "many")]
    [TestCase("walk", "'walk' is not understood")]
    public void BadInputExitsWithTwoAndOneLine(string commandLine, string message)
    {
        Outcome outcome = Workspace.Invoke(commandLine.Split(' '));
        Assert.That((outcome.ExitCode, outcome.Output), Is.EqualTo((2, "")));
        Assert.That(outcome.Error.TrimEnd(), Does.Contain(message).And.Not.Contain("\n"));
    }

    [Test]
    public void AnUnwritableFolderExitsWithThree()
    {
        using var workspace = new Workspace();
        Outcome outcome = Workspace.Invoke("run", workspace.CasePath, "--out", Path.Combine(workspace.CasePath, "below-a-file"));
        Assert.That(outcome.ExitCode, Is.EqualTo(3));
        Assert.That(outcome.Error, Does.Contain("case.toml"));
    }

    [Test]
    public void TablesShowMarkupAsText()
    {
        using var output = new StringWriter();
        new Terminal(new Host(output, TextWriter.Null, null), json: false, quiet: false).Table("[b]", ["[red]"], [["[/]\e[2J"]]);
        Assert.That(output.ToString(), Does.Contain("[b]").And.Contain("[red]").And.Contain("[/] [2J"));
    }
}
