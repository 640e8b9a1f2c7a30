using MacroTheory.Measurements;

namespace MacroTheory.Ensembles;

/// <summary>
/// Means over independent realizations, with errors from their spread; a single realization keeps its own errors. Only
/// what is the same under a shift along y is averaged, since each realization has its stripes at other heights.
/// </summary>
internal sealed class Ensemble(IReadOnlyList<RealizationRecord> realizations)
{
    public IReadOnlyList<RealizationRecord> Realizations => realizations;

    /// <summary>How many realizations have warnings.</summary>
    public int Warned => realizations.Count(one => one.Warnings.Count > 0);

    public Estimate EnergyPerSite => Mean(one => one.EnergyPerSite);

    public Estimate StripeCount => Mean(one => one.StripeCount);

    /// <summary>The number of stripes at any filling; NaN where it is not defined. One realization gives it no error.</summary>
    public Estimate DomainCount => Mean(one => new Estimate(one.DomainCount ?? double.NaN, double.NaN));

    public Estimate[] DomainSeries => MeanOfEach([.. realizations.Select(one => one.DomainSeries)]);

    public Estimate Period => ColdZone.Period(realizations[0].ZoneLength, DomainCount);

    public Estimate Current => Mean(one => one.Current);

    public Estimate FormulaCurrent => Mean(one => one.FormulaCurrent);

    public Estimate EntropyProduction => Mean(one => one.EntropyProduction);

    public Estimate[] Profile => [.. realizations[0].Profile.Select((_, x) => Mean(one => one.Profile[x]))];

    /// <summary>The density along the dense rows, over the realizations that have any.</summary>
    public Estimate[] DenseRows => MeanOfEach([.. realizations.Select(one => one.DenseRows).OfType<double[]>()]);

    /// <summary>The means against time. In a realization that was extended, an early point may be from a time nearby.</summary>
    public IReadOnlyList<(double Sweep, Estimate EnergyPerSite, Estimate Stripes)> Series => field ??=
    [
        .. from index in Enumerable.Range(0, realizations[0].Series.Count)
           let points = realizations.Select(one => one.Series[index]).ToArray()
           select (
               points.Average(point => point.Sweep),
               Estimate.OfIndependent([.. points.Select(point => point.EnergyPerSite)]),
               Estimate.OfIndependent([.. points.Select(point => (double)point.Stripes)])),
    ];

    /// <summary>The stripe count that most realizations have most often; the lowest in a tie.</summary>
    public int ModalStripeCount => Measurements.StripeCount.Mode(realizations.Select(one => one.ModalStripeCount));

    /// <summary>The share of the realizations that enter the structure factor.</summary>
    public double FractionKept => (double)Kept().Length / realizations.Count;

    /// <summary>S(0, k_y) over the realizations with the modal stripe count. The others would wash out its peak.</summary>
    public Estimate[] StructureCut => MeanOfEach(Kept());

    /// <summary>The highest S(0, k_y) at k_y = Mode/Ly > 0.</summary>
    public (int Mode, Estimate Height) StructurePeak
    {
        get
        {
            double[][] kept = Kept();
            int mode = Enumerable.Range(1, kept[0].Length - 1).MaxBy(m => kept.Sum(cut => cut[m]));
            return (mode, Estimate.OfIndependent([.. kept.Select(cut => cut[mode])]));
        }
    }

    public Ensemble Resample(Random random) => new(Bootstrap.Sample(realizations, random));

    private static Estimate[] MeanOfEach(double[][] curves) => curves.Length == 0
        ? []
        : [.. curves[0].Select((_, index) => Estimate.OfIndependent([.. curves.Select(curve => curve[index])]))];

    private double[][] Kept()
    {
        int modal = ModalStripeCount;
        return [.. realizations.Where(one => one.ModalStripeCount == modal).Select(one => one.StructureCut)];
    }

    private Estimate Mean(Func<RealizationRecord, Estimate> quantity) => realizations.Count == 1
        ? quantity(realizations[0])
        : Estimate.OfIndependent([.. realizations.Select(one => quantity(one).Value)]);
}
