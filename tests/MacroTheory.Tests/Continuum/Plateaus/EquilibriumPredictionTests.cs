using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.Continuum.Plateaus;

public class EquilibriumPredictionTests
{
    [TestCase(Dynamics.Equilibrium, Dynamics.EquilibriumLatticeGas, 0.8)]
    [TestCase(Dynamics.EquilibriumLatticeGas, Dynamics.Equilibrium, 0.3)]
    public void SimulationFindsItsOwnGibbsStateAndNotTheOther(Dynamics dynamics, Dynamics other, double filling)
    {
        // Well above T_c the correlation length is about one site, so corrections to the local state are below the noise.
        var settings = new SimulationSettings(new Lattice(64, 32), TemperatureProfile.Sine(1.5, 0.4))
        {
            Dynamics = dynamics,
            Filling = filling,
            Sweeps = 400_000,
            AverageLast = 0.9,
            Seed = 1,
        };
        var profile = Simulation.Run(settings, realization: 0).Profile;
        Assert.That(Deviation(dynamics), Is.LessThan(2.5));
        Assert.That(Deviation(other), Is.GreaterThan(10));

        // The rms difference, in units of the rms error bar.
        double Deviation(Dynamics weight) => Math.Sqrt(
            Prediction.Equilibrium(settings.Temperature, (double)settings.Particles / settings.Lattice.Sites, weight)
                .Profile(settings.Lattice)
                .Zip(profile, (predicted, simulated) => Math.Pow(predicted - simulated.Value, 2))
                .Sum()
            / profile.Sum(simulated => simulated.Error * simulated.Error));
    }
}
