using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Checks;

/// <summary>How an <see cref="Orientation"/> turns what goes into the checks, and what comes out.</summary>
internal static class Turning
{
    /// <summary>
    /// The data, upright. A bare profile is taken to run along the gradient, and our own simulation is observed upright already.
    /// </summary>
    public static Observation Turn(this Orientation orientation, Observation data) => data switch
    {
        _ when !orientation.IsTransposed || data.Run is not null => data,
        { Densities: [] } => data with { Lattice = orientation.Turn(data.Lattice) },
        _ => TurnFields(orientation, data),
    };

    /// <summary>The same theory for the turned T.</summary>
    public static Prediction Turn(this Orientation orientation, Prediction theory, Dynamics dynamics) => theory.Model switch
    {
        _ when !orientation.IsTransposed => theory,
        { } closure => Prediction.Nonequilibrium(orientation.Turn(theory.Temperature), theory.Filling, closure),
        null => Prediction.Equilibrium(orientation.Turn(theory.Temperature), theory.Filling, dynamics),
    };

    /// <summary>A verdict on upright data, in the user's axes. A place on a profile along y has NaN for its x.</summary>
    public static CheckResult Turn(this Orientation orientation, CheckResult result) => !orientation.IsTransposed
        ? result
        : result with
        {
            Reason = orientation.Turn(result.Reason),
            Place = result.Place is var (x, y) ? (y ?? double.NaN, x) : null,
            Map = result.Map is { } map ? orientation.Turn(map) : null,
        };

    private static Observation TurnFields(Orientation orientation, Observation data)
    {
        var snapshots = new MappedList<Configuration, Configuration>(data.Snapshots, orientation.Turn);

        // A file's reader takes a field's errors and samples along the gradient.
        var upright = data.IsRawSnapshots
            ? Observation.Of(snapshots)
            : Observation.Of(orientation.Turn(data.Densities[0])) with { Errors = data.Errors, Samples = data.Samples };
        return upright with
        {
            Snapshots = snapshots,
            Currents = data.Currents is { } currents ? orientation.Turn(currents) : null,
            Rounding = data.Rounding,
        };
    }
}
