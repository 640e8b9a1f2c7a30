using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum.Nonlinear;

/// <summary>
/// Solves a Newton step by generalised conjugate residuals. Each direction comes from a multigrid correction between two
/// sweeps. Equations are divided by their diagonals, as in <see cref="ConjugateGradients"/>.
/// </summary>
internal sealed class ConjugateResiduals
{
    /// <summary>Only the latest directions are kept, which bounds the memory.</summary>
    private const int Memory = 20;

    private readonly Jacobian jacobian;
    private readonly Action<Plane, Plane> correct;
    private readonly Plane work, weights, step, correction;
    private readonly List<(Plane Direction, Plane Image)> kept = [];
    private readonly double[] squares = new double[Memory];

    /// <param name="jacobian">The matrix.</param>
    /// <param name="correct">Given a smooth residual, sets its second argument to a rough solution.</param>
    public ConjugateResiduals(Jacobian jacobian, Action<Plane, Plane> correct)
    {
        (this.jacobian, this.correct) = (jacobian, correct);
        (work, weights, step, correction) = (NewPlane(), NewPlane(), NewPlane(), NewPlane());
        foreach (var (cell, diagonal) in jacobian.Diagonal.Cells.Index())
        {
            weights.Cells[cell] = 1 / (diagonal * diagonal);
        }
    }

    /// <summary>
    /// The step that shrinks <paramref name="residual"/> by the given factor, if the iterations allow. The residual is
    /// overwritten, and so is the step by the next call.
    /// </summary>
    public (Plane Step, int Iterations) Solve(Plane residual, double reduction, int maxIterations)
    {
        Array.Clear(step.Cells);
        double remaining = Dot(residual, residual), target = remaining * reduction * reduction;
        int i = 0;
        for (; i < maxIterations && remaining > target; i++)
        {
            var (direction, image) = Slot(i % Memory);
            Precondition(residual, direction);
            jacobian.Multiply(direction, image);
            for (int earlier = Math.Max(0, i - Memory + 1); earlier < i; earlier++)
            {
                var other = kept[earlier % Memory];
                double overlap = Dot(image, other.Image) / squares[earlier % Memory];
                Add(direction, -overlap, other.Direction);
                Add(image, -overlap, other.Image);
            }

            squares[i % Memory] = Dot(image, image) + double.Epsilon;
            double length = Dot(residual, image) / squares[i % Memory];
            Add(step, length, direction);
            Add(residual, -length, image);
            remaining = Dot(residual, residual);
        }

        return (step, i);
    }

    private Plane NewPlane() => new(jacobian.Diagonal.Width, jacobian.Diagonal.Height);

    private (Plane Direction, Plane Image) Slot(int index)
    {
        if (index == kept.Count)
        {
            kept.Add((NewPlane(), NewPlane()));
        }

        return kept[index];
    }

    private void Precondition(Plane residual, Plane direction)
    {
        Array.Clear(direction.Cells);
        jacobian.Relax(direction, residual);
        jacobian.Multiply(direction, work);
        Add(work, -1, residual);
        correct(work, correction);
        Add(direction, -1, correction);
        jacobian.Relax(direction, residual);
    }

    private void Add(Plane sum, double factor, Plane term) =>
        jacobian.Team.ForEachRow(y => RowKernels.AddScaled(sum.Row(y), factor, term.Row(y), sum.Row(y)));

    private double Dot(Plane a, Plane b) => jacobian.Team.SumOverRows(y =>
    {
        RowKernels.Product(1, a.Row(y), weights.Row(y), work.Row(y));
        return RowKernels.Dot(work.Row(y), b.Row(y));
    });
}
