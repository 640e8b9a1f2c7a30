using System.Text.Json.Nodes;
using MacroTheory.Cli;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Tests.Cli;

/// <summary>What one run of the program gave.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Fails the test, showing standard error, unless the program exited with 0.</summary>
    public Outcome Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Error);
        return this;
    }
}

/// <summary>A temporary folder with a case file and an output folder, and the program run in this process.</summary>
internal sealed class Workspace : IDisposable
{
    public const string SmallCase = """
        [lattice]
        lx = 16
        ly = 24

        [temperature]
        mean = 0.4
        amplitude = 0.2

        """;

    public Workspace(string caseText = SmallCase) => CasePath = Write("case.toml", caseText);

    public string Root { get; } = Directory.CreateTempSubdirectory("macrotheory-").FullName;

    public string CasePath { get; }

    public JsonNode Summary => JsonNode.Parse(File.ReadAllText(Out("summary.json")))!;

    /// <summary>Runs a whole command line.</summary>
    public static Outcome Invoke(params string[] arguments)
    {
        using var stop = new StopRequest();
        return Invoke(stop, arguments);
    }

    public static Outcome Invoke(StopRequest stop, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = App.Run(arguments, new Host(output, TextWriter.Synchronized(error), stop));
        return new Outcome(code, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command on the workspace's case and output folder.</summary>
    public Outcome Run(string command, params string[] options) => Invoke([command, CasePath, "--out", Out(), .. options]);

    /// <summary>The path of the output folder, or of a file in it.</summary>
    public string Out(string file = "") => Path.Combine(Root, "out", file);

    /// <summary>Writes a file beside the case, and returns its path.</summary>
    public string Write(string name, string text)
    {
        string path = Path.Combine(Root, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
