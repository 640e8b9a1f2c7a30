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
    /// <summary>One cell may depart this many times as far as the root mean square, so that local events are followed too.</summary>
    internal static double LocalAllowance = 30;

    /// <summary>Steps aim at the tolerance, and are taken again only beyond this multiple, since that costs a whole step.</summary>
    private const double Rejection = 3;

    /// <summary>From one step to the next the length changes by no more than these factors.</summary>
    private const double MostGrowth = 1.5, MostShrinkage = 0.25;

    /// <summary>Rounding errors grow as the square of the stages. With these they stay below 1% of a step's change.</summary>
    internal static int MostStages = 400;

    /// <summary>Beside an interface a mode can be a little faster than in any uniform state.</summary>
    internal static double RateMargin = 1.2;

    /// <summary>A step this much shorter than Euler's limit that still fails will not be saved by a shorter one.</summary>
    private const double Hopeless = 1e-9;

    private readonly Medium medium;
    private readonly LegendreStep step;
    private readonly double tolerance;

    /// <summary>The mean ∂m/∂t over the last step.</summary>
    private readonly float[] slope;
    private double lastLength, nextLength;

    /// <param name="medium">The equation's coefficients.</param>
    /// <param name="magnetization">The padded plane of m at time 0, which the integrator keeps and changes.</param>
    /// <param name="tolerance">The root mean square departure of m that a step aims at.</param>
    /// <param name="threads">The most threads to use.</param>
    public Integrator(Medium medium, double[] magnetization, double tolerance, int threads)
    {
        (this.medium, Magnetization, this.tolerance) = (medium, magnetization, tolerance);
        step = new LegendreStep(medium, threads);
        slope = [.. step.Rate(magnetization)];
        nextLength = 1 / medium.FastestRate;
    }

    public double[] Magnetization { get; }

    public double Time { get; private set; }

    public long Evaluations => step.Evaluations;
    public long Steps, Rejects;
    public double LastLength => lastLength;

    /// <summary>The mean of |∂ρ/∂t| over the cells, in the last step.</summary>
    public double Activity => slope.Sum(rate => (double)Math.Abs(rate)) / (2 * medium.Grid.Cells.Sites);

    /// <summary>The stages that make a step of this length stable.</summary>
    public static int Stages(Medium medium, double length) => LegendreStep.StagesFor(length * RateMargin * medium.FastestRate);

    /// <summary>m of a cell of the padded plane at a time within the last step.</summary>
    public double At(int cell, double time) => Magnetization[cell] - ((Time - time) * slope[cell]);

    /// <summary>Takes one step, which ends no later than the given time.</summary>
    public void Step(double end, CancellationToken cancellation = default)
    {
        double longest = LegendreStep.Reach(MostStages) / (RateMargin * medium.FastestRate);
        while (true)
        {
            double length = Math.Min(Math.Min(nextLength, longest), end - Time);
            float[] change = step.Change(Magnetization, length, Stages(medium, length), cancellation);
            double error = Departure(change, length) / tolerance;
            double factor = double.IsFinite(error) ? Math.Clamp(1 / Math.Sqrt(error), MostShrinkage, MostGrowth) : MostShrinkage;
            nextLength = factor * length;
            if (error <= Rejection)
            {
                Accept(change, length);
                Time = length == end - Time ? end : Time + length;
                Steps++;
                return;
            }

            Rejects++;
            if (nextLength * medium.FastestRate < Hopeless)
            {
                throw new ConvergenceException(Invariant(
                    $"The evolution blew up after {Time:G3} sweeps: no time step is short enough. Try a smaller evolution.spacing."));
            }
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll<double>([Time, lastLength, nextLength]);
        writer.WriteAll<double>(Magnetization);
        writer.WriteAll<float>(slope);
    }

    public void Load(BinaryReader reader)
    {
        (Time, lastLength, nextLength) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        reader.ReadAll<double>(Magnetization);
        reader.ReadAll<float>(slope);
    }

    private double Departure(float[] change, double length)
    {
        double squares = 0, largest = 0;
        for (int cell = 0; cell < change.Length; cell++)
        {
            double departure = change[cell] - (length * slope[cell]), square = departure * departure;
            squares += square;
            largest = square > largest ? square : largest;
        }

        double size = Math.Max(Math.Sqrt(squares / medium.Grid.Cells.Sites), Math.Sqrt(largest) / LocalAllowance);
        return size * length / (length + lastLength);
    }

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
        for (int cell = 0; cell < change.Length; cell++)
        {
            Magnetization[cell] += change[cell] - (surplus * Math.Abs(change[cell]));
            slope[cell] = change[cell] * inverse;
        }

        lastLength = length;
    }
}
