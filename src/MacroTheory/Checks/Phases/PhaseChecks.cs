using MacroTheory.Measurements;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Checks;

/// <summary>
/// The PDE's statements about the density, tested on each phase by itself. Every value is relative to the density of defects
/// that the statement expects. Each is tested over all temperatures together, and in each band of them.
/// </summary>
internal sealed class PhaseChecks(PhaseDensities data, CheckRules rules)
{
    /// <summary>On a flat interface at uniform T, the measurement misses up to this share of the defects.</summary>
    public const double MethodError = 0.01;

    /// <summary>
    /// The least relative error allowed to the PDE's excess. That grows like the square of a stripe's half-width, which for a
    /// typical stripe is 8 sites, and the PDE's sharp interface stands for one that is a site wide or more.
    /// </summary>
    private const double SharpInterfaceError = 0.25;

    /// <summary>The relative error of Fick's rise as a stand-in for any closure's. Thermodiffusion's can be half.</summary>
    private const double AnyClosureError = 0.5;

    /// <summary>The effect that the checks look for is a doubling of the defects.</summary>
    private const double Doubling = 1;

    /// <summary>
    /// The Dirichlet condition. The shallower half of the bulk is continued to the interface along Fick's curve. A failure must
    /// not rest on that law, so it stands only if it remains when the curve's height is taken from the data, which is noisier.
    /// </summary>
    public CheckResult InterfaceDensity(PhasePrediction fick)
    {
        var result = Decide(Check.InterfaceDensity, zones => AlongPredictedRise(zones, fick));
        return result.Verdict == Verdict.Fail
            ? Decide(Check.InterfaceDensity, zones => AlongMeasuredRise(zones, fick))
            : result;
    }

    /// <summary>The deeper half of the stripes against one closure's solution in the same domains.</summary>
    public CheckResult BulkDensity(PhasePrediction prediction) =>
        Decide(Check.BulkDensity, zones => AgainstPrediction(zones, prediction));

    /// <summary>Whether any region holds more defects than a prediction allows.</summary>
    public bool Exceeds(PhasePrediction prediction) => data.Regions.Select(zones => AgainstPrediction(zones, prediction))
        .Any(deviation => deviation.Ratio.Value > 1 && deviation.Value > Tolerance(deviation));

    /// <summary>
    /// Under Fick's law no bulk has fewer defects than the coldest interface, nor more than the warmest. A bulk comes nearest to
    /// the lower bound on the coldest line, so that is tested first.
    /// </summary>
    public CheckResult MaximumPrinciple()
    {
        double[] onInterfaces = [.. data.AllZones.Where(data.HasInterface).Select(zone => zone.Coexistence)];
        if (onInterfaces.Length == 0)
        {
            return FieldVerdict.NoInterface(Check.MaximumPrinciple);
        }

        var (fewest, most) = (onInterfaces.Min(), onInterfaces.Max());
        return Decide(Check.MaximumPrinciple, Overshoot, [.. data.Zones.Intersect(data.Coldest)]);

        Deviation Overshoot(IReadOnlyList<PhaseZone> zones)
        {
            var bulk = data.Bulk(zones);
            BlockMean overFewest = data.BalancedRatio(bulk, _ => fewest), overMost = data.BalancedRatio(bulk, _ => most);
            if (overFewest.Value * overMost.Value >= 1)
            {
                return new(zones, overMost, Math.Max(0, overMost.Value - 1), MethodError,
                    $"the bulk holds {Times(overMost)} the defects of the warmest interface, where 1 is the most allowed")
                {
                    Clearance = 1 - overMost.Value,
                };
            }

            // Above the bound, it is the relative error that says how small a shortfall would have shown.
            double scale = Math.Max(1, overFewest.Value);
            return new(zones, overFewest.Over(scale), Math.Max(0, 1 - overFewest.Value), MethodError,
                $"the bulk holds {Times(overFewest)} the defects of the coldest interface, where 1 is the least allowed")
            {
                Clearance = 1 - (1 / scale),
            };
        }
    }

    /// <summary>Why data without a bulk decides nothing, and what would.</summary>
    public static string NoBulk(PhaseDensities data) => data.AllZones[0].IsColdEnough
        ? "No domain is wide enough to have a bulk. Wider ones, from a larger lattice, would decide it."
        : Invariant($"Above T = {PhaseZone.Warmest} a defect cannot be told from a domain. A colder case would decide it.");

    /// <summary>The place of some zones: the x of the middle one in temperature, if they are columns.</summary>
    public static (double X, double? Y)? Place(IReadOnlyList<PhaseZone> zones) =>
        zones[zones.Count / 2].X is >= 0 and var x ? (x, null) : null;

    /// <summary>"T = 0.30 to 0.35".</summary>
    public static string Temperatures(IReadOnlyList<PhaseZone> zones)
    {
        string coldest = Invariant($"{zones.Min(zone => zone.Temperature):0.00}");
        string warmest = Invariant($"{zones.Max(zone => zone.Temperature):0.00}");
        return coldest == warmest ? $"T = {coldest}" : $"T = {coldest} to {warmest}";
    }

