using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Theory;

namespace MacroTheory.Cli.Theory;

/// <summary><c>predict</c>: Ω₀, the plateau, ρ̃ and μ.</summary>
internal sealed class PredictStep : CaseStep
{
    public static Command Command(Host host) => CaseCommand.Create(
        host,
        new CommandHelp(
            "predict",
            "Predict the region Ω₀, the plateau, the density profile and the chemical potential.",
            "macrotheory predict plateau.toml",
            "macrotheory predict plateau.toml --set filling=0.7 --set theory.closures=fick"),
        new PredictStep());

    public override void Run(CaseContext context)
    {
        var predictions = context.Case.Predictions;
        context.Update(OutputPart.Prediction, folder => PredictionOutput.Write(folder, context.Case));
        context.Terminal.Table(
            "Prediction",
            ["theory", "ρ at the hottest point", "boundary temperature", "area of Ω₀"],
            predictions.Select(prediction => new[]
            {
                prediction.Label,
                double.IsNaN(prediction.PlateauDensity) ? "left open" : Terminal.Number(prediction.PlateauDensity, 7),
                Terminal.Number(prediction.BoundaryTemperature, 7),
                Terminal.Number(prediction.Omega0Fraction, 7),
            }));
        var kinds = predictions.GroupBy(PredictionOutput.Describe).ToArray();
        foreach (var kind in kinds)
        {
            context.Terminal.Line(kinds.Length == 1 ? kind.Key : $"{kind.First().Name}: {kind.Key}");
        }
    }
}
