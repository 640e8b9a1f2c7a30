namespace MacroTheory.Checks;

/// <summary>A question that a few checks answer together, in the order in which the questions are reported.</summary>
internal enum Topic
{
    Plateau,
    ColdZone,
    Profile,
    Shape,
    StripeCount,
    Potential,
    Mass,
    Temperature,
    Domains,
    LocalEquilibrium,
    Currents,
    Other,
}

/// <summary>What a check's verdict says about the theory.</summary>
internal enum Bearing
{
    /// <summary>A failure counts against the theory, and a pass for it.</summary>
    Test,

    /// <summary>A failure counts against the theory. A pass adds nothing: other checks or conservation alone imply it.</summary>
    Safeguard,

    /// <summary>It asks whether the case describes the data, and so needs no steady state.</summary>
    Premise,

    /// <summary>The theory itself says that domains of finite width fail it.</summary>
    ExpectedToFail,
}

/// <summary>The declaration of a check. Its name is promised to users' scripts.</summary>
internal sealed record Check(string Name, Topic Topic, Bearing Bearing)
{
    private static readonly Dictionary<string, Check> Declared = [];

    public static Check Mass { get; } = Declare("mass", Topic.Mass, Bearing.Premise);

    public static Check LocalTemperature { get; } = Declare("local-temperature", Topic.Temperature, Bearing.Premise);

    public static Check Profile { get; } = Declare("profile", Topic.Profile, Bearing.Test);

    public static Check PlateauLevel { get; } = Declare("plateau-level", Topic.Plateau, Bearing.Test);

    public static Check PlateauFlatness { get; } = Declare("plateau-flatness", Topic.Plateau, Bearing.Test);

    public static Check Boundary { get; } = Declare("omega0-boundary", Topic.ColdZone, Bearing.Test);

    public static Check ColdZoneDensity { get; } = Declare("cold-zone-density", Topic.ColdZone, Bearing.Test);

    public static Check Potential { get; } = Declare("mu-profile", Topic.Potential, Bearing.Safeguard);

    public static Check Shape { get; } = Declare("shape", Topic.Shape, Bearing.Test);

    public static Check StripeCount { get; } = Declare("stripe-count", Topic.StripeCount, Bearing.Test);

    public static Check BulkDensity { get; } = Declare("bulk-density", Topic.Domains, Bearing.Test);

    public static Check InterfaceDensity { get; } = Declare("interface-density", Topic.Domains, Bearing.Test);

    public static Check MaximumPrinciple { get; } = Declare("maximum-principle", Topic.Domains, Bearing.Safeguard);

    /// <summary>In data, only a violation no deeper than the PDE's is expected.</summary>
    public static Check LocalEquilibrium { get; } = Declare("local-equilibrium", Topic.LocalEquilibrium, Bearing.ExpectedToFail);

    public static Check ColdPoint { get; } = Declare("cold-point", Topic.LocalEquilibrium, Bearing.ExpectedToFail);

    public static Check Stefan { get; } = Declare("stefan", Topic.Currents, Bearing.Safeguard);

    public static Check Continuity { get; } = Declare("continuity", Topic.Currents, Bearing.Safeguard);

    /// <summary>The check of this name. A summary from a later release may hold a name that is unknown here.</summary>
    public static Check Named(string name) => Declared.GetValueOrDefault(name) ?? new(name, Topic.Other, Bearing.Safeguard);

    public CheckResult Result(Verdict verdict, double? value, double? tolerance, string reason) =>
        new(Name, verdict, value, tolerance, reason)
        {
            IsExpected = verdict == Verdict.Fail && Bearing == Bearing.ExpectedToFail,
        };

    public CheckResult NotApplicable(string reason) => Result(Verdict.NotApplicable, null, null, reason);

    public CheckResult Inconclusive(string reason) => Result(Verdict.Inconclusive, null, null, reason);

    private static Check Declare(string name, Topic topic, Bearing bearing) => Declared[name] = new(name, topic, bearing);
}
