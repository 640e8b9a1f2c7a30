using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>Takes in the frames of a run, file by file, and checks every value. Fields are summed, not kept.</summary>
internal sealed class RunTotals(Reading reading, DataKind kind, Inquiry inquiry)
{
    private readonly Lattice grid = reading.Sample.Grid;
    private readonly Coding coding = reading.Coding;
    private readonly List<double[]> profiles = [], errors = [];
    private PackedSnapshots? snapshots;
    private double[]? sums, currentX, currentY;
    private int files;

    public int Frames { get; private set; }

    /// <summary>The frames themselves, or the snapshots that the files hold beside them.</summary>
    public IReadOnlyList<Configuration> Snapshots => snapshots ?? (IReadOnlyList<Configuration>)[];

    /// <summary>Half the last printed decimal.</summary>
    public double Rounding { get; private set; } = double.PositiveInfinity;

    /// <summary>How far the density has left [0, 1], at most.</summary>
    public double Overshoot { get; private set; }

    /// <summary>The error of ρ̃, taking errors in a column as fully correlated. Null unless every file gives them.</summary>
    public double[]? Errors => errors.Count == files ? Observation.Mean(errors) : null;

    public List<double[]> Samples => profiles.Count > 1 ? Observation.InBlocks(profiles) : [];

    public Field? CurrentX => MeanOverFiles(currentX);

    public Field? CurrentY => MeanOverFiles(currentY);

    /// <summary>Whether the data is a field whose profile runs along y.</summary>
    public bool IsTurned { get; } = inquiry.Evidence.Orientation.IsTransposed && reading.Sample.Grid.Ly > 1;

    public double[] ProfileOf(Field values) => new Orientation(IsTurned).Turn(values).AverageOverY();

    /// <summary>The mean density over the frames. It can be taken once, since a large field leaves no room for a copy.</summary>
    public Field TakeDensity()
    {
        double[] values = sums!;
        sums = null;
        foreach (ref double value in values.AsSpan())
        {
            value = Math.Clamp(coding.DensityOf(value / Frames), 0, 1);
        }

        return new Field(grid, values);
    }

    public void Add(Dataset data, ReadingLog log)
    {
        if (data.Values.Grid != grid || (data.X is not null && !data.X.SequenceEqual(reading.Data.X!)))
        {
            throw log.Error($"its sites are not the {grid} of the other files of the run.");
        }

        if (kind == DataKind.Snapshots)
        {
            (snapshots ??= new PackedSnapshots(grid)).Add(data.Values, coding, log);
        }
        else
        {
            AddDensities(data.Values, log);
            Rounding = Math.Min(Rounding, PrintedPrecision.Of(data.Values.All));
            AddErrors(data.Error, log);
            AddSnapshotsBeside(data.Snapshots, log);
        }

        Sum(ref currentX, data.CurrentX);
        Sum(ref currentY, data.CurrentY);
        Frames += data.Values.Frames;
        files++;
    }

    /// <summary>An array that was made full size, and filled only in part, ends in frames of zeros.</summary>
    public void RequireNoEmptyFrame(ReadingLog log)
    {
        int empty = snapshots?.FindEmpty() ?? -1;
        if (empty < 0 && !profiles.TrueForAll(IsBlank))
        {
            empty = profiles.FindIndex(IsBlank);
        }

        if (empty >= 0)
        {
            throw log.Error(
                $"frame {empty + 1} is all zeros, unlike the others: it was never written. Save the frames that were.");
        }

        bool IsBlank(double[] profile) => profile.All(density => density == coding.DensityOf(0));
    }

    private static void Sum(ref double[]? total, GridView? view)
    {
        if (view?.Mean().Values is { } values)
        {
            total = total is null ? values : [.. total.Zip(values, (a, b) => a + b)];
        }
    }

    private Field? MeanOverFiles(double[]? total) =>
        total is null ? null : new(grid, Array.ConvertAll(total, sum => sum / files));

    private void AddDensities(GridView view, ReadingLog log)
    {
        sums ??= new double[grid.Sites];
        var row = new double[grid.Lx];
        for (int frame = 0; frame < view.Frames; frame++)
        {
            var profile = new double[IsTurned ? grid.Ly : grid.Lx];
            for (int y = 0; y < grid.Ly; y++)
            {
                view.ReadRow(frame, y, row);
                for (int x = 0; x < row.Length; x++)
                {
                    double value = row[x];
                    if (!coding.IsInRange(value))
                    {
                        throw coding.OutOfRange(view.Source, view.IndexOf(frame, y, x), log);
                    }

                    Overshoot = Math.Max(Overshoot, coding.Overshoot(value));
                    sums[(y * grid.Lx) + x] += value;
                    profile[IsTurned ? y : x] += Math.Clamp(coding.DensityOf(value), 0, 1);
                }
            }

            profiles.Add(Array.ConvertAll(profile, sum => sum / (grid.Sites / profile.Length)));
        }
    }

    private void AddErrors(GridView? view, ReadingLog log)
    {
        if (view is null)
        {
            return;
        }

        if (view.All(error => error == 0 || double.IsNaN(error)))
        {
            inquiry.Log.Assume("the error column is empty or zero, and is not used");
            return;
        }

        if (view.Find(error => !(error is >= 0 and <= 1)) is >= 0 and var index)
        {
            throw log.ErrorAt(
                view.Source.Place(index),
                Invariant($"is {view.Source.Finite(index):G6}, but the error of a density lies in [0, 1]."),
                "If this column is not an error, name the columns with --columns.");
        }

        errors.Add(Array.ConvertAll(ProfileOf(view.Mean()), error => error / Math.Abs(coding.Full - coding.Empty)));
    }

    private void AddSnapshotsBeside(Column? array, ReadingLog log)
    {
        if (array is null)
        {
            return;
        }

        // On a square lattice they lie the same way round as the density.
        var options = new DataOptions
        {
            Kind = DataKind.Snapshots,
            Axes = inquiry.Options.Axes ?? reading.AxesIfSquare,
            Shape = inquiry.Options.Shape,
        };
        var found = new ReadingChoice([new(new Contents(array.Array, []), log)], new(inquiry.Evidence, options, log)).Choose();
        (snapshots ??= new PackedSnapshots(found.Sample.Grid)).Add(found.Data.Values, found.Coding, log);
    }
}
