using System.Collections;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The results of finished realizations. An ensemble's need not fit in memory together, so all but the
/// first are read again at every access.
/// </summary>
internal sealed class StoredSimulation(IReadOnlyList<IRealization> realizations) : IReadOnlyList<SimulationResult>
{
    private readonly SimulationResult first = realizations[0].LoadResult();

    public int Count => realizations.Count;

    public SimulationResult this[int index] => index == 0 ? first : realizations[index].LoadResult();

    /// <summary>
    /// The stored results, or null if there are none. Their length, their number and a drawn seed are taken as stored;
    /// any other difference from the case is an error.
    /// </summary>
    public static StoredSimulation? Load(CaseFile caseFile, OutputFolder folder)
    {
        var store = new SimulationStore(folder);
        if (store.ReadCase() is not { } stored)
        {
            return null;
        }

        CaseKey[] adopted = [SimulationSection.SweepsKey, SimulationSection.RealizationsKey];
        foreach (CaseKey key in caseFile.Simulation.HasSeed ? adopted : [.. adopted, SimulationSection.SeedKey])
        {
            caseFile = stored.Values.TryGetValue(key.Name, out object? value) ? caseFile.With(key.Name, value) : caseFile;
        }

        return caseFile.Resolved.ChangesSince(stored, SimulationStore.IsIdentity) is { Count: > 0 } changes
            ? throw new InputException(
                $"{folder.Path} holds a different simulation: {string.Join("; ", changes)}. "
                + "Give the --set options that it was run with, or simulate this case.")
            : new StoredSimulation(store.Realizations(caseFile));
    }

    public IEnumerator<SimulationResult> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
