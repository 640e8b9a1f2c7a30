using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Checks;

/// <summary>The verdict <c>local-temperature</c>, and the readings that it rests on.</summary>
/// <param name="Result">The verdict.</param>
/// <param name="Thermometer">The readings; null without snapshots.</param>
/// <param name="FitsAnotherCase">Whether the data is in local equilibrium, but at another T than the case's.</param>
internal sealed record TemperatureCheck(CheckResult Result, Thermometer? Thermometer = null, bool FitsAnotherCase = false)
{
    /// <summary>In a steep gradient, runs of the right case differ from their T by up to this share.</summary>
    private const double GradientAllowance = 0.01;

    /// <summary>A case that gives T to three digits misses it by up to this share.</summary>
    private const double Rounding = 0.002;

    /// <summary>
    /// Codes differ by this many sites in where a bond takes its T. That cancels in the whole, but not in a band.
    /// </summary>
    private const double BondShift = 0.5;

    /// <summary>The effect looked for is a T that is a fifth off, so a pass has a tolerance of 5% at most.</summary>
    private const double Effect = 0.2;

    private static Check Check => Check.LocalTemperature;

    public Estimate Factor => Thermometer?.Whole?.Factor ?? new(double.NaN, double.NaN);

    public static TemperatureCheck Of(Observation observation, TemperatureProfile temperature, CheckRules rules)
    {
        if (observation.BondsAt(temperature) is not { } census)
        {
            return new(Check.NotApplicable("Only snapshots show the temperature."));
        }

        var thermometer = new Thermometer(census, temperature);
        if (thermometer.Whole is not { } whole)
        {
            return new(Check.Inconclusive("The snapshots have no exchange whose cost would show the temperature."));
        }

        var kinds = thermometer.Kinds.Select(kind => Judged(
            kind.Reading, thermometer.Kinds.Count, GradientAllowance + kind.Reading.Steepness,
            $"The bonds {Described(kind.Name)} show", "the T of all bonds at the same place"));
        if (Worst(kinds) is { } broken)
        {
            string meaning = "No one T fits all bonds, so local equilibrium or the update rule is broken.";
            return new(broken with { Reason = $"{meaning} {broken.Reason}" }, thermometer);
        }

        // Over the whole box, a gentle gradient moves the reading by less than it changes T from one site to the next.
        double fromGradient = Math.Min(GradientAllowance, whole.Steepness) + (whole.Steepness * whole.Steepness);
        var overall = Judged(whole, tries: 1, Rounding + fromGradient, "The snapshots show", "the case's T");
        var bands = thermometer.Bands.Select(InBand).Concat(thermometer.Halves.Select(InHalf));
        var result = overall.Verdict == Verdict.Fail ? overall : Worst(bands) ?? overall;
        return new(result, thermometer, FitsAnotherCase: result.Verdict == Verdict.Fail);

        CheckResult InHalf(Reading half) => Judged(
            half, thermometer.Halves.Count, GradientAllowance + (half.Steepness * half.Steepness),
            $"In the {(half.Temperature < whole.Temperature ? "colder" : "hotter")} half the snapshots show", "the case's T");

        CheckResult InBand(Reading band)
        {
            string place = census.AreColumns ? Invariant($"Near x = {band.X:0}") : Invariant($"Where T is {band.Temperature:G3}");
            double allowance = GradientAllowance + (BondShift * band.Steepness);
            var inBand = Judged(band, thermometer.Bands.Count, allowance, $"{place} the snapshots show", "the case's T");
            return inBand with { Place = census.AreColumns ? (band.X, null) : null };
        }

        CheckResult Judged(Reading reading, int tries, double allowance, string subject, string reference)
        {
            var coldness = reading.Coldness;
            double margin = coldness.Margin(rules.Sigmas, tries);
            return CheckRules.Judge(
                Check, Math.Abs(coldness.Value - 1), allowance, margin, Effect,
                $"{subject} {Times(reading, margin)} {reference}", coldness.Error);
        }
    }

    private static string Described(string kind) => kind.StartsWith('|') ? $"with {kind}" : kind;

    private static CheckResult? Worst(IEnumerable<CheckResult> results) =>
        results.Where(result => result.Verdict == Verdict.Fail).MaxBy(result => result.Value / result.Tolerance);

    private static string Times(Reading reading, double margin)
    {
        if (double.IsFinite(reading.Factor.Value))
        {
            return CheckRules.Times(reading.Factor);
        }

        double coldest = Math.Max(0, reading.Coldness.Value) + margin;
        return coldest < 1 ? $"at least {CheckRules.Small(1 / coldest)} times" : "an uncertain multiple of";
    }
}
