using System.Globalization;
using System.IO.Compression;
using MacroTheory.Files.Formats;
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

    /// <summary>The sweeps of evenly spaced frames, the last at the end. A very short run has one for each sweep.</summary>
    public static long[] Times(int frames, long totalSweeps)
    {
        int count = (int)Math.Min(frames, totalSweeps);
        return [.. Enumerable.Range(1, count).Select(frame => (long)((Int128)totalSweeps * frame / count))];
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

    /// <summary>
    /// The stored sweeps that are nearest to <see cref="Times"/>, each once. They are those very times, unless the run was
    /// lengthened or the number of frames changed on the way.
    /// </summary>
    public long[] Sweeps(int frames, long totalSweeps)
    {
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Ending) : [];
        long[] stored = [.. files.Select(SweepOf).OfType<long>().Where(sweep => sweep <= totalSweeps).Order()];
        return stored.Length == 0 ? [] : [.. Times(frames, totalSweeps).Select(Nearest).Distinct()];

        long Nearest(long time) => stored.MinBy(sweep => Math.Abs(sweep - time));
    }

    /// <summary>The frames at <see cref="Sweeps"/>, each read when it is reached.</summary>
    /// <exception cref="InputException">A frame is damaged, or of a later release.</exception>
    public IEnumerable<Frame> Read(int frames, long totalSweeps) => Sweeps(frames, totalSweeps).Select(Read);

    private static long? SweepOf(string path) =>
        long.TryParse(Path.GetFileNameWithoutExtension(path), NumberStyles.None, CultureInfo.InvariantCulture, out long sweep)
            ? sweep
            : null;

    private Frame Read(long sweep)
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
            return new Frame(sweep, new Field(lattice, Array.ConvertAll(cells, cell => (double)cell / byte.MaxValue)));
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException or ArgumentOutOfRangeException)
        {
            throw new InputException($"{PathOf(sweep)}: this frame is damaged. Delete it, and the movie does without.", error);
        }
    }

    private string PathOf(long sweep) => Path.Combine(folder, sweep.ToString("D12", CultureInfo.InvariantCulture) + Ending);
}
