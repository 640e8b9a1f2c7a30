using MacroTheory.Checks;

namespace MacroTheory.Files.Cases;

/// <summary>The keys of <c>[check]</c>: the constants of the verdicts on data.</summary>
internal static class CheckSection
{
    public static readonly CaseKey<double> SigmasKey = CaseKey.Number(
        "check.sigmas", "The statistical margin of the verdicts, in standard errors.", 1, 6);

    public static readonly CaseKey<double> InterfaceWidthKey = CaseKey.Positive(
        "check.interface_width", "The width of an interface in sites. By default, twice the correlation length.", 1e4);

    public static readonly CaseKey<double> CoefficientErrorKey = CaseKey.Number(
        "check.coefficient_error", "The relative error that the verdicts allow thermodiffusion's heat of transport.", 0, 0.5);

    public static readonly CaseKey<int> StripesKey = CaseKey.Integer(
        "check.stripes", "The number of stripes in data that does not show it, such as a profile.", 1, SystemSection.LongestSide);

    public static CheckRules Read(CaseReader reader)
    {
        var defaults = new CheckRules();
        return new CheckRules
        {
            Sigmas = reader.Get(SigmasKey, defaults.Sigmas),
            InterfaceWidth = reader.Has(InterfaceWidthKey) ? reader.Require(InterfaceWidthKey) : null,
            Stripes = reader.Has(StripesKey) ? reader.Require(StripesKey) : null,
            CoefficientError = reader.Get(CoefficientErrorKey, defaults.CoefficientError),
        };
    }
}
