using MacroTheory.Cli;
using MacroTheory.Cli.Frame;

if (args is ["--version"])
{
    // Building the commands takes longer than all the rest of this answer.
    var answer = new TolerantWriter(Console.Out);
    answer.WriteLine(Host.Version);
    return answer.Failure is null ? ExitCode.Done : ExitCode.Failed;
}

if (SingleFile.IsRunning && OperatingSystem.IsLinux())
{
    SingleFile.LoadLibrariesFromMemory();
}

var (output, error) = StandardStreams.Open();
using var stop = StopRequest.FromSignals();
return App.Run(args, new Host(output, error, stop) { IsConsole = true });
