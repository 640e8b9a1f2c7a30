using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace MacroTheory;

/// <summary>Does a few independent pieces of work on several threads.</summary>
internal static class SideBySide
{
    /// <summary>
    /// Begins the items in their order. If some fail, it throws what the first of them threw, as one thread would.
    /// </summary>
    public static void ForEach<T>(IEnumerable<T> items, int threads, Action<T> work)
    {
        var failures = new ConcurrentDictionary<long, ExceptionDispatchInfo>();
        var queue = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(queue, new ParallelOptions { MaxDegreeOfParallelism = threads }, (item, loop, index) =>
        {
            try
            {
                work(item);
            }
            catch (Exception failure)
            {
                failures[index] = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        });
        if (!failures.IsEmpty)
        {
            failures[failures.Keys.Min()].Throw();
        }
    }
}
