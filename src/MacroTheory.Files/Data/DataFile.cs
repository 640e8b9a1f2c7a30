using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Files.Data;

/// <summary>Somebody's simulation data, from a file or from the files of one run, read and understood.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Observation">Its densities and currents.</param>
/// <param name="Sha256">The hash of the file as stored; of a run of files, the hash of their hashes.</param>
/// <param name="Assumptions">Every guess that was made, each with the flag that overrides it.</param>
internal sealed record DataFile(DataKind Kind, Observation Observation, string Sha256, IReadOnlyList<string> Assumptions)
{
    /// <summary>Every file on disk that was read.</summary>
    public IReadOnlyList<string> SourceFiles { get; init; } = [];

    /// <summary>What the user should know or confirm about the reading.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The flags that have nothing to act on in this file, each with the reason.</summary>
    internal IReadOnlyList<(string Flag, string Reason)> IdleFlags { get; init; } = [];

    /// <summary>Reads a file or a folder with nothing but the lattice to go by.</summary>
    public static DataFile Read(string path, Lattice lattice, DataOptions options) => Read(path, new Evidence(lattice), options);

    /// <exception cref="InputException">The data is unreadable or ambiguous, is no density, or has no use for a flag.</exception>
    public static DataFile Read(string path, Evidence evidence, DataOptions options) => ReadAll([path], evidence, options)[0];

    /// <summary>
    /// Reads each file or folder as a run, or all the files as one if the options pool them. A flag that none can use is refused.
    /// </summary>
    public static IReadOnlyList<DataFile> ReadAll(IReadOnlyList<string> paths, Evidence evidence, DataOptions options)
    {
        bool isPooled = options.Pool && paths.Count > 1;
        options.Validate(isPooled ? 1 : paths.Count);
        List<DataFile> runs = isPooled
            ? [Read(paths[0], log => RunFiles.Pooled(paths, log))]
            : [.. paths.Select(path => Read(path, log => RunFiles.Of(path, log)))];
        foreach (var (flag, reason) in runs.Take(1).SelectMany(run => run.IdleFlags))
        {
            if (runs.TrueForAll(run => run.IdleFlags.Any(idle => idle.Flag == flag)))
            {
                throw new InputException($"{paths[0]}: {flag} cannot be obeyed, since {reason}.");
            }
        }

        return runs;

        DataFile Read(string path, Func<ReadingLog, RunFiles> files)
        {
            var inquiry = new Inquiry(evidence, options, new ReadingLog(path, hasFlags: true));
            return new RunReader(inquiry).Read(files(inquiry.Log));
        }
    }
}
