using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>The rows of one frame of a dump.</summary>
/// <param name="names">The columns.</param>
/// <param name="box">The bounds along x and y, or none.</param>
/// <param name="line">The line that names the columns.</param>
internal sealed class DumpFrame(string[] names, (double Low, double High)[] box, long line)
{
    private readonly List<double>[] columns = Array.ConvertAll(names, _ => new List<double>());

    public long Line => line;

    public int Rows => columns[0].Count;

    public IReadOnlyList<string> Names => names;

    public List<double>? this[string name] => Array.IndexOf(names, name) is >= 0 and var place ? columns[place] : null;

    public void Add(Line row, ReadingLog log)
    {
        int place = 0;
        foreach (var cell in new CellSplitter(row.Text, Marks.Space))
        {
            if (place < columns.Length)
            {
                columns[place].Add(NumberParser.TryParse(cell, out double value) ? value : double.NaN);
            }

            place++;
        }

        if (place != columns.Length)
        {
            throw log.ErrorAt(
                row.Number,
                $"this row has {ReadingLog.Count(place, "value")}, but the header has {columns.Length}: "
                + "the rows are ragged, or the file was cut short.");
        }
    }

    /// <summary>The box's length along x (0) or y (1).</summary>
    public double Length(int axis) => box[axis].High - box[axis].Low;

    /// <summary>The distances from the box's low side. LAMMPS adds s to a name for scaled, and u for unwrapped.</summary>
    public double[]? Positions(int axis)
    {
        string name = axis == 0 ? "x" : "y";
        if (box.Length == 0)
        {
            return null;
        }

        if ((this[name] ?? this[name + "u"]) is { } plain)
        {
            return [.. plain.Select(position => position - box[axis].Low)];
        }

        return (this[name + "s"] ?? this[name + "su"])?.Select(fraction => fraction * Length(axis)).ToArray();
    }
}
