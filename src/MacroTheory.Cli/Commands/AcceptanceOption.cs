using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Model;

namespace MacroTheory.Cli.Commands;

/// <summary><c>--acceptance</c>, for the commands that take no case.</summary>
internal sealed class AcceptanceOption : Option<string>
{
    public AcceptanceOption()
        : base("--acceptance")
    {
        Description = "The rule by which an exchange is accepted: heat-bath or metropolis. [default: heat-bath]";
        HelpName = "RULE";
    }

    public AcceptanceRule Read(CommandContext context) => context.Arguments.GetValue(this)?.ToLowerInvariant() switch
    {
        null or "heat-bath" => AcceptanceRule.HeatBath,
        "metropolis" => AcceptanceRule.Metropolis,
        var other => throw new InputException($"{Name} {other}: this must be heat-bath or metropolis."),
    };
}
