using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Cases;
using MacroTheory.Reports;
using MacroTheory.Reports.Commands;

namespace MacroTheory.Cli.Commands;

/// <summary>The flags of the commands on one case, which the library declares.</summary>
internal sealed class CaseCommands(Host host)
{
    private readonly CaseOptions caseOptions = new();
    private readonly DataFlags data = new();
    private readonly Option<bool> force = CaseOptions.Force();
    private readonly Option<bool> strict = new("--strict") { Description = "Exit with 1 if the conclusion is a failure." };

    public IEnumerable<Command> All() => CaseCommand.All.Select(command => new PlainCommand(
        host,
        new CommandHelp(command.Name, command.Description, [.. command.Examples]),
        [
            .. caseOptions.Symbols,
            .. command.Resumes ? [force] : (Option[])[],
            .. command.Judges ? [strict] : (Option[])[],
            .. command.TakesData ? data.Options : [],
        ],
        context => Run(command, context)));

    private void Run(CaseCommand command, CommandContext context)
    {
        ParseResult arguments = context.Arguments;
        var caseFile = CaseFile.Load(caseOptions.CasePath(context), caseOptions.Overrides(context));
        ResultFolder output = context.Output(caseOptions.Folder(context));
        var options = context.Options(output.Path, command.Resumes && arguments.GetValue(force));
        command.Run(caseFile, options, command.TakesData ? data.Read(arguments, caseFile) : [], result =>
        {
            context.Keep(result, output);
            if (command.Fails(result) && arguments.GetValue(strict))
            {
                context.ExitCode = ExitCode.CheckFailed;
            }
        });
        context.Finish(output);
    }
}
