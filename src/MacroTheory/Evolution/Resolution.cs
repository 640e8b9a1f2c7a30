using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Evolution;

/// <summary>How fine the grid must be.</summary>
internal static class Resolution
{
    /// <summary>
    /// Tension against the gradient sets the scale R = √(βτ/|∇β|) of every pattern. With this many cells to R, a stripe of the
    /// usual period is about ten cells wide, and halving the spacing leaves the period alone.
    /// </summary>
    private const double CellsPerScale = 3.6;

    /// <summary>A spacing may exceed the one that R asks for by this factor without a warning.</summary>
    private const double Slack = 1.2;

    /// <summary>Where no gradient sets a scale, the lattice's longer and shorter sides get at least these many cells.</summary>
    private const double CellsAlong = 100, CellsAcross = 16;

    /// <summary>A starting stripe needs room for half of each of its two interfaces, and for some phase between them.</summary>
    private const double CellsPerStripe = 5;

    /// <summary>T is sampled at no more points than this along a side.</summary>
    private const int MostSamples = 512;

    /// <summary>The spacing that the settings give, or else one that suits them: two digits, and at least one site.</summary>
    public static double Spacing(EvolutionSettings settings)
    {
        if (settings.Spacing is { } given)
        {
            return given;
        }

        int lx = settings.Lattice.Lx, ly = settings.Lattice.Ly;
        double spacing = Math.Min(Math.Max(lx, ly) / CellsAlong, Math.Min(lx, ly) / CellsAcross);
        spacing = Math.Min(spacing, Scale(settings) / CellsPerScale);
        if (settings.Start == EvolutionStart.Stripes)
        {
            spacing = Math.Min(spacing, ForStripes(settings, settings.StartStripes));
        }

        return Math.Max(1, Math.Round(spacing, spacing < 10 ? 1 : 0));
    }

    /// <summary>The largest spacing that resolves the given number of straight stripes.</summary>
    public static double ForStripes(EvolutionSettings settings, int count) =>
        Math.Min(settings.Filling, 1 - settings.Filling) * settings.Lattice.Ly / count / CellsPerStripe;

    /// <summary>The spacing that the coldest zone asks for, if the given one is too coarse for it.</summary>
    public static double? FinerThan(double spacing, EvolutionSettings settings) =>
        Scale(settings) / CellsPerScale is var wanted && spacing > Slack * wanted ? wanted : null;

    /// <summary>The R of <see cref="CellsPerScale"/>, in sites; infinite without a gradient below T_c.</summary>
    public static double Scale(EvolutionSettings settings)
    {
        var (lattice, temperature) = (settings.Lattice, settings.Temperature);
        int rows = temperature.DependsOnY ? Math.Min(lattice.Ly, MostSamples) : 1;
        var samples = new Lattice(Math.Min(lattice.Lx, MostSamples), rows);
        var beta = Field.From(samples, (x, y) => 1 / temperature.At(samples, x, y));
        double steepest = Field.From(samples, Gradient).Values.Max();
        double tension = InterfaceScales.Tension(temperature.Minimum) / temperature.Minimum;
        return steepest > 0 && tension > 0 ? Math.Sqrt(tension / steepest) : double.PositiveInfinity;

        // Above T_c there are no interfaces for the gradient to shape.
        double Gradient(int x, int y) => beta[x, y] * Ising.CriticalTemperature <= 1 ? 0 : double.Hypot(
            (beta[x + 1, y] - beta[x - 1, y]) * samples.Lx / (2 * lattice.Lx),
            (beta[x, y + 1] - beta[x, y - 1]) * samples.Ly / (2 * lattice.Ly));
    }
}
