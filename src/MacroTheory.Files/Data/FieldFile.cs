using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Reads the fields that a case names, from any of the formats that <c>check</c> reads.</summary>
internal static class FieldFile
{
    /// <summary>
    /// A field of finite numbers on the file's own grid; a profile has one row. <paramref name="lattice"/> only settles which
    /// way the file is laid out. A profile on an uneven grid is interpolated linearly onto the lattice's columns.
    /// </summary>
    public static Field Read(string path, Lattice lattice) => Read(path, lattice, axes: null, allowsInfinity: false);

    /// <summary>The same for temperatures, which may be infinite.</summary>
    public static Field ReadTemperatures(string path, Lattice lattice) => Read(path, lattice, axes: null, allowsInfinity: true);

    /// <summary>A field that must have exactly the lattice's size, with its axes in the given order if there is one.</summary>
    public static Field ReadOn(string path, Lattice lattice, string? axes = null)
    {
        var field = Read(path, lattice, axes, allowsInfinity: false);
        return field.Lattice == lattice ? field : throw WrongSize(path, field.Lattice, lattice);
    }

    /// <summary>A configuration of two values with exactly the lattice's size. Of a stack of snapshots, the last.</summary>
    public static Configuration ReadConfiguration(string path, Lattice lattice)
    {
        var (run, _) = new RunFiles([path]).Read(
            InquiryOf(path, lattice, axes: null),
            (reading, _) => reading.Sample.Grid == lattice
                ? (Snapshots: new PackedSnapshots(lattice), reading.Coding)
                : throw WrongSize(path, reading.Sample.Grid, lattice),
            (run, data, log) => run.Snapshots.Add(data.Values, run.Coding, log));
        return run.Snapshots[^1];
    }

    private static Inquiry InquiryOf(string path, Lattice lattice, string? axes) =>
        new(new Evidence(lattice), new DataOptions { Axes = axes }, new ReadingLog(path, hasFlags: false));

    private static Field Read(string path, Lattice lattice, string? axes, bool allowsInfinity)
    {
        var inquiry = InquiryOf(path, lattice, axes) with { WantsDensity = false };
        var (found, _) = new RunFiles([path]).Read(inquiry, (reading, _) => reading.Data, (_, _, _) => { });
        if (found.Values.Frames > 1)
        {
            throw inquiry.Log.Error(
                $"the file holds {found.Values.Frames} frames of {found.Values.Grid}, where one field is needed.");
        }

        var view = found.Values;
        Func<long, double> read = allowsInfinity ? view.Source.Temperature : view.Source.Finite;
        var field = Field.From(view.Grid, (x, y) => read(view.IndexOf(0, y, x)));
        return found.X is null || field.Lattice.Ly > 1 ? field : OnEvenGrid(found.X, field, inquiry);
    }

    private static Field OnEvenGrid(double[] x, Field profile, Inquiry inquiry)
    {
        // Points within this share of a step of their even places are taken as they are.
        const double Unevenness = 0.01;
        var axis = XAxis.Of(x, areBinCentres: false, inquiry);
        double[] u = Array.ConvertAll(x, value => (value - axis.Origin) / axis.Period);
        if (u.Index().All(point => Math.Abs((point.Item * u.Length) - point.Index) < Unevenness))
        {
            return profile;
        }

        // Beside an infinite temperature only 1/T can be interpolated.
        Func<double, double> convert = profile.Values.All(double.IsFinite) ? value => value : value => 1 / value;
        double[] values = [.. profile.Values.Select(convert)];
        var curve = MathNet.Numerics.Interpolate.Linear(
            [u[^1] - 1 - 1e-12, .. u, u[0] + 1 + 1e-12], [values[^1], .. values, values[0]]);
        int lx = inquiry.Lattice.Lx;
        return Field.From(new Lattice(lx, 1), (site, _) => convert(curve.Interpolate((double)site / lx)));
    }

    private static InputException WrongSize(string path, Lattice found, Lattice expected) =>
        new($"{path}: the file holds a field of {found} (Lx × Ly), but the lattice is {expected}.");
}
