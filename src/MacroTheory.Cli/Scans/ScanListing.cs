using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Scans;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Cli.Scans;

/// <summary>What <c>scan</c> prints.</summary>
internal static class ScanListing
{
    /// <summary>The answer to <c>--dry-run</c>.</summary>
    public static void PrintTasks(CommandContext context, Scan scan)
    {
        Terminal terminal = context.Terminal;
        var rows = scan.Points.Select(point => (point.Point, Work: new Workload(point.Realizations))).ToArray();
        Workload.Item[] tasks = [.. rows.SelectMany(row => row.Work.Pending)];
        double total = tasks.Sum(task => task.SecondsLeft);
        double longest = tasks.Select(task => task.SecondsLeft).DefaultIfEmpty().Max();
        terminal.Table(
            $"{rows.Length} points",
            ["Point", "Lattice", "Realizations", "Still to run", "Time on one core"],
            rows.Select(row => new[]
            {
                row.Point.Name, $"{row.Point.Case.Lattice}", $"{row.Work.Count}", $"{row.Work.Pending.Count}",
                ProgressDisplay.Duration(row.Work.SecondsLeft),
            }));
        terminal.Line(tasks.Length == 0
            ? "There is nothing to simulate."
            : $"{tasks.Length} tasks: about {ProgressDisplay.Duration(total)} on one core, or "
                + $"{ProgressDisplay.Duration(Math.Max(longest, total / context.Threads))} with --threads {context.Threads}. "
                + $"The longest takes about {ProgressDisplay.Duration(longest)}.");
        var settings = tasks.Select(task => task.Realization.Settings).Distinct();
        foreach (string advice in settings.Select(Simulation.SizeAdvice).OfType<string>().Distinct())
        {
            terminal.Note(advice);
        }

        terminal.Json(new JsonObject
        {
            ["tasks"] = tasks.Length,
            ["core_seconds"] = total,
            ["points"] = new JsonArray([.. rows.Select(row => new JsonObject
            {
                ["folder"] = ScanPlan.RelativeFolder(row.Point),
                ["realizations"] = row.Work.Count,
                ["tasks"] = row.Work.Pending.Count,
                ["core_seconds"] = row.Work.SecondsLeft,
            })]),
        });
    }

    public static void PrintResults(Terminal terminal, ScanResult scan)
    {
        string[] plateaus = [.. scan.TheoryColumns.Where(name => name.EndsWith(".plateau_density", StringComparison.Ordinal))];
        string[] simulated = scan.Plan.Simulates ? [scan.StripeCount.Name, "current", "structure_peak", "fraction_kept"] : [];
        terminal.Table(
            "Scan", [.. scan.Plan.Keys, .. simulated, .. plateaus], scan.Points.Select(result => Row(scan, result, plateaus)));
        if (scan.Fits.Count > 0)
        {
            terminal.Table(
                "Power laws in Lx",
                ["Quantity", "Exponent", "Last two sizes", "Sizes fitted"],
                scan.Fits.Select(fit => new[]
                {
                    fit.Name,
                    fit.Law is null ? "-" : Terminal.Number(fit.Law.Exponent),
                    fit.Law is null ? "-" : Terminal.Number(fit.Law.LocalSlope),
                    $"{fit.Law?.Sizes.Count ?? 0} of {fit.Curve.Points.Count}",
                }));
        }
    }

    private static IEnumerable<string> Row(ScanResult scan, PointResult result, string[] theoryColumns)
    {
        string[] simulated = result.Ensemble is not { } ensemble ? [] :
        [
            Terminal.Number(scan.StripeCount.Of(result.Point, ensemble)),
            Terminal.Number(ensemble.Current),
            Terminal.Number(ensemble.StructurePeak.Height),
            Terminal.Number(ensemble.FractionKept, digits: 2),
        ];
        return
        [
            .. scan.Plan.Keys.Select(result.Point.Text),
            .. simulated,
            .. theoryColumns.Select(name => Terminal.Number(result.Theory(name))),
        ];
    }
}
