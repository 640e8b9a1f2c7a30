using MacroTheory.Model;
using MathNet.Numerics.Statistics;
using static MacroTheory.Checks.FieldVerdict;

namespace MacroTheory.Checks;

/// <summary>∇·J = 0 at every site that touches no interface. The value is the largest |∇·J| over the rms current.</summary>
internal static class ContinuityCheck
{
    public const string Name = "continuity";

    /// <summary>Gaussian noise stays within this many standard deviations on any lattice.</summary>
    private const double NoiseBound = 7;

    public static CheckResult Of(PhaseField field)
    {
        if (field.Currents is not var (jx, jy))
        {
            return NotApplicable(Name, "It needs the currents.");
        }

        var divergence = Field.From(field.Lattice, (x, y) =>
            TouchesInterface(field, x, y) ? 0 : jx[x, y] - jx[x - 1, y] + jy[x, y] - jy[x, y - 1]);

        double tolerance = field.IsMeasured ? 0.01 : 1e-4;
        double scale = Math.Max(
            field.CurrentResolution / tolerance, double.Hypot(jx.Values.RootMeanSquare(), jy.Values.RootMeanSquare()));

        // Jumps counted over t sweeps give multiples of 1/t, and each site may have gained or lost one particle meanwhile.
        double oneParticle = field.IsMeasured ? 1.001 * Math.Max(PhaseField.SmallestStep(jx), PhaseField.SmallestStep(jy)) : 0;
        var map = new Field(
            field.Lattice, Array.ConvertAll(divergence.Values, d => Math.Max(0, Math.Abs(d) - oneParticle) / scale));
        double value = map.Values.Max();
        double error = field.IsMeasured ? NoiseBound * Roughness(divergence) / scale : 0;
        var verdict = Decide(value > tolerance + error, value <= tolerance);
        return Mapped(Name, verdict, value, tolerance, map, verdict switch
        {
            Verdict.Fail => $"A site gains or loses particles at {value:G3} times the typical current.",
            Verdict.Pass => $"The currents balance at every site away from the interfaces.",
            _ => (FormattableString)$"∇·J reaches {value:G3} times the typical current, but its noise reaches {error:G3}.",
        });
    }

    private static bool TouchesInterface(PhaseField field, int x, int y)
    {
        var geometry = field.Geometry;
        bool dense = geometry.IsDense(x, y);
        return geometry.IsDense(x - 1, y) != dense || geometry.IsDense(x + 1, y) != dense
            || geometry.IsDense(x, y - 1) != dense || geometry.IsDense(x, y + 1) != dense;
    }

    /// <summary>
    /// The noise, from differences between neighbours. It can be far stronger in the hot zone, so the level is that of the
    /// roughest hundredth of the sites, which for a Gaussian lies 2.58 standard deviations out.
    /// </summary>
    private static double Roughness(Field field) =>
        Field.From(field.Lattice, (x, y) => Math.Abs(field[x, y + 1] - field[x, y]))
            .Values.Quantile(0.99) / (2.58 * Math.Sqrt(2));
}
