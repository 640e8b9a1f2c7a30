using System.Runtime.CompilerServices;
using MacroTheory.Model;
using MathNet.Numerics.Statistics;
using static MacroTheory.Checks.FieldVerdict;

namespace MacroTheory.Checks;

/// <summary>∇·J = 0, but where a sharp interface cuts a bond. The value is the largest |∇·J| over the rms current.</summary>
internal static class ContinuityCheck
{
    /// <summary>Gaussian noise stays within this many standard deviations on any lattice.</summary>
    private const double NoiseBound = 7;

    /// <summary>A solution is held to what its solver leaves, and a simulation to a percent of its current.</summary>
    private const double ComputedTolerance = 1e-4, MeasuredTolerance = 0.01;

    /// <summary>The smallest step of counted currents is known to a part in a thousand, even from single precision.</summary>
    private const double StepRounding = 1.001;

    /// <summary>A measured interface that has wandered changes ρ by less than this across any one bond.</summary>
    private const double SharpJump = 0.5;

    public static CheckResult Of(PhaseField field)
    {
        if (field.Currents is not var (jx, jy))
        {
            return Check.Continuity.NotApplicable("It needs the currents.");
        }

        var divergence = Field.From(field.Lattice, (x, y) => TouchesInterface(field, x, y) ? 0 : Divergence(jx, jy, x, y));
        double tolerance = field.IsMeasured ? MeasuredTolerance : ComputedTolerance;
        double scale = Math.Max(
            field.CurrentResolution / tolerance, double.Hypot(jx.Values.RootMeanSquare(), jy.Values.RootMeanSquare()));
        double oneParticle = field.IsMeasured ? OneParticle(jx, jy) : 0;
        var map = new Field(
            field.Lattice, Array.ConvertAll(divergence.Values, d => Math.Max(0, Math.Abs(d) - oneParticle) / scale));
        double value = map.Values.Max();
        double error = field.IsMeasured ? NoiseBound * Roughness(divergence) / scale : 0;
        var verdict = Decide(value > tolerance + error, value <= tolerance);
        return Mapped(Check.Continuity, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"A site gains or loses particles at {value:G3} times the typical current.",
            Verdict.Pass => $"The currents balance at every site but those beside a sharp interface.",
            _ => (FormattableString)$"∇·J is {value:G3} times the current, within its noise. Counted jumps would decide it.",
        });
    }

    /// <summary>Whether the currents conserve particles at every site, interfaces included, as counted jumps do.</summary>
    public static bool AreCountedJumps((Field Jx, Field Jy) currents)
    {
        var (jx, jy) = currents;
        return Field.From(jx.Lattice, (x, y) => Math.Abs(Divergence(jx, jy, x, y))).Values.Max() <= OneParticle(jx, jy);
    }

    private static double Divergence(Field jx, Field jy, int x, int y) => jx[x, y] - jx[x - 1, y] + jy[x, y] - jy[x, y - 1];

    /// <summary>Jumps counted over t sweeps give multiples of 1/t, and a site may gain or lose one particle meanwhile.</summary>
    private static double OneParticle(Field jx, Field jy) =>
        StepRounding * Math.Max(PhaseField.SmallestStep(jx), PhaseField.SmallestStep(jy));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TouchesInterface(PhaseField field, int x, int y)
    {
        return IsAcross(x - 1, y) || IsAcross(x + 1, y) || IsAcross(x, y - 1) || IsAcross(x, y + 1);

        bool IsAcross(int i, int j) => field.Geometry.IsDense(i, j) != field.Geometry.IsDense(x, y)
            && (!field.IsMeasured || Math.Abs(field.Density[i, j] - field.Density[x, y]) >= SharpJump);
    }

    /// <summary>
    /// The noise, from differences between neighbours. It can be far stronger in the hot zone, so the level is that of the
    /// roughest hundredth of the sites, which for a Gaussian lies 2.58 standard deviations out.
    /// </summary>
    private static double Roughness(Field field) =>
        Field.From(field.Lattice, (x, y) => Math.Abs(field[x, y + 1] - field[x, y]))
            .Values.Quantile(0.99) / (2.58 * Math.Sqrt(2));
}
