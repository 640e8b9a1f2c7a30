using MacroTheory.Ensembles;
using MacroTheory.Measurements;

namespace MacroTheory.Studies;

/// <summary>A mean over realizations that a scan follows from point to point. It must hold on to no fields.</summary>
/// <param name="Column">Its column in scan.csv, such as <c>evolution.period</c>.</param>
/// <param name="Quantity">What it is, in words. Observables with the same words share a figure.</param>
/// <param name="Source">What gave it, in a word.</param>
/// <param name="Mean">Its value, with its error.</param>
/// <param name="Resample">Its value in a bootstrap sample; null if there is only one realization.</param>
internal sealed record Observable(string Column, string Quantity, string Source, Estimate Mean, Func<Random, double>? Resample)
{
    public const string StripeCount = "stripe count", Period = "period", EntropyProduction = "entropy production";

    /// <summary>The mean of one number from each realization.</summary>
    public static Observable Of(string column, string quantity, string source, IReadOnlyList<double> values) => new(
        column,
        quantity,
        source,
        Estimate.OfIndependent(values),
        values.Count > 1 ? random => Bootstrap.Sample(values, random).Average() : null);
}
