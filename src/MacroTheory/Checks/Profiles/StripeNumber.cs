using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Checks;

/// <summary>Where the number of stripes comes from.</summary>
internal enum StripeSource
{
    /// <summary>The key <c>check.stripes</c>.</summary>
    Case,

    /// <summary>A count in the data's snapshots or field.</summary>
    Data,

    /// <summary>Neither gives one, so a typical number stands in.</summary>
    Assumed,
}

/// <summary>The number N of stripes, which the theory of their shape needs and does not select.</summary>
internal sealed record StripeNumber(int Count, StripeSource Source)
{
    /// <summary>The period over √Lx. Runs from white noise settle between 2.2 and 3.3.</summary>
    private const double TypicalPeriod = 2.8;

    /// <summary>An unknown period may be this many times wider or narrower than the typical one.</summary>
    private const double PlausibleFactor = 1.4;

    /// <summary>The ends of the plausible range of an assumed number; none if the number is known.</summary>
    public IReadOnlyList<int> Alternatives { get; private init; } = [];

    public static StripeNumber Of(Observation observation, TemperatureProfile temperature, CheckRules rules)
    {
        if (rules.Stripes is { } given)
        {
            return new(given, StripeSource.Case);
        }

        // A count of zero says little: stripes that drift along y vanish from a time average.
        if (observation.DomainCount(temperature) is > 0 and var counted)
        {
            return new(counted, StripeSource.Data);
        }

        double span = ColdBands.Span(observation.Lattice.Lx, temperature);
        double typical = observation.Lattice.Ly / (TypicalPeriod * Math.Sqrt(span));
        int count = Math.Max(1, (int)Math.Round(typical));
        int[] ends = [(int)Math.Ceiling(typical / PlausibleFactor), (int)Math.Floor(typical * PlausibleFactor)];
        return new(count, StripeSource.Assumed) { Alternatives = [.. ends.Except([0, count])] };
    }
}
