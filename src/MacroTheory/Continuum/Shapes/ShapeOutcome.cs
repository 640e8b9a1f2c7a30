using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Continuum.Shapes;

/// <summary>Why a problem has no steady dumbbell.</summary>
internal enum ShapeObstacle
{
    TemperatureVariesAlongY,
    HalfFilling,
    OnePhase,
    SeveralColdZones,
    TipsNearCritical,
    TipsMeet,
    PeriodTooWide,
    PeriodTooNarrow,
    Dissolves,
    DropletsDrift,
    NotConverged,
}

/// <summary>A converged shape, or the reason why there is none.</summary>
internal sealed record ShapeOutcome
{
    public ShapeOutcome(SteadyShape shape) => Shape = shape;

    public ShapeOutcome(ShapeObstacle obstacle, ShapeProblem problem) =>
        (Obstacle, Reason) = (obstacle, Explain(obstacle, problem));

    public SteadyShape? Shape { get; }

    public ShapeObstacle? Obstacle { get; }

    /// <summary>The obstacle as a sentence for the user.</summary>
    public string? Reason { get; }

    private static string Explain(ShapeObstacle obstacle, ShapeProblem problem) => obstacle switch
    {
        ShapeObstacle.TemperatureVariesAlongY =>
            "T varies along both axes, and the steady shape needs a T(x) or a T(y). The command evolve takes any T.",
        ShapeObstacle.HalfFilling => "At half filling the stripes are straight, and have no tips.",
        ShapeObstacle.OnePhase =>
            Invariant($"At filling {problem.Filling:G4} the phases separate nowhere, not even where it is coldest."),
        ShapeObstacle.SeveralColdZones =>
            "The stripes would lie in unequal cold zones, and the steady shape needs equal ones. The command evolve takes any T.",
        ShapeObstacle.TipsNearCritical =>
            Invariant($"The stripes' tips would lie too near T_c = {Ising.CriticalTemperature:F4}, ")
            + "where the interface is too wide to outline them.",
        ShapeObstacle.TipsMeet =>
            Invariant($"The filling {problem.Filling:G4} is so near 1/2 that the stripes' tips would meet across the hot zone."),
        ShapeObstacle.PeriodTooWide =>
            Invariant($"The period of {problem.Period:G4} sites is too wide: ")
            + "narrower stripes are steady, but they cannot be widened this far.",
        ShapeObstacle.PeriodTooNarrow =>
            Invariant($"The period of {problem.Period:G4} sites is too narrow: neighbouring stripes would merge."),
        ShapeObstacle.Dissolves =>
            Invariant($"There is too little of the minority phase for a stripe every {problem.Period:G4} sites: they dissolve."),
        ShapeObstacle.DropletsDrift =>
            "The minority phase makes droplets instead of stripes, and they drift out of the middle of the cold zone.",
        _ => Invariant($"The search for a shape of period {problem.Period:G4} did not converge."),
    };
}
