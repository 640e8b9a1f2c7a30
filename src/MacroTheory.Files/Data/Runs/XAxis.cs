using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>The map u = (x − origin) / period from a file's x column to the unit box.</summary>
internal sealed record XAxis(double Origin, double Period)
{
    private const string Remedy = "Give the x of the first site with --x-origin and the length of the box with --x-period.";

    /// <summary>The relative error of a coordinate that was printed with six digits.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The step is found from rounded coordinates, so a first point may seem this much beyond one step.</summary>
    private const double StepRounding = 1e-3;

    /// <summary>Values within [0, 1] are u itself if, with a step at either end, they cover this much of the box.</summary>
    private const double ScaledCover = 0.95;

    /// <summary>Uneven values are the case's sites if they reach this far along its lattice.</summary>
    private const double UnevenCover = 0.9;

    /// <summary>A period that is found from the step is rounded to this many decimals.</summary>
    private const int PeriodDecimals = 4;

    /// <summary>Whether x counts lattice sites, so that the period is Lx.</summary>
    public bool CountsSites => Period > 1;

    /// <param name="x">The distinct values of x, ascending.</param>
    /// <param name="areBinCentres">Whether they are the centres of equal bins that start at the first site.</param>
    /// <param name="inquiry">The flags and the lattice.</param>
    public static XAxis Of(double[] x, bool areBinCentres, Inquiry inquiry)
    {
        var (log, options) = (inquiry.Log, inquiry.Options);
        if (x.Length < 2)
        {
            throw log.Error("a single value of x is not a profile.");
        }

        var points = new Points(x);
        string range = Invariant($"x runs from {points.First:G6} to {points.Last:G6}");
        double origin = options.XOrigin
            ?? (areBinCentres ? OriginOfBins(points, inquiry.Upright.Lx) : OriginOf(points, options.XPeriod is not null))
            ?? throw log.Error(Invariant($"x starts at {points.First:G6}, not at 0 or 1."), Remedy);
        double period = options.XPeriod ?? PeriodOf(points, origin, inquiry.Upright.Lx)
            ?? throw log.Error($"{range}, which does not tell the length of the box.", Remedy);
        if (!(period > 0) || points.Span > period * (1 + Rounding))
        {
            throw log.Error(Invariant($"{range}, which does not fit in a period of {period:G6}."));
        }

        string shifted = origin == 0 ? "x" : Invariant($"(x − {origin:G6})");
        string divided = period == 1 ? "" : Invariant($" / {period:G6}");
        log.Assume($"{range}, and u = {shifted}{divided}", "--x-origin, --x-period");
        return new XAxis(origin, period);
    }

    /// <summary>The position in [0, 1).</summary>
    public double Scale(double x) => ((x - Origin) / Period) - Math.Floor((x - Origin) / Period);

    private static double? OriginOf(Points points, bool isPeriodGiven)
    {
        if (points.IsScaled || points.First == 0)
        {
            return 0;
        }

        bool countsFromOne = points.First == 1;
        bool areCellCentres = points.First == 0.5 && Math.Abs(points.Step - 1) < Rounding;
        if (countsFromOne || areCellCentres)
        {
            return points.First;
        }

        bool startsWithinAStep = points.First <= points.Step * (1 + StepRounding);
        return points.First > 0 && (startsWithinAStep || isPeriodGiven) ? 0 : null;
    }

    /// <summary>A bin holds the sites from its low side up, so their mean place is half a site below its centre.</summary>
    private static double OriginOfBins(Points points, int lx) =>
        points.First - (points.Step / 2) + (points.IsScaled ? 0.5 / lx : 0.5);

    private static double? PeriodOf(Points points, double origin, int lx)
    {
        if (points.IsScaled && points.Span + (2 * points.Step) > ScaledCover)
        {
            return 1;
        }

        bool lastRepeatsFirst = points.Span == lx;
        if (lastRepeatsFirst)
        {
            return lx;
        }

        if (!points.IsScaled && points.IsEven)
        {
            return Math.Round(points.X.Length * points.Step, PeriodDecimals);
        }

        double reach = points.Last - origin;
        return reach < lx && reach > UnevenCover * lx ? lx : null;
    }

    private sealed record Points(double[] X)
    {
        public double First => X[0];

        public double Last => X[^1];

        public double Span => Last - First;

        public double Step => Span / (X.Length - 1);

        public bool IsScaled => First >= 0 && Last <= 1;

        /// <summary>Whether each point is near its even place, and each gap near the step.</summary>
        public bool IsEven => Enumerable.Range(1, X.Length - 1)
            .All(i => IsNear(X[i], First + (i * Step)) && IsNear(X[i] - X[i - 1], Step));

        private bool IsNear(double value, double expected) => Math.Abs(value - expected) <= ColumnFacts.Unevenness * Step;
    }
}
