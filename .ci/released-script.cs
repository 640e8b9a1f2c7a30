// A script as the first release's manual had it. Never change it: it must keep working.
#:project MacroTheory/src/MacroTheory.Reports
#:property PublishAot=false
using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

var bath = TemperatureProfile.Sine(mean: 0.8, amplitude: 0.2);
var settings = new SimulationSettings(new Lattice(64, 128), bath) { Filling = 0.9, Sweeps = 1_000_000, Seed = 1 };
var run = Simulation.Run(settings);
Console.WriteLine($"simulated at the hottest point: {run.Profile[16].Value:F4} ± {run.Profile[16].Error:F4}");

Prediction[] theories = [.. Enum.GetValues<Closure>().Select(closure => Prediction.Nonequilibrium(bath, 0.9, closure))];
foreach (var theory in theories)
{
    var check = SimulationChecks.Of(theory, run).Single(check => check.Name == "plateau-level");
    Console.WriteLine($"{theory.Name} {check.Name}: {check.Verdict}. {check.Reason}");
}

MacroTheory.Reports.Overlay.Save("compare", theories, run);
MacroTheory.Files.FieldFiles.Write("compare/density.npy", run.Density);
