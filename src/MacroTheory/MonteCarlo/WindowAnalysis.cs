using MacroTheory.Measurements;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.MonteCarlo;

/// <summary>Turns a complete <see cref="AveragingWindow"/> into means, errors and warnings.</summary>
internal sealed class WindowAnalysis(SimulationSettings settings, AveragingWindow window)
{
    private const double SignificantDrift = 4;
    private const int FewestPointsForDrift = 8;

    private readonly Lattice lattice = settings.Lattice;
    private readonly RunningTotals whole = window.Totals[^1];
    private readonly RunningTotals[] blocks = [window.Totals[0], .. window.Totals.Skip(1).Zip(window.Totals, (a, b) => a - b)];

    public SimulationResult Result(History history, Schedule schedule)
    {
        var density = new Field(lattice, [.. window.Tallies.Occupied.Select(count => (double)count / whole.Samples)]);
        var deepRows = new DeepRows(density, settings.Protocol);
        int[] counts = [.. window.Samples.Select(sample => StripeCount.Of(sample, settings.Protocol))];
        double perSweep = 1.0 / whole.Sweeps, perFormulaSample = CurrentFormula.Unit / whole.FormulaSamples;
        Field heatX = OnBonds(window.Tallies.Heat, Axis.X, perSweep), heatY = OnBonds(window.Tallies.Heat, Axis.Y, perSweep);
        string[] drifts =
            [.. Drifts("energy per site", [.. blocks.Select(EnergyPerSite)]), .. Drifts("stripe count", [.. counts])];
        return new SimulationResult
        {
            Settings = settings,
            Engine = Engines.Resolve(settings.Engine),
            Density = density,
            DensityError = window.DensityError(),
            CurrentX = OnBonds(window.Tallies.Jumps, Axis.X, perSweep),
            CurrentY = OnBonds(window.Tallies.Jumps, Axis.Y, perSweep),
            FormulaCurrentX = OnBonds(window.Formula, Axis.X, perFormulaSample),
            FormulaCurrentY = OnBonds(window.Formula, Axis.Y, perFormulaSample),

            // Each bond's heat goes half to each of its sites.
            Heat = Field.From(lattice, (x, y) => (heatX[x - 1, y] + heatX[x, y] + heatY[x, y - 1] + heatY[x, y]) / 2),
            Profile = [.. Enumerable.Range(0, lattice.Lx).Select(x => Mean(totals => ColumnDensity(totals, x)))],
            BlockProfiles = [.. blocks.Select(block => block.Columns.Select((_, x) => ColumnDensity(block, x)).ToArray())],
            EnergyPerSite = Mean(EnergyPerSite),
            EntropyProduction = Mean(totals => totals.Entropy / totals.Sweeps),
            DeepRows = deepRows,
            StripeCurrent = Mean(totals => deepRows.Current(y => totals.ProbeJumps[y]) / totals.Sweeps),
            FormulaStripeCurrent =
                Mean(totals => deepRows.Current(y => totals.ProbeFormula[y]) * CurrentFormula.Unit / totals.FormulaSamples),
            StripeCount = new Estimate(counts.Average(), Autocorrelation.ErrorOfMean([.. counts])),
            ModalStripeCount = StripeCount.Mode(counts),
            PhasesInWindow = window.Phases,
            PhaseCoverage = window.Phases is { } phases ? (double)phases.Snapshots / schedule.PhaseSamples : 1,
            BondsInWindow = window.Bonds,
            WindowSamples = window.Samples,
            Final = window.Samples[^1],
            Snapshots = history.Snapshots,
            Series = history.Series,
            StripeHistory = history.Stripes,
            Drifts = drifts.Length > 0,
            Warnings = drifts,
        };
    }

    private static IEnumerable<string> Drifts(string quantity, double[] series)
    {
        if (series.Length >= FewestPointsForDrift && series.Min() < series.Max()
            && Autocorrelation.Drift(series) is var drift && Math.Abs(drift.Value) > SignificantDrift * drift.Error)
        {
            yield return Invariant(
                $"The averaging window is not stationary: the {quantity} drifts by {drift.Value:G2} ± {drift.Error:G1} ")
                + "across it, so error bars may be too small. Raise simulation.sweeps and repeat the command: the run continues.";
        }
    }

    private Estimate Mean(Func<RunningTotals, double> quantity) =>
        new(quantity(whole), Autocorrelation.ErrorOfMean([.. blocks.Select(quantity)]));

    private double ColumnDensity(RunningTotals totals, int x) => (double)totals.Columns[x] / totals.Samples / lattice.Ly;

    private double EnergyPerSite(RunningTotals totals) => Energy.PerSite((double)totals.UnlikeBonds / totals.Samples, lattice);

    private Field OnBonds(long[] bonds, Axis axis, double scale) =>
        Field.From(lattice, (x, y) => scale * bonds[Tallies.Bond(lattice.Index(x, y), axis)]);
}
