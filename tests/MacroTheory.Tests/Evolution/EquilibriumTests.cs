using MacroTheory.Evolution;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Evolution;

/// <summary>The theory in time at uniform T, where exact results exist.</summary>
public class EquilibriumTests
{
    [TestCase(0.25, 1)]
    [TestCase(0.4, 1)]
    [TestCase(0.4, 4)]
    [TestCase(0.54, 1)]
    [TestCase(0.54, 3)]
    public void AFlatInterfaceHasOnsagersTensionBetweenPhasesOfTheExactDensity(double temperature, int spacing)
    {
        var slab = EvolutionRun.Start(new(new Lattice(128 * spacing, 8 * spacing), TemperatureProfile.Uniform(temperature))
        {
            Start = EvolutionStart.VerticalInterface,
            Spacing = spacing,
            Sweeps = 1_500_000 * spacing * spacing,
        }).Finish();

        double tension = new FreeEnergy(temperature, slab.Grid).Of(slab.Final.Density) / (2 * slab.Settings.Lattice.Ly);
        double dense = 0.5 + (0.5 * Math.Pow(1 - Math.Pow(Math.Sinh(0.5 / temperature), -4), 0.125));
        Assert.That(tension, Is.EqualTo(ReducedTension(temperature)).Within(2).Percent);
        Assert.That(1 - slab.Final.Density[32, 0], Is.EqualTo(1 - dense).Within(1).Percent);
        Assert.That(slab.Final.Density[96, 0], Is.EqualTo(1 - dense).Within(1).Percent);
    }

    [TestCase(0.4, 12, 1)]
    [TestCase(0.45, 40, 2)]
    public void ADropletHasTheGibbsThomsonShift(double temperature, double radius, int spacing)
    {
        var lattice = new Lattice((int)(4 * radius), (int)(3.5 * radius));
        double dense = Ising.SpontaneousDensity(temperature);
        var disc = Field.From(lattice, (x, y) => double.Hypot(x - (2 * radius), y - (1.7 * radius)) < radius ? dense : 1 - dense);
        var drop = EvolutionRun.Start(new(lattice, TemperatureProfile.Uniform(temperature))
        {
            Filling = disc.Values.Average(),
            Start = EvolutionStart.File,
            StartDensity = disc,
            Spacing = spacing,
            Sweeps = (long)(1000 * radius * radius),
        }).Finish();

        // The radius is that of the sharp disc with the same mass between the same two densities.
        double inside = drop.Final.Density.Values.Max(), outside = drop.Final.Density[0, 0];
        double area = lattice.Sites * (drop.Final.Density.Values.Average() - outside) / (inside - outside);
        double shift = temperature * ReducedTension(temperature) / (Math.Sqrt(area / Math.PI) * (inside - outside));
        Assert.That(drop.Mu.Values.Average(), Is.EqualTo(shift).Within(3).Percent);
    }

    [TestCase(0.8, 0.7, AcceptanceRule.HeatBath)]
    [TestCase(0.4, 0.995, AcceptanceRule.HeatBath)]
    [TestCase(0.6, 0.1, AcceptanceRule.Metropolis)]
    public void ASmallWaveDecaysAtTheRateOfTheEquationOfState(double temperature, double filling, AcceptanceRule rule)
    {
        var lattice = new Lattice(512, 32);
        double height = 0.2 * Math.Min(filling, 1 - filling), wavenumber = 2 * Math.PI / lattice.Lx;
        double rate = EquationOfState.AtDensity(temperature, filling, rule).Diffusivity * wavenumber * wavenumber;
        var settings = new EvolutionSettings(lattice, TemperatureProfile.Uniform(temperature))
        {
            Filling = filling,
            Transport = TransportCoefficients.StaticFor(rule),
        };
        var grid = CellGrid.Over(lattice.Lx, lattice.Ly, 4);
        var wave = Field.From(grid.Cells, (x, _) => filling + (height * Math.Cos(wavenumber * x * grid.Width)));
        var medium = new Medium(grid, settings.Temperature, Material.Of(settings, grid.Spacing), threads: 1);

        var end = new Integrator(medium, grid.Magnetization(wave), tolerance: 1e-3 * height, threads: 1).LandedAt(1 / rate);
        double left = 2 * grid.Density(end.Magnetization).AverageOverY()
            .Select((rho, x) => rho * Math.Cos(wavenumber * x * grid.Width)).Average();
        Assert.That(Math.Log(height / left), Is.EqualTo(1).Within(0.02));
    }

    [TestCase(0.45, 0.5)]
    [TestCase(0.33, 0.3)]
    public void TheFreeEnergyNeverRisesAfterAQuench(double temperature, double filling)
    {
        var settings = new EvolutionSettings(new Lattice(60, 44), TemperatureProfile.Uniform(temperature)) { Filling = filling };
        var grid = CellGrid.Over(60, 44, 1.5);
        var run = EvolutionRun.Start(settings with { Sweeps = 300_000 }, grid: grid);
        var energy = new FreeEnergy(temperature, grid);
        List<double> energies = [];
        for (; !run.IsFinished; run.Advance(1))
        {
            energies.Add(energy.Of(run.Density));
        }

        Assert.That(energies, Has.Count.GreaterThan(40).And.Ordered.Descending);
        Assert.That(energies[^1], Is.LessThan(energies[0] / 2));
    }

    /// <summary>Onsager's τ/T, with J = 1/4.</summary>
    private static double ReducedTension(double temperature) => (0.5 / temperature) + Math.Log(Math.Tanh(0.25 / temperature));
}
