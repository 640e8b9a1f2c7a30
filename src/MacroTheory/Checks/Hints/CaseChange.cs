using MacroTheory.Model;

namespace MacroTheory.Checks;

/// <summary>One way in which the system that made some data may differ from its case.</summary>
internal abstract record CaseChange
{
    /// <summary>The data's own filling. If it is the mirror image of the case's, particles and holes were exchanged.</summary>
    public sealed record OtherFilling(double Filling, bool IsMirrorImage) : CaseChange;

    /// <summary>Thermodiffusion, in a case that has only a closure with a flat plateau.</summary>
    public sealed record OtherClosure : CaseChange;

    public sealed record OtherDynamics(Dynamics Dynamics) : CaseChange;

    /// <summary>Every T is higher by this many percent.</summary>
    public sealed record Scaled(int Percent) : CaseChange;

    /// <summary>The case's numbers are meant in a unit that is this many times the one that it names.</summary>
    public sealed record OtherUnit(string Unit, double Factor) : CaseChange;

    /// <summary>T(−x) for T(x).</summary>
    public sealed record Mirrored : CaseChange;

    /// <summary>T(x) lies this many sites further along x.</summary>
    public sealed record Shifted(int Sites) : CaseChange;
}
