using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Reads the fields that a case names, from any of the formats that <c>check</c> reads.</summary>
internal static class FieldFile
{
    /// <summary>
    /// A field of finite numbers on the file's own grid; a profile has one row. <paramref name="lattice"/> only settles which
    /// way the file is laid out. A profile on an uneven grid is interpolated linearly onto the lattice's columns.
    /// </summary>
    public static Field Read(string path, Lattice lattice) => Read(new Reading(path, lattice));

    /// <summary>A field that must have exactly the lattice's size.</summary>
    public static Field ReadOn(string path, Lattice lattice) => ReadOn(new Reading(path, lattice));

    public static Field ReadOn(Reading reading)
    {
        var field = Read(reading);
        return field.Lattice == reading.Lattice ? field : throw WrongSize(reading, field.Lattice);
    }

    /// <summary>A configuration of 0/1 or ±1 with exactly the lattice's size. Of a stack of snapshots, the last.</summary>
    public static Configuration ReadConfiguration(string path, Lattice lattice) => InputFile.Read(path, file =>
    {
        var reading = new Reading(path, lattice);
        var values = new DatasetReader(reading, wantsDensity: true).Read(file).Values;
        RequireOccupations(values, reading);
        return values.Grid == lattice ? values.ToConfiguration(values.Frames - 1) : throw WrongSize(reading, values.Grid);
    });

    /// <summary>Requires every value to be 0 or 1, or every value to be ±1.</summary>
    public static void RequireOccupations(GridView view, Reading reading)
    {
        int firstEmpty = view.Find(value => value is 0 or -1);
        double empty = firstEmpty < 0 ? 0 : view.Source.Numbers[firstEmpty];
        if (view.Find(value => value != 1 && value != empty) is >= 0 and var odd)
        {
            throw reading.ErrorAt(
                view.Source.Place(odd),
                FormattableString.Invariant(
                    $"is {view.Source.Finite(odd):G6}, but a snapshot holds only 0 and 1, or only −1 and 1."));
        }
    }

    private static Field Read(Reading reading) => InputFile.Read(reading.Path, file =>
    {
        var data = new DatasetReader(reading, wantsDensity: false).Read(file);
        if (data.Values.Frames > 1)
        {
            throw reading.Error($"the file holds {data.Values.Frames} frames of {data.Values.Grid}, where one field is needed.");
        }

        var field = data.Values.Mean();
        return data.X is null || field.Lattice.Ly > 1 ? field : OnEvenGrid(data.X, field, reading);
    });

    private static Field OnEvenGrid(double[] x, Field profile, Reading reading)
    {
        var axis = XAxis.Of(x, reading);
        double[] u = Array.ConvertAll(x, value => (value - axis.Origin) / axis.Period);
        if (u.Index().All(point => Math.Abs((point.Item * u.Length) - point.Index) < 0.01))
        {
            return profile;
        }

        var curve = MathNet.Numerics.Interpolate.Linear(
            [u[^1] - 1 - 1e-12, .. u, u[0] + 1 + 1e-12], [profile.Values[^1], .. profile.Values, profile.Values[0]]);
        return Field.From(new Lattice(reading.Lattice.Lx, 1), (site, _) => curve.Interpolate((double)site / reading.Lattice.Lx));
    }

    private static InputException WrongSize(Reading reading, Lattice found) =>
        reading.Error($"the file holds a field of {found} (Lx × Ly), but the lattice is {reading.Lattice}.");
}
