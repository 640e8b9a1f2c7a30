using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace MacroTheory.Evolution;

/// <summary>Carries m forward in time, in steps as long as the accuracy allows.</summary>
/// <remarks>
/// A step's error is judged by how far it departs from the straight line through the two states before it. That bounds the error
/// of the second-order step from above. The usual estimate, from the rates at both ends, is useless here: it magnifies the
/// harmless ripples of a nearly incompressible phase by the square of the number of stages.
/// </remarks>
internal sealed class Integrator
{
    /// <summary>
    /// One cell may depart this many times as far as the root mean square, so that local events are followed too.
    /// </summary>
    private const double LocalAllowance = 30;

    /// <summary>
    /// Steps aim at the tolerance, and are taken again only beyond this multiple, since that costs a whole step.
    /// </summary>
    private const double Rejection = 3;

    /// <summary>From one step to the next the length changes by no more than these factors.</summary>
    private const double MostGrowth = 1.5, MostShrinkage = 0.25;

    /// <summary>A step this much shorter than Euler's limit that still fails will not be saved by a shorter one.</summary>
    private const double Hopeless = 1e-9;

    /// <summary>The last steps before a reported state each cover this share of the time that is left.</summary>
    private const double LandingShare = 1.0 / 3;

    private readonly LegendreStep step;
    private readonly double tolerance;

    /// <param name="medium">The equation's coefficients.</param>
    /// <param name="magnetization">The padded plane of m at time 0, which the integrator keeps and changes.</param>
    /// <param name="tolerance">The root mean square departure of m that a step aims at.</param>
    /// <param name="threads">The most threads to use.</param>
    public Integrator(Medium medium, double[] magnetization, double tolerance, int threads)
        : this(medium, new IntegratorState(magnetization, medium.Grid.NewPlane<float>()), tolerance, threads)
    {
        step.Rate(magnetization).CopyTo(State.Slope, 0);
        State.NextLength = ShortestLength;
    }

    public Integrator(Medium medium, IntegratorState state, double tolerance, int threads)
        : this(medium, state, tolerance, new LegendreStep(medium, threads))
    {
    }

    private Integrator(Medium medium, IntegratorState state, double tolerance, LegendreStep step) =>
        (Medium, State, this.tolerance, this.step) = (medium, state, tolerance, step);

    public Medium Medium { get; }

    public IntegratorState State { get; }

    public double[] Magnetization => State.Magnetization;

    public double Time => State.Time;

    /// <summary>The mean of |∂ρ/∂t| over the cells, in the last step.</summary>
    public double Activity => State.Slope.Sum(rate => (double)Math.Abs(rate)) / (2 * Medium.Grid.Cells.Sites);

    /// <summary>The earliest time at which <see cref="LandedAt"/> can end after one more step.</summary>
    public double Horizon => Time + (State.NextLength / LandingShare);

    /// <summary>Over a step this short, every mode is followed faithfully.</summary>
    private double ShortestLength => 1 / Medium.FastestRate;

    /// <summary>The padded plane of m at a time within the last step, by linear interpolation.</summary>
    public double[] At(double time) => [.. Magnetization.Zip(State.Slope, (m, slope) => m - ((Time - time) * slope))];

    /// <summary>Takes one step, which ends no later than the given time.</summary>
    /// <exception cref="ConvergenceException">No step is short enough.</exception>
    public void Step(double end = double.PositiveInfinity)
    {
        while (State.NextLength > Hopeless * ShortestLength)
        {
            double length = Math.Min(State.NextLength, end - Time);
            float[] change = step.Change(Magnetization, length);
            double error = Departure(change, length) / tolerance;
            double factor = double.IsFinite(error) ? Math.Clamp(1 / Math.Sqrt(error), MostShrinkage, MostGrowth) : MostShrinkage;
            State.NextLength = Math.Min(factor * length, step.LongestLength);
            if (error <= Rejection)
            {
                Accept(change, length);
                State.Time = length == end - Time ? end : Time + length;
                return;
            }
        }

        throw new ConvergenceException(Invariant(
            $"The evolution blew up after {Time:G3} sweeps: no time step is short enough. Try a smaller evolution.spacing."));
    }

    /// <summary>
    /// A copy that has gone on to exactly the given time. This one is left as it is, so that it can go further.
    /// </summary>
    /// <remarks>
    /// Long steps leave tiny ripples in a cold phase, where they are large in μ and in the currents. A step about halves every
    /// mode that is too fast for it, so a run of ever shorter steps removes them.
    /// </remarks>
    public Integrator LandedAt(double end)
    {
        var copy = new Integrator(Medium, State.Copy(), tolerance, step);
        while (copy.Time < end)
        {
            double left = end - copy.Time;
            copy.Step(left > ShortestLength ? copy.Time + (LandingShare * left) : end);
        }

        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Departure(float[] change, double length)
    {
        float[] slope = State.Slope;
        double squares = 0, largest = 0;
        for (int cell = 0; cell < change.Length; cell++)
        {
            double departure = change[cell] - (length * slope[cell]), square = departure * departure;
            squares += square;
            largest = square > largest ? square : largest;
        }

        double size = Math.Max(Math.Sqrt(squares / Medium.Grid.Cells.Sites), Math.Sqrt(largest) / LocalAllowance);
        return size * length / (length + State.LastLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accept(float[] change, double length)
    {
        double sum = 0, size = 0;
        foreach (float part in change)
        {
            sum += part;
            size += Math.Abs(part);
        }

        // The changes add up to zero but for rounding. Each gives back its share of that, so that the mass never drifts.
        double surplus = size > 0 ? sum / size : 0;
        float inverse = (float)(1 / length);
        var (m, slope) = (Magnetization, State.Slope);
        for (int cell = 0; cell < change.Length; cell++)
        {
            m[cell] += change[cell] - (surplus * Math.Abs(change[cell]));
            slope[cell] = change[cell] * inverse;
        }

        State.LastLength = length;
    }
}
