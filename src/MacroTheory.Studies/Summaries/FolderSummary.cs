using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Summaries;

/// <summary>
/// The numbers of an output folder, or of one command's results, as types. A part is null if its command has not run.
/// docs/outputs.md says what each member means.
/// </summary>
internal sealed class FolderSummary
{
    private readonly Summary stored;
    private readonly JsonObject json;

    public FolderSummary(Summary stored) =>
        (this.stored, json) = (stored, JsonNode.Parse(JsonFile.Format(stored.ToJson()))!.AsObject());

    public ResolvedCase Case => stored.Case;

    public PredictionPart? Prediction => field ??= Read<PredictionPart>(OutputPart.Prediction);

    public StripesPart? Stripes => field ??= Read<StripesPart>(OutputPart.Stripes);

    public SimulationEntry? Simulation => field ??= Read<SimulationPart>(OutputPart.Simulation)?.Simulation;

    public EvolutionEntry? Evolution => field ??= Read<EvolutionPart>(OutputPart.Evolution)?.Evolution;

    public CheckPart? Check => field ??= Read<CheckPart>(OutputPart.Check);

    public ScanEntry? Scan => field ??= Read<ScanPart>(OutputPart.Scan)?.Scan;

    /// <summary>The part that says most, with which a report opens; null in an empty folder.</summary>
    public OutputPart? Subject => OutputPart.All.LastOrDefault(Has);

    public bool Has(OutputPart part) => stored.Parts.ContainsKey(part);

    /// <summary>The value of one of the case's keys, as text; empty if it has none.</summary>
    public string Text(CaseKey key) =>
        Case.Values.TryGetValue(key.Name, out object? value) ? CaseValue.ToText(value) : "";

    /// <summary>The record that a part's result has summarized itself as; null if the part is not here.</summary>
    public T? Read<T>(OutputPart part)
        where T : class
    {
        try
        {
            return Has(part) ? SummaryFormat.Read<T>(json) : null;
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                $"{Summary.FileName}: its {part.Name} results are damaged. Move the file away, and repeat the command.", error);
        }
    }
}
