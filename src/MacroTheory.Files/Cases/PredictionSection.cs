namespace MacroTheory.Files.Cases;

/// <summary>The keys of <c>[theory]</c> that the predictions depend on.</summary>
/// <param name="Closures">The theories to evaluate.</param>
internal sealed record PredictionSection(IReadOnlyList<string> Closures)
{
    public static readonly CaseKey<IReadOnlyList<string>> ClosuresKey = CaseKey.Choice(
        "theory.closures", "The theories to evaluate.", ("fick", "fick"), ("thermodiffusion", "thermodiffusion")).List();

    public static PredictionSection Read(CaseReader reader)
    {
        var closures = reader.Get(ClosuresKey, ["fick", "thermodiffusion"]);
        return closures.Count > 0 ? new(closures) : throw reader.Error(ClosuresKey, "must name at least one closure");
    }
}
