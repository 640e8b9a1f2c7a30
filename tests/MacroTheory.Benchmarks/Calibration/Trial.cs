using MacroTheory.Files.Cases;

namespace MacroTheory.Benchmarks.Calibration;

/// <summary>Runs of one case, to be judged against that case or another.</summary>
/// <param name="Column">The column of the table that counts its verdicts.</param>
/// <param name="Folder">The name under which the runs are stored.</param>
/// <param name="Simulated">What is run.</param>
/// <param name="Claimed">What the runs are judged against.</param>
internal sealed record Trial(string Column, string Folder, CaseFile Simulated, CaseFile Claimed)
{
    /// <summary>A run that is too short has this share of the sweeps, which ends before the stripes have settled.</summary>
    private const double ShortShare = 0.02;

    /// <summary>The broken rate takes ΔE this many times too large on the bonds along y.</summary>
    private const double BrokenFactor = 1.25;

    /// <summary>A wrong dynamics gets this share of the sweeps, and a few runs of the quickest cases.</summary>
    private const double FaultyShare = 0.25;

    private const int FaultyRuns = 2;

    /// <summary>Whether the runs are judged as one ensemble, which stands for a longer run, rather than one by one.</summary>
    public bool IsPooled { get; private init; }

    /// <summary>The right cases, and then the mistakes: in the description of the same runs, and in the simulation.</summary>
    public static IEnumerable<Trial> All()
    {
        List<CalibrationCase> all = [.. CalibrationCase.Setting, .. CalibrationCase.HeldOut, .. CalibrationCase.NearCritical];
        var large = all.FindAll(one => one.HasLargeDumbbells);
        var cheap = large.FindAll(one => one.Sweeps == large.Min(other => other.Sweeps));
        return
        [
            .. CalibrationCase.Setting.Select(one => OneByOne("right, setting", one, one.Right)),
            .. CalibrationCase.HeldOut.Select(one => OneByOne("right, held out", one, one.Right)),
            .. all.Select(one => Pooled("right", one, one.Right)),
            .. from percent in (int[])[2, 5, 10]
               from one in large
               from sign in (int[])[-1, 1]
               select Pooled($"T ± {percent}%", one, one.Scaled(1 + (sign * percent / 100.0))),
            .. large.Select(one =>
                Pooled("other profile", one, (one with { Profile = one.Profile == "sine" ? "sawtooth" : "sine" }).Right)),
            .. from one in large
               from factor in (double[])[0.95, 1.05]
               select OneByOne("T ± 5%", one, one.Scaled(factor)),
            .. cheap.Select(one => Faulty("equilibrium", one, one.Right.With("simulation.dynamics", "equilibrium"), FaultyShare)),
            .. large.Select(one => Faulty("too short", one, one.Right, ShortShare)),
            .. cheap.Select(one => Faulty("broken rate", one, one.WithBrokenRate(BrokenFactor), FaultyShare)),
        ];
    }

    private static Trial OneByOne(string column, CalibrationCase system, CaseFile claimed) =>
        new(column, system.Name, system.Right, claimed);

    private static Trial Pooled(string column, CalibrationCase system, CaseFile claimed) =>
        OneByOne($"{column}, pooled", system, claimed) with { IsPooled = true };

    private static Trial Faulty(string column, CalibrationCase system, CaseFile simulated, double share) => new(
        column,
        $"{system.Name}-{column.Replace(' ', '-')}",
        simulated.With("simulation.sweeps", Math.Round(share * system.Sweeps)).With("simulation.realizations", FaultyRuns),
        system.Right);
}
