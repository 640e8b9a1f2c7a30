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
    [TestCase("run a.toml --out --json", "--out needs a value, but --json follows it")]
    [TestCase("run a.toml --out --jsn", "--out needs a value")]
    [TestCase("new plateau -o -q", "-o needs a value")]
    [TestCase("check a.toml --data a.csv --label --strict", "--label needs a value")]
    [TestCase("scan a.toml --slurm --partition --no-submit", "--partition needs a value")]
    [TestCase("scan a.toml --slurm --sbatch-option --no-submit", "--sbatch-option needs a value")]
    [TestCase("scan a.toml --slurm --sbatch-option --mem=1G", "no such case file")]
    [TestCase("run a.toml --out=--json", "no such case file")]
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
    [Platform("Linux")]
    public void AFullDiskUnderTheStandardStreamsLosesNoResult([Values] bool outputIsFull)
    {
        using var workspace = new Workspace();
        using var stop = new StopRequest();
        using var text = new StringWriter();
        using var device = new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var full = new StreamWriter(device) { AutoFlush = true };
        string[] arguments = ["predict", workspace.CasePath, "--out", workspace.Out(), "--set", "scan.filling=[0.5]"];

        int code = App.Run(arguments, outputIsFull ? new Host(full, text, stop) : new Host(text, full, stop));

        Assert.That(code, Is.EqualTo(outputIsFull ? 3 : 0));
        Assert.That(text.ToString(), Does.Contain(outputIsFull ? "standard output could not be written" : workspace.Out()));
        Assert.That(workspace.Summary["prediction"], Is.Not.Null);
    }

    [Test]
    public void TablesShowMarkupAsText()
    {
        using var output = new StringWriter();
        new Terminal(new Host(output, TextWriter.Null, null), json: false, quiet: false).Table("[b]", ["[red]"], [["[/]\e[2J"]]);
        Assert.That(output.ToString(), Does.Contain("[b]").And.Contain("[red]").And.Contain("[/] [2J"));
    }
}
