using System.Security.Cryptography;
using System.Text;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>The files of one run in the order of time: a single file, or one for each frame. Few are open at once.</summary>
/// <param name="Paths">The files, in the natural order of the numbers in their names.</param>
internal sealed record RunFiles(IReadOnlyList<string> Paths)
{
    /// <summary>A file, or the files of a folder that differ only by a number.</summary>
    public static RunFiles Of(string path, ReadingLog log)
    {
        if (!Directory.Exists(path))
        {
            return new RunFiles([path]);
        }

        var files = FilesIn(path, log);
        var series = files.GroupBy(file => NumberedNames.Pattern(Path.GetFileName(file)))
            .Where(family => family.Count() > 1).ToList();
        if (series is not [var only])
        {
            string found = series.Count == 0
                ? "no series of numbered files"
                : $"several series of files, {ReadingLog.QuoteAll(series.Select(family => family.Key))}";
            throw log.Error($"this folder holds {found}.", "Name the files of one run after --data, and give --pool.");
        }

        var others = files.Except(only).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal).ToList();
        if (others.Count > 0)
        {
            log.Assume($"{ReadingLog.Count(others.Count, "other file")} passed over: {ReadingLog.QuoteAll(others)}", "--pool");
        }

        return Pooled(only, log);
    }

    public static RunFiles Pooled(IEnumerable<string> paths, ReadingLog log)
    {
        var ordered = NumberedNames.InNaturalOrder(paths, path => path);
        log.Assume($"{ReadingLog.Count(ordered.Count, "file")} of one run, from {ReadingLog.Quote(Path.GetFileName(ordered[0]))} "
            + $"to {ReadingLog.Quote(Path.GetFileName(ordered[^1]))}");
        return new RunFiles(ordered);
    }

    /// <summary>Chooses one reading from a few of the files, and applies it to each in turn.</summary>
    /// <param name="inquiry">What is known and wanted. Its log gets the guesses.</param>
    /// <param name="start">Makes what gathers the data, given the reading and the last file's contents.</param>
    /// <param name="add">Hands it one file's data.</param>
    /// <returns>What was gathered, and the SHA-256 of the file; of several, that of their hashes, each on a line.</returns>
    public (T Gathered, string Sha256) Read<T>(
        Inquiry inquiry, Func<Reading, Contents, T> start, Action<T, Dataset, ReadingLog> add)
    {
        if (Paths is [var only])
        {
            return InputFile.Read(only, file =>
            {
                var contents = FileFormats.Read(file, inquiry.Options, inquiry.Log);
                var reading = Choose([new OpenFile(contents, inquiry.Log)], inquiry);
                var result = start(reading, contents);
                add(result, reading.Data, inquiry.Log);
                return (result, file.Sha256());
            });
        }

        var (layout, gathered) = WithOpen([.. Sample.Spread(Paths.Count)], [], inquiry, files =>
        {
            files[^1].Log.Assumptions.ToList().ForEach(guess => inquiry.Log.Assume(guess));
            var reading = Choose(files, inquiry);
            return (reading.Layout, start(reading, files[^1].Contents));
        });
        var hashes = new StringBuilder();
        foreach (string path in Paths)
        {
            var log = new ReadingLog(path, inquiry.Log.HasFlags);
            hashes.Append(InputFile.Read(path, file =>
            {
                add(gathered, Arrange(layout, FileFormats.Read(file, inquiry.Options, log), log), log);
                return file.Sha256();
            })).Append('\n');
        }

        return (gathered, Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(hashes.ToString()))));
    }

    private static Reading Choose(List<OpenFile> files, Inquiry inquiry)
    {
        var reading = new ReadingChoice(files, inquiry with { Log = files[^1].Log }).Choose();
        foreach (var (text, flag) in reading.Guesses)
        {
            inquiry.Log.Assume(text, flag);
        }

        reading.Warnings.ForEach(inquiry.Log.Warn);
        return reading;
    }

    private static Dataset Arrange(GridLayout layout, Contents contents, ReadingLog log)
    {
        try
        {
            return layout.Arrange(contents, log);
        }
        catch (InputException) when (contents.Suspicion is not null)
        {
            throw contents.Suspicion;
        }
    }

    private static List<string> FilesIn(string folder, ReadingLog log)
    {
        try
        {
            return [.. Directory.EnumerateFiles(folder).Where(file => !Path.GetFileName(file).StartsWith('.'))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw log.Error($"the folder could not be read. {error.Message}");
        }
    }

    private T WithOpen<T>(int[] places, List<OpenFile> open, Inquiry inquiry, Func<List<OpenFile>, T> use)
    {
        if (places is not [var next, .. var rest])
        {
            return use(open);
        }

        var log = new ReadingLog(Paths[next], inquiry.Log.HasFlags);
        return InputFile.Read(
            log.Path, file => WithOpen(rest, [.. open, new(FileFormats.Read(file, inquiry.Options, log), log)], inquiry, use));
    }
}
