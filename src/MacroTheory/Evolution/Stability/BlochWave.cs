namespace MacroTheory.Evolution;

/// <summary>
/// The part of a plane that varies from stripe to stripe as a wave of length Ly/mode. In a pattern of N equal periods, small
/// waves of different modes evolve independently, and none of them changes the mass.
/// </summary>
internal sealed class BlochWave
{
    private readonly double[] cosines, sines, inPhase, inQuadrature;

    /// <param name="plane">Whole periods, one after the other.</param>
    /// <param name="periods">Their number N.</param>
    /// <param name="mode">From 1 to N/2.</param>
    public BlochWave(double[] plane, int periods, int mode)
    {
        cosines = [.. Enumerable.Range(0, periods).Select(period => double.CosPi(2.0 * mode * period / periods))];
        sines = [.. Enumerable.Range(0, periods).Select(period => double.SinPi(2.0 * mode * period / periods))];
        int cells = plane.Length / periods;
        (inPhase, inQuadrature) = (new double[cells], new double[cells]);

        // The wave that alternates from stripe to stripe has no sine, and twice the weight in its cosine.
        double weight = 1 / cosines.Sum(cosine => cosine * cosine);
        for (int period = 0; period < periods; period++)
        {
            for (int cell = 0; cell < cells; cell++)
            {
                inPhase[cell] += weight * cosines[period] * plane[(period * cells) + cell];
                inQuadrature[cell] += weight * sines[period] * plane[(period * cells) + cell];
            }
        }

        Amplitude = Math.Sqrt(inPhase.Concat(inQuadrature).Sum(part => part * part) / cells);
    }

    /// <summary>The root mean square, over a period, of the wave's height.</summary>
    public double Amplitude { get; }

    /// <summary>Changes the wave, in the plane that it was taken from, to the given amplitude.</summary>
    public void Rescale(double[] plane, double amplitude)
    {
        double gain = (amplitude / Amplitude) - 1;
        for (int period = 0, index = 0; period < cosines.Length; period++)
        {
            for (int cell = 0; cell < inPhase.Length; cell++)
            {
                plane[index++] += gain * ((cosines[period] * inPhase[cell]) + (sines[period] * inQuadrature[cell]));
            }
        }
    }
}
