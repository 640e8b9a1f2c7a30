using MacroTheory.Files.Cases;
using static MacroTheory.Benchmarks.Calibration.DataForm;

namespace MacroTheory.Benchmarks.Calibration;

/// <summary>What the checker is given of a system's runs.</summary>
internal enum DataForm
{
    /// <summary>All that one run has measured.</summary>
    Run,

    /// <summary>One run's snapshots, as another code would save them.</summary>
    Snapshots,

    /// <summary>One run's ρ̃ with its errors, and no number of stripes.</summary>
    Profile,

    /// <summary>All runs together, which stands for a longer run.</summary>
    Ensemble,
    EnsembleProfile,
}

/// <summary>Runs of one case, to be judged against that case or another.</summary>
/// <param name="Row">The row of the table that counts its conclusions.</param>
/// <param name="Folder">The name under which the runs are stored.</param>
/// <param name="Simulated">What is run.</param>
/// <param name="Claimed">What the runs are judged against.</param>
/// <param name="Forms">The forms in which they are judged.</param>
internal sealed record Trial(string Row, string Folder, CaseFile Simulated, CaseFile Claimed, params DataForm[] Forms)
{
    /// <summary>A run that is too short has this share of the sweeps, which ends before the stripes have settled.</summary>
    private const double ShortShare = 0.02;

    /// <summary>The broken rate takes ΔE this many times too large on the bonds along y.</summary>
    private const double BrokenFactor = 1.25;

    /// <summary>A wrong dynamics gets this share of the sweeps, and a few runs of the quickest cases.</summary>
    private const double FaultyShare = 0.25;

    private const int FaultyRuns = 2;

    /// <summary>The right cases, and then the mistakes: in the description of the same runs, and in the simulation.</summary>
    public static IEnumerable<Trial> All()
    {
        var large = CalibrationCase.General.Where(one => one.HasLargeDumbbells).ToList();
        var cheap = large.FindAll(one => one.Sweeps == large.Min(other => other.Sweeps));
        var critical = CalibrationCase.NearCritical;
        return
        [
            .. critical.Select(one => Described("right, near T_c", one, one.Right, Enum.GetValues<DataForm>())),
            .. CalibrationCase.General.Select(one => Described("right", one, one.Right, Enum.GetValues<DataForm>())),
            .. large.SelectMany(one => Scaled("T ± 2%", one, 0.02, Ensemble)),
            .. large.SelectMany(one => Scaled("T ± 5%", one, 0.05, Run, EnsembleProfile)),
            .. critical.SelectMany(one => Scaled("T ± 3%, near T_c", one, 0.03, Snapshots)),
            .. large.Select(one => Described("other profile", one, one.OtherProfile.Right, Run, EnsembleProfile)),
            .. cheap.Select(one => Faulty("equilibrium", one, one.Right.With("simulation.dynamics", "equilibrium"), FaultyShare)),
            .. large.Select(one => Faulty("too short", one, one.Right, ShortShare)),
            .. cheap.Select(one => Faulty("broken rate", one, one.WithBrokenRate(BrokenFactor), FaultyShare)),
        ];
    }

    private static Trial Described(string row, CalibrationCase system, CaseFile claimed, params DataForm[] forms) =>
        new(row, system.Name, system.Right, claimed, forms);

    private static Trial[] Scaled(string row, CalibrationCase system, double error, params DataForm[] forms) =>
        [Described(row, system, system.Scaled(1 - error), forms), Described(row, system, system.Scaled(1 + error), forms)];

    private static Trial Faulty(string row, CalibrationCase system, CaseFile simulated, double share) => new(
        row,
        $"{system.Name}-{row.Replace(' ', '-')}",
        simulated.With("simulation.sweeps", Math.Round(share * system.Sweeps)).With("simulation.realizations", FaultyRuns),
        system.Right,
        Run,
        Snapshots);
}
