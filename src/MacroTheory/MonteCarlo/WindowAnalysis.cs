using MacroTheory.Measurements;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.MonteCarlo;

/// <summary>Turns a complete <see cref="AveragingWindow"/> into means, errors and warnings.</summary>
internal sealed class WindowAnalysis(SimulationSettings settings, AveragingWindow window)
{
    private const double SignificantDrift = 4;
    private const int FewestPointsForDrift = 8;

    private const string MeasuredAlongX =
        "An earlier release measured this T(y) along x. The profile along y and the stripe current are complete, but their "
        + "errors are missing or rough. Raise simulation.sweeps to measure them in full.";

    private readonly Lattice lattice = settings.Lattice;
    private readonly Lattice upright = window.Orientation.Turn(settings.Lattice);
    private readonly RunningTotals whole = window.TotalsAt(window.Totals[^1].Sweeps);
    private readonly RunningTotals[] blocks = Differences(window.Totals);

    /// <summary>The blocks for what is gathered by column or row. Those that lack it merge with the next.</summary>
    private RunningTotals[] LineBlocks => field ??= Differences([.. window.Totals[..^1].Where(totals => totals.HasLines), whole]);

    public SimulationResult Result(History history, Schedule schedule)
    {
        var density = new Field(lattice, [.. window.Tallies.Occupied.Select(count => (double)count / whole.Samples)]);
        var deepRows = new DeepRows(window.Orientation.Turn(density), settings.Protocol);
        int[] counts = [.. window.Samples.Select(history.StripeCount.Of)];
        double perSweep = 1.0 / whole.Sweeps, perFormulaSample = CurrentFormula.Unit / whole.FormulaSamples;
        Field heatX = OnBonds(window.Tallies.Heat, Axis.X, perSweep), heatY = OnBonds(window.Tallies.Heat, Axis.Y, perSweep);
        string[] drifts =
            [.. Drifts("energy per site", [.. blocks.Select(EnergyPerSite)]), .. Drifts("stripe count", [.. counts])];
        return new SimulationResult
        {
            Settings = settings,
            Orientation = window.Orientation,
            Engine = Engines.Resolve(settings.Engine),
            Density = density,
            DensityError = window.DensityError(),
            CurrentX = OnBonds(window.Tallies.Jumps, Axis.X, perSweep),
            CurrentY = OnBonds(window.Tallies.Jumps, Axis.Y, perSweep),
            FormulaCurrentX = OnBonds(window.Formula, Axis.X, perFormulaSample),
            FormulaCurrentY = OnBonds(window.Formula, Axis.Y, perFormulaSample),

            // Each bond's heat goes half to each of its sites.
            Heat = Field.From(lattice, (x, y) => (heatX[x - 1, y] + heatX[x, y] + heatY[x, y - 1] + heatY[x, y]) / 2),
            Profile = [.. Enumerable.Range(0, upright.Lx).Select(x => LineMean(totals => ColumnDensity(totals, x)))],
            BlockProfiles = [.. LineBlocks.Select(block => block.Columns.Select((_, x) => ColumnDensity(block, x)).ToArray())],
            EnergyPerSite = Mean(EnergyPerSite),
            EntropyProduction = Mean(totals => totals.Entropy / totals.Sweeps),
            DeepRows = deepRows,
            StripeCurrent = LineMean(totals => deepRows.Current(y => totals.ProbeJumps[y]) / totals.Sweeps),
            FormulaStripeCurrent =
                LineMean(totals => deepRows.Current(y => totals.ProbeFormula[y]) * CurrentFormula.Unit / totals.FormulaSamples),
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
            Warnings = window.Totals[0].HasLines ? drifts : [.. drifts, MeasuredAlongX],
        };
    }

    private static RunningTotals[] Differences(List<RunningTotals> totals) =>
        [totals[0], .. totals.Skip(1).Zip(totals, (later, earlier) => later - earlier)];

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

    private Estimate LineMean(Func<RunningTotals, double> quantity) =>
        new(quantity(whole), Autocorrelation.ErrorOfMean([.. LineBlocks.Select(quantity)]));

    private double ColumnDensity(RunningTotals totals, int x) => (double)totals.Columns[x] / totals.Samples / upright.Ly;

    private double EnergyPerSite(RunningTotals totals) => Energy.PerSite((double)totals.UnlikeBonds / totals.Samples, lattice);

    private Field OnBonds(long[] bonds, Axis axis, double scale) =>
        Field.From(lattice, (x, y) => scale * bonds[Tallies.Bond(lattice.Index(x, y), axis)]);
}
