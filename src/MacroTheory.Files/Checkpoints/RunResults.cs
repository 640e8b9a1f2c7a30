using System.Collections;
using MacroTheory.Model;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The results of finished realizations. An ensemble's need not fit in memory together, so all but the first are read again at
/// every access.
/// </summary>
internal sealed class RunResults<T>(IReadOnlyList<IRealization> realizations) : IReadOnlyList<T>
{
    private readonly T first = Read(realizations[0]);

    public int Count => realizations.Count;

    public T this[int index] => index == 0 ? first : Read(realizations[index]);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static T Read(IRealization realization) => ((IRun<T>)realization.LoadFinished()).Result();
}
