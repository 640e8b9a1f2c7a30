using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;
using MacroTheory.MonteCarlo.Folded;

namespace MacroTheory.MonteCarlo;

/// <summary>The exact σ and Q at one state, memory included.</summary>
/// <param name="Temperature">The uniform temperature.</param>
/// <param name="Density">The density that the lattice held: the nearest that its sites allow.</param>
/// <param name="Mobility">σ, per bond per sweep.</param>
/// <param name="HeatOfTransport">Q.</param>
public sealed record MeasuredTransport(double Temperature, double Density, Estimate Mobility, Estimate HeatOfTransport)
{
    /// <summary>The rule under which they were measured.</summary>
    public AcceptanceRule Acceptance { get; init; }
}

/// <summary>
/// Einstein-Helfand averages at uniform T: σ is the rate at which ⟨M_n²⟩/2V grows with time, and σQ that of ⟨M_n M_e⟩/2V.
/// </summary>
/// <param name="Lattice">The lattice.</param>
/// <param name="Sweeps">The sweeps that are measured. A tenth as many go before them.</param>
/// <param name="Window">
/// The growth is taken between one and two such windows, which removes the constant that short-lived memory adds.
/// </param>
/// <param name="Seed">With T and ρ, this fixes the trajectory.</param>
internal sealed record TransportMeasurement(Lattice Lattice, long Sweeps, long Window, long Seed)
{
    /// <summary>The errors come from the spread between this many parts of the run.</summary>
    public const int Blocks = 50;

    public AcceptanceRule Acceptance { get; init; }

    /// <summary>Measures one state, and reports each block as it is done.</summary>
    public MeasuredTransport At(double temperature, double density, Action? blockDone = null)
    {
        var settings = new SimulationSettings(Lattice, TemperatureProfile.Uniform(temperature))
        {
            Filling = density,
            Acceptance = Acceptance,
        };

        // Every state has a stream of its own, whatever else is on the grid.
        var random = Sfc64.ForRealization(Seed ^ BitConverter.DoubleToInt64Bits(temperature), settings.Particles);
        var engine = new FoldedEngine(
            settings.Rates(),
            InitialConfiguration.Create(settings, random.Spawn()),
            random,
            Tiling.For(Lattice),
            FoldedKernel.Widest);
        engine.Advance(Sweeps / 10, countJumps: false);

        long windows = Sweeps / Window / Blocks;
        double scale = 1.0 / (2.0 * Lattice.Sites * Window * windows * 2);
        double[] sigma = new double[Blocks], sigmaQ = new double[Blocks];
        var previous = engine.Transport(Window);
        for (int block = 0; block < Blocks; block++)
        {
            for (long window = 0; window < windows; window++)
            {
                var latest = engine.Transport(Window);
                foreach (var ((n, e), (earlierN, earlierE)) in latest.Zip(previous))
                {
                    sigma[block] += scale * n * (n + (2 * earlierN));
                    sigmaQ[block] += scale * ((n * e) + (n * earlierE) + (earlierN * e));
                }

                previous = latest;
            }

            blockDone?.Invoke();
        }

        var mobility = Estimate.OfIndependent(sigma);
        double q = sigmaQ.Average() / mobility.Value;
        double error =
            Estimate.OfIndependent([.. sigmaQ.Zip(sigma, (both, one) => both - (q * one))]).Error / Math.Abs(mobility.Value);
        return new MeasuredTransport(temperature, (double)settings.Particles / Lattice.Sites, mobility, new Estimate(q, error))
        {
            Acceptance = Acceptance,
        };
    }
}
