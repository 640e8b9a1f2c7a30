using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Data;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Files.Cases;

/// <summary>The keys of <c>[theory]</c> that the predictions depend on.</summary>
/// <param name="Closures">The theories to evaluate.</param>
/// <param name="Samples">The measured transport coefficients; none for the static ones.</param>
/// <param name="Acceptance">The case's rule, to which the coefficients belong.</param>
internal sealed record PredictionSection(
    IReadOnlyList<Closure> Closures, IReadOnlyList<TransportSample> Samples, AcceptanceRule Acceptance)
{
    public static readonly CaseKey<IReadOnlyList<Closure>> ClosuresKey = CaseKey.Choice<Closure>(
        "theory.closures", "The theories to evaluate: the paper's (fick), its extension (thermodiffusion), or both.").List();

    public static readonly CaseKey<string> TransportKey = CaseKey.Text(
        "theory.transport",
        "A table written by the transport command. Thermodiffusion then uses its σ and Q, not the static ones.");

    /// <summary>The coefficients of the thermodiffusion closure.</summary>
    public TransportCoefficients Transport => field ??=
        Samples.Count > 0 ? TransportCoefficients.Measured(Samples, Acceptance) : TransportCoefficients.StaticFor(Acceptance);

    public static PredictionSection Read(CaseReader reader, TemperatureProfile temperature)
    {
        var closures = reader.Get(ClosuresKey, Enum.GetValues<Closure>());
        if (closures.Count == 0)
        {
            throw reader.Error(ClosuresKey, "must name at least one closure");
        }

        if (reader.Document.Closures is { } given)
        {
            reader.Record(ClosuresKey.Name, given.Select(closure => (object)closure.Name).ToArray());
        }

        var rule = SimulationSection.ReadAcceptance(reader);
        if (!reader.Has(TransportKey))
        {
            return new(closures, [], rule);
        }

        var samples = TransportFile.Read(reader.RequireFile(TransportKey), rule);
        double coldest = samples.Min(sample => sample.Temperature), hottest = samples.Max(sample => sample.Temperature);
        if (!closures.Contains(Closure.Thermodiffusion))
        {
            reader.Warn(TransportKey, "has no effect without the thermodiffusion closure");
        }
        else if (temperature.Minimum < 0.99 * coldest || temperature.Maximum > 1.01 * hottest)
        {
            reader.Warn(TransportKey, FormattableString.Invariant(
                $"covers only T = {coldest:g4} to {hottest:g4}; outside, its correction to the static values is held"));
        }

        return new(closures, samples, rule);
    }

    /// <summary>The closures, with the case's coefficients.</summary>
    public IReadOnlyList<ClosureModel> Models(TransportLaw diffusivity)
    {
        var inputs = new ClosureInputs { Diffusivity = diffusivity, Transport = Transport };
        return [.. Closures.Select(closure => BuiltInClosures.Create(closure, inputs))];
    }
}
