namespace MacroTheory.MonteCarlo.Folded;

/// <summary><see cref="LaneRates.Decide"/> in every lane of a vector.</summary>
/// <remarks>
/// A random bit is the complement of a digit of the cell U. Going up from the lowest digit, "U ≤ number so far" is then
/// the majority of itself, the random bit and the number's digit. The comparisons for all |ΔE| are made before the
/// occupations are read, so the processor overlaps them with the step before.
/// <para>
/// The compiler stops inlining at some 1000 locals, and the kernel is then up to five times as slow. Hot equilibrium rates come
/// within a tenth of that while jumps are counted. Arguments by reference add none, and nor does code behind a test of
/// <c>typeof</c>. <c>KernelInliningTests</c> fails if the limit is passed.
/// </para>
/// </remarks>
internal unsafe interface ILaneDecision
{
    /// <summary>Whether <see cref="Decide"/> settles a lane that is alone in doubt.</summary>
    static abstract bool SettlesLoneDoubt { get; }

    /// <summary>
    /// Draws the cells and reads the <paramref name="sites"/> of the bond at <paramref name="slot"/>. Returns the lanes
    /// whose jump succeeds, if they have one to try; the bits of those in <paramref name="doubt"/> may yet change.
    /// </summary>
    static abstract T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>;
}

/// <summary><see cref="LaneRates.FallSteeply"/> as a type, so that the kernel is compiled for each case.</summary>
internal interface IUphillFall;

internal readonly struct SteepFall : IUphillFall
{
    /// <summary>How many top digits of an uphill number are zero for each unit of |ΔE|. They need no comparing.</summary>
    public const int Digits = 2;
}

internal readonly struct AnyFall : IUphillFall;

/// <summary>The <see cref="Model.AcceptanceRule"/> as a type, so that the kernel is compiled for each.</summary>
internal interface IKernelRule;

internal readonly struct HeatBathRule : IKernelRule;

internal readonly struct MetropolisRule : IKernelRule;
