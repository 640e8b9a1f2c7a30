using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Evolution;

/// <summary>
/// A stage's change of m, from the two changes before it, the rate at the latest, and the rate at the step's start.
/// </summary>
internal readonly record struct StageWeights(float Latest, float Older, float Rate, float First);

/// <summary>
/// The second-order Runge-Kutta-Legendre step of Meyer, Balsara and Aslam (J. Comput. Phys. 257, 594, 2014). It is explicit, but
/// s stages are stable over s²/4 Euler steps, so the longer a step is, the less each sweep costs.
/// </summary>
internal sealed class LegendreStep
{
    /// <summary>A cell costs about as much as this many of the nodes by which a <see cref="RowTeam"/> sizes itself.</summary>
    private const int NodesPerCell = 4;

    /// <summary>Rounding errors grow as the square of the stages. With these they stay below 1% of a step's change.</summary>
    private const int MostStages = 400;

    /// <summary>Beside an interface a mode can be a little faster than in any uniform state.</summary>
    private const double RateMargin = 1.2;

    private readonly Medium medium;
    private readonly RowTeam team;
    private readonly RowSweep[] sweeps;
    private readonly float[] first;
    private readonly SplitPlane start;
    private float[] latest, older;

    public LegendreStep(Medium medium, int threads)
    {
        this.medium = medium;
        team = new RowTeam(NodesPerCell * medium.Grid.Cells.Lx, medium.Grid.Cells.Ly, threads);
        sweeps = [.. Enumerable.Range(0, team.Workers).Select(_ => new RowSweep(medium))];
        start = new SplitPlane(medium.Grid);
        (first, latest, older) = (medium.Grid.NewPlane<float>(), medium.Grid.NewPlane<float>(), medium.Grid.NewPlane<float>());
    }

    /// <summary>The longest step that can be taken.</summary>
    public double LongestLength => Reach(MostStages) / (RateMargin * medium.FastestRate);

    /// <summary>∂m/∂t. The array is overwritten by the next call.</summary>
    public float[] Rate(double[] m)
    {
        start.Take(m);
        Array.Clear(latest);
        Array.Clear(first);
        Stage(new StageWeights(0, 0, 1, 0), first);
        return first;
    }

    /// <summary>The change of m over one step. The array is overwritten by the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Change(double[] m, double length)
    {
        int stages = StagesFor(length * RateMargin * medium.FastestRate);
        double scale = 2 * length / Reach(stages);
        Rate(m);
        Array.Clear(older);
        float firstLength = (float)(B(1) * scale);
        for (int cell = 0; cell < first.Length; cell++)
        {
            latest[cell] = firstLength * first[cell];
        }

        for (int j = 2; j <= stages; j++)
        {
            double ofLatest = (2.0 * j - 1) / j * B(j) / B(j - 1), ofOlder = -(j - 1.0) / j * B(j) / B(j - 2);
            double ofRate = ofLatest * scale, ofFirst = (B(j - 1) - 1) * ofRate;
            Stage(new StageWeights((float)ofLatest, (float)ofOlder, (float)ofRate, (float)ofFirst), older);
            (latest, older) = (older, latest);
        }

        return latest;

        // The weight of the j-th Legendre polynomial in the j-th stage.
        static double B(int j) => j < 2 ? 1.0 / 3 : Reach(j) / (j * (j + 1.0));
    }

    /// <summary>The longest step that is stable with the given stages, times the fastest rate of decay.</summary>
    private static double Reach(int stages) => (((double)stages * stages) + stages - 2) / 2;

    private static int StagesFor(double reach) => Math.Max(3, (int)Math.Ceiling((Math.Sqrt(9 + (8 * reach)) - 1) / 2));

    private void Stage(StageWeights weights, float[] next) =>
        team.Share(medium.Grid.Cells.Ly, (worker, from, to) =>
            sweeps[worker].Run(start, latest, from, to, (sweep, y) => sweep.Combine(y, weights, latest, first, next)));
}
