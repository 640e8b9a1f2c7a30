namespace MacroTheory.Measurements;

/// <summary>A measured mean and its standard error.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Error">One standard error, or NaN where there are too few samples to tell.</param>
public readonly record struct Estimate(double Value, double Error)
{
    /// <summary>The mean of independent samples, with the error from their spread.</summary>
    internal static Estimate OfIndependent(IReadOnlyCollection<double> samples)
    {
        double mean = samples.Sum() / samples.Count;
        double squares = samples.Sum(sample => (sample - mean) * (sample - mean));
        return new Estimate(mean, samples.Count < 2 ? double.NaN : Math.Sqrt(squares / (samples.Count - 1) / samples.Count));
    }
}
