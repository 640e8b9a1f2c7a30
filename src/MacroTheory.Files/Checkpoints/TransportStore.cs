using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The states that <c>transport</c> has finished, each in a file under <c>checkpoints/transport</c>. The file's name holds
/// all that fixes the measurement, so a repeated command or a larger grid finds it again.
/// </summary>
internal sealed class TransportStore(OutputFolder folder, TransportMeasurement measurement)
{
    private const int FormatVersion = 1;

    /// <summary>The measurement at a state; null if it has not been made.</summary>
    public MeasuredTransport? Read(double temperature, double density)
    {
        string path = PathOf(temperature, density);
        return !File.Exists(path) ? null : JsonFile.Read(path, FormatVersion, "Delete it and repeat the command.", json =>
            new MeasuredTransport(
                temperature,
                JsonFile.Member(json["density"]).GetValue<double>(),
                ReadEstimate(json["mobility"]),
                ReadEstimate(json["heat_of_transport"]))
            {
                Acceptance = measurement.Acceptance,
            });
    }

    /// <summary>Keeps a measurement under the density that was asked for.</summary>
    public void Write(double density, MeasuredTransport point)
    {
        JsonObject json = JsonFile.Versioned(FormatVersion);
        json["density"] = point.Density;
        json["mobility"] = ToJson(point.Mobility);
        json["heat_of_transport"] = ToJson(point.HeatOfTransport);
        string path = PathOf(point.Temperature, density);
        using IDisposable held = folder.Lock();
        JsonFile.Write(path, json);
        AtomicFile.RemoveLeftovers(Path.GetDirectoryName(path)!);
    }

    private static JsonObject ToJson(Estimate estimate) => new() { ["value"] = estimate.Value, ["error"] = estimate.Error };

    private static Estimate ReadEstimate(JsonNode? json) =>
        new((double?)JsonFile.Member(json)["value"] ?? double.NaN, (double?)JsonFile.Member(json)["error"] ?? double.NaN);

    private string PathOf(double temperature, double density)
    {
        var (lattice, sweeps, window, seed) = measurement;
        string name = FormattableString.Invariant(
            $"t={temperature},density={density},lx={lattice.Lx},ly={lattice.Ly},sweeps={sweeps},window={window},seed={seed}");
        string rule =
            measurement.Acceptance == AcceptanceRule.HeatBath ? "" : $",acceptance={CaseKey.Word(measurement.Acceptance)}";
        return Path.Combine(folder.Path, "checkpoints", "transport", name + rule + ".json");
    }
}
