using MacroTheory.Model;

namespace MacroTheory.Observations;

/// <summary>
/// The mean stripe. Each one is cut out with the period round it, centred along y, and averaged with the others. That removes
/// their drift along y, which blurs a plain time average. Along x the temperature holds them in place.
/// </summary>
internal static class StripeCell
{
    /// <summary>More snapshots than this would not change the picture.</summary>
    private const int MostSnapshots = 200;

    /// <summary>A run of rows that is thinner than this share of the period is the ragged edge of a stripe.</summary>
    private const double ThinnestStripe = 0.125;

    /// <summary>The mean density in an odd number of rows, centred on the stripe; null if there is no stripe.</summary>
    /// <param name="observation">Snapshots, or else a field.</param>
    /// <param name="period">The distance between stripes.</param>
    /// <param name="dense">Whether the stripes to centre are those of the dense phase.</param>
    public static Field? Of(Observation observation, double period, bool dense)
    {
        var frames = observation.Snapshots.Count > 0
            ? observation.SpreadSnapshots(MostSnapshots).Select(snapshot => snapshot.ToField())
            : observation.Densities;
        int reach = (int)(period / 2), stripes = 0;
        var sum = new Field(new Lattice(observation.Lattice.Lx, (2 * reach) + 1));
        foreach (var frame in frames)
        {
            foreach (double centre in Centres(frame, period, dense))
            {
                stripes++;
                for (int site = 0; site < sum.Values.Length; site++)
                {
                    var (row, x) = Math.DivRem(site, sum.Lattice.Lx);
                    sum.Values[site] += frame.Interpolate(x, centre + row - reach);
                }
            }
        }

        return stripes == 0 ? null : new Field(sum.Lattice, Array.ConvertAll(sum.Values, value => value / stripes));
    }

    /// <summary>The centre of mass of each run of rows that hold more than the average of the stripes' phase.</summary>
    private static IEnumerable<double> Centres(Field frame, double period, bool dense)
    {
        double[] rows = [.. frame.Values.Chunk(frame.Lattice.Lx).Select(row => dense ? row.Average() : 1 - row.Average())];
        double mean = rows.Average();
        foreach (int start in Enumerable.Range(0, rows.Length).Where(y => Excess(y) > 0 && Excess(y - 1) <= 0))
        {
            int[] run = [.. Enumerable.Range(start, rows.Length).TakeWhile(y => Excess(y) > 0)];
            if (run.Length >= ThinnestStripe * period)
            {
                yield return run.Sum(y => y * Excess(y)) / run.Sum(Excess);
            }
        }

        double Excess(int y) => rows[Lattice.Wrap(y, rows.Length)] - mean;
    }
}
