using System.Globalization;
using System.IO.Compression;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Model;

namespace MacroTheory.Files.Movies;

/// <summary>The density at one moment of a run. Its cells may be coarser than the lattice's sites.</summary>
internal sealed record Frame(long Sweep, Field Density);

/// <summary>
/// The frames of a run's movie, each in a file named after its sweep. So memory does not grow with them, and they outlast a stop.
/// A file is a gzip stream of the format's version, the width and the height, as little-endian 32-bit integers, and then of a
/// byte for each cell, row by row, from 0 for an empty cell to 255 for a full one.
/// </summary>
/// <param name="folder">Where the frames lie. It is made with the first of them.</param>
internal sealed class FrameStore(string folder)
{
    private const int FormatVersion = 1;

    /// <summary>A movie shows no more cells than this along a side.</summary>
    private const int MostCells = 800;

    private const string Ending = ".frame";

    private readonly string manifest = Path.Combine(folder, "movie.json");

    /// <summary>The number of frames of the longest movie for which the run has been recorded from its start.</summary>
    public int ReadCoverage() => File.Exists(manifest)
        ? JsonFile.Read(
            manifest,
            FormatVersion,
            "Delete it, and the movie is recorded again.",
            json => JsonFile.Member(json["frames"]).GetValue<int>())
        : 0;

    public void WriteCoverage(int frames)
    {
        var json = JsonFile.Versioned(FormatVersion);
        json["frames"] = frames;
        JsonFile.Write(manifest, json);
    }

    public void Save(long sweep, Field density)
    {
        var cells = Blocks.Average(density, MostCells);
        AtomicFile.Write(PathOf(sweep), stream =>
        {
            using var writer = new BinaryWriter(new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true));
            writer.Write(FormatVersion);
            writer.Write(cells.Lattice.Lx);
            writer.Write(cells.Lattice.Ly);
            writer.Write(Array.ConvertAll(cells.Values, value => (byte)Math.Round(byte.MaxValue * Math.Clamp(value, 0, 1))));
        });
    }

    /// <summary>The sweeps of the stored frames, in their order.</summary>
    public long[] Sweeps() =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*" + Ending).Select(SweepOf).OfType<long>().Order()] : [];

    /// <summary>Deletes the frames, and their folder unless the user keeps something there.</summary>
    public void Clear()
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        File.Delete(manifest);
        Array.ForEach(Sweeps(), sweep => File.Delete(PathOf(sweep)));
        AtomicFile.RemoveLeftovers(folder);
        if (!Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    /// <exception cref="InputException">The frame is damaged, or of a later release.</exception>
    public Frame Read(long sweep)
    {
        try
        {
            using var reader = new BinaryReader(new GZipStream(File.OpenRead(PathOf(sweep)), CompressionMode.Decompress));
            if (reader.ReadInt32() != FormatVersion)
            {
                throw new InputException($"{PathOf(sweep)}: this frame was written by a later release.");
            }

            var lattice = new Lattice(reader.ReadInt32(), reader.ReadInt32());
            byte[] cells = reader.ReadBytes(Math.Min(lattice.Sites, MostCells * MostCells));
            return cells.Length == lattice.Sites
                ? new Frame(sweep, new Field(lattice, Array.ConvertAll(cells, cell => (double)cell / byte.MaxValue)))
                : throw new EndOfStreamException();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or ArgumentOutOfRangeException)
        {
            throw new InputException($"{PathOf(sweep)}: this frame is damaged. Delete it, and the movie does without.", error);
        }
    }

    private static long? SweepOf(string path) =>
        long.TryParse(Path.GetFileNameWithoutExtension(path), NumberStyles.None, CultureInfo.InvariantCulture, out long sweep)
            ? sweep
            : null;

    private string PathOf(long sweep) => Path.Combine(folder, sweep.ToString("D12", CultureInfo.InvariantCulture) + Ending);
}
