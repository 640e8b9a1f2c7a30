using System.Text;
using MacroTheory.Cli;
using MacroTheory.Cli.Frame;

if (args is ["--version"])
{
    // Building the commands takes longer than all the rest of this answer.
    Console.WriteLine(Host.Version);
    return ExitCode.Done;
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var stop = StopRequest.FromSignals();
return App.Run(args, new Host(Console.Out, Console.Error, stop) { IsConsole = true });