    private static string Times(BlockMean ratio) => CheckRules.Times(ratio.Estimate);

    private static Deviation AtInterface(IReadOnlyList<PhaseZone> zones, BlockMean ratio, double allowance) => new(
        zones, ratio, Math.Abs(ratio.Value - 1), MethodError + allowance,
        $"the phases hold {Times(ratio)} the defects of coexistence at their interfaces");

    /// <summary>The share of the predicted defects that lie beyond those of coexistence.</summary>
    private double RiseShare(List<PhaseBin> bins, PhasePrediction prediction)
    {
        double excess = data.Excess(bins, prediction.Defects);
        return Math.Abs(excess) / (1 + excess);
    }

    /// <summary>The bulk outside the deeper half; in stripes too thin to have any, all of it.</summary>
    private List<PhaseBin> ShallowerHalf(IReadOnlyList<PhaseZone> zones)
    {
        List<PhaseBin> shallow = [.. data.Bulk(zones).Except(data.DeeperHalf(zones))];
        return shallow.Count > 0 ? shallow : data.Bulk(zones);
    }

    private Deviation AlongPredictedRise(IReadOnlyList<PhaseZone> zones, PhasePrediction fick)
    {
        var shallow = ShallowerHalf(zones);
        return AtInterface(zones, data.BalancedRatio(shallow, fick.Defects), AnyClosureError * RiseShare(shallow, fick));
    }

    /// <summary>The two halves' ratios against their predicted rises make a line, which is followed to no rise.</summary>
    private Deviation AlongMeasuredRise(IReadOnlyList<PhaseZone> zones, PhasePrediction fick)
    {
        List<PhaseBin> shallow = ShallowerHalf(zones), deep = data.DeeperHalf(zones);
        double rise = data.Excess(shallow, fick.Defects), furtherRise = data.Excess(deep, fick.Defects) - rise;
        var near = data.BalancedRatio(shallow, PhaseDensities.AtCoexistence);
        if (furtherRise <= MethodError)
        {
            return AtInterface(zones, near, Math.Abs(rise) * (1 + SharpInterfaceError));
        }

        var far = data.BalancedRatio(deep, PhaseDensities.AtCoexistence);
        double lever = rise / furtherRise, continued = near.Value - (lever * (far.Value - near.Value));
        return AtInterface(zones, near.Combined(far, continued, 1 + lever, -lever), Math.Abs(rise) * SharpInterfaceError);
    }

    private Deviation AgainstPrediction(IReadOnlyList<PhaseZone> zones, PhasePrediction prediction)
    {
        var deep = data.DeeperHalf(zones);
        var ratio = data.BalancedRatio(deep, prediction.Defects);

        // The deeper half lies at three quarters of the half-width on average.
        double halfWidth = data.Mean(deep, bin => bin.Depth) / 0.75;
        double widthError = Math.Max(SharpInterfaceError, 2 * data.Mean(deep, bin => bin.Zone.InterfaceWidth) / halfWidth);
        return new(
            zones, ratio, Math.Abs(ratio.Value - 1), MethodError + (widthError * RiseShare(deep, prediction)),
            $"the domains' middles hold {Times(ratio)} the defects that the PDE predicts");
    }

    /// <summary>Reports the region that fails worst. If none fails, it reports the preferred one, or else the whole.</summary>
    private CheckResult Decide(Check check, Func<IReadOnlyList<PhaseZone>, Deviation> measure, List<PhaseZone>? preferred = null)
    {
        if (data.Zones.Count == 0)
        {
            return check.Inconclusive(NoBulk(data));
        }

        var regions = preferred is { Count: > 0 } ? data.Regions.Prepend(preferred) : data.Regions;
        List<Deviation> deviations = [.. regions.Select(measure)];
        var worst = deviations.Where(one => one.Value > Tolerance(one)).MaxBy(one => one.Value / Tolerance(one));
        var shown = worst ?? deviations[0];
        double effect = Math.Max(Doubling, shown.Clearance / CheckRules.Resolution);
        var result = CheckRules.Judge(
            check, shown.Value, shown.Allowance, Margin(shown), effect, $"At {Temperatures(shown.Zones)} {shown.Finding}",
            shown.Ratio.Error);
        return result with { Place = worst is null ? null : Place(worst.Zones) };
    }

    /// <summary>The whole is one try. The other regions share the chance of a second.</summary>
    private double Margin(Deviation deviation) =>
        deviation.Ratio.Margin(rules.Sigmas, tries: deviation.Zones.Count == data.Zones.Count ? 1 : data.Regions.Count);

    private double Tolerance(Deviation deviation) => deviation.Allowance + Margin(deviation);

    private sealed record Deviation(
        IReadOnlyList<PhaseZone> Zones, BlockMean Ratio, double Value, double Allowance, string Finding)
    {
        /// <summary>How far inside a bound the ratio lies. A tolerance below this decides, however wide it is.</summary>
        public double Clearance { get; init; }
    }
}
