using System.Runtime.ExceptionServices;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>Shares the rows of a grid among threads. Sums are taken row by row in order, so threads change no bit.</summary>
internal sealed class RowTeam(int width, int height, int threads)
{
    /// <summary>With fewer nodes than this for each, waking a thread costs more than it saves.</summary>
    public const int NodesPerWorker = 50_000;

    public int Workers { get; } = (int)Math.Clamp((long)width * height / NodesPerWorker, 1, Math.Clamp(threads, 1, height));

    /// <summary>Calls work(worker, from, to) for adjoining ranges that cover 0 … count − 1.</summary>
    public void Share(int count, Action<int, int, int> work)
    {
        if (Workers == 1)
        {
            work(0, 0, count);
            return;
        }

        try
        {
            Parallel.For(0, Workers, worker => work(worker, Bound(worker), Bound(worker + 1)));
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        int Bound(int worker) => (int)((long)count * worker / Workers);
    }

    public void ForEachRow(Action<int> work) => Share(height, (_, from, to) =>
    {
        for (int y = from; y < to; y++)
        {
            work(y);
        }
    });

    public double SumOverRows(Func<int, double> term)
    {
        var terms = new double[height];
        ForEachRow(y => terms[y] = term(y));
        return terms.Sum();
    }
}
