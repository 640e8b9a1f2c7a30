using System.CommandLine;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Html;

namespace MacroTheory.Cli.Frame;

/// <summary>Makes commands that read a case, validate all their steps, run them, and refresh the report.</summary>
internal static class CaseCommand
{
    /// <summary>A command of one step.</summary>
    public static Command Create(Host host, CommandHelp help, CaseStep step) => Create(host, help, [step], isSequence: false);

    /// <summary>A command that runs those of its steps that the case asks for.</summary>
    public static Command Sequence(Host host, CommandHelp help, CaseStep[] steps) => Create(host, help, steps, isSequence: true);

    /// <summary>Refreshes the report, and tells the user what the folder now holds.</summary>
    public static void Finish(CommandContext context, OutputFolder folder)
    {
        RefreshReport(folder);
        context.Terminal.Json(folder.ReadSummary().ToJson());
        context.Terminal.Line($"Results are in {folder.Path}");
    }

    private static PlainCommand Create(Host host, CommandHelp help, CaseStep[] steps, bool isSequence)
    {
        var options = new CaseOptions();
        return new PlainCommand(host, help, options.Symbols.Concat(steps.SelectMany(step => step.Options)), command =>
        {
            var caseFile = new CaseFile(options.LoadDocument(command));
            var context = new CaseContext(command, caseFile, options.Folder(command)) { IsSequence = isSequence };
            Run(context, [.. steps.Where(step => !isSequence || step.IsRequested(context))]);
            command.ExitCode = context.ExitCode;
        });
    }

    private static void Run(CaseContext context, List<CaseStep> steps)
    {
        foreach (string warning in context.Case.Warnings)
        {
            context.Terminal.Warn(warning);
        }

        steps.ForEach(step => step.Validate(context));
        if (context.Case.Document.HasSection("scan"))
        {
            context.Terminal.Note("This is the case alone. To run the points of its [scan], use `macrotheory scan`.");
        }

        context.Folder.Prepare();
        try
        {
            steps.ForEach(step => step.Run(context));
        }
        catch (Exception error) when (context.Folder.HasChanged && error is not IOException)
        {
            RefreshReport(context.Folder);
            throw;
        }

        Finish(context, context.Folder);
    }

    public static void RefreshReport(OutputFolder folder)
    {
        using IDisposable held = folder.Lock();
        Report.Write(folder.Path, folder.ReadSummary());
    }
}
