using System.Globalization;
using System.Runtime.CompilerServices;
using OxyPlot.Axes;

namespace MacroTheory.Reports.Drawing;

/// <summary>The range of one axis, with its ticks and their labels.</summary>
internal sealed class Scale
{
    /// <summary>A tick that rounding has put this far beyond the end of the axis, or below a power of ten, is on it.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Values that differ by less than this share would give ticks with equal labels, and count as constant.</summary>
    private const double SmallestSpread = 1e-11;

    /// <summary>A constant below this is drawn as zero. A spread below its square would underflow in the ticks.</summary>
    private const double Negligible = 1e-100;

    private readonly bool logarithmic;
    private readonly double step;

    /// <summary>
    /// Makes a scale from <paramref name="minimum"/> to <paramref name="maximum"/> with about that many labels.
    /// </summary>
    public Scale(double minimum, double maximum, bool logarithmic, double labels)
    {
        (Minimum, Maximum, this.logarithmic) = (minimum, maximum, logarithmic);
        double rough = (maximum - minimum) / Math.Max(labels, 2), decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        int leading = (rough / decade) switch { < 1.42 => 1, < 3.2 => 2, < 7.1 => 5, _ => 10 };
        step = leading * decade;
        (Major, Minor) = logarithmic && maximum > 4 * minimum
            ? LogarithmicTicks(labels)
            : (Multiples(step), Multiples(step / (leading == 2 ? 4 : 5)));
    }

    public double Minimum { get; }

    public double Maximum { get; }

    public double[] Major { get; }

    public double[] Minor { get; }

    public double LabelWidth => Major.Select(tick => Lettering.Width(Format(tick), Lettering.TickSize)).DefaultIfEmpty().Max();

    /// <summary>A range that holds the values, widened at each end by the fraction <paramref name="padding"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double From, double To) Enclose(ReadOnlySpan<double> values, bool logarithmic, double padding)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in values)
        {
            double place = logarithmic ? Math.Log10(value) : value;
            if (double.IsFinite(place))
            {
                (low, high) = (Math.Min(low, place), Math.Max(high, place));
            }
        }

        (low, high) = low > high ? (0, 1) : (low, high);
        bool isFlat = high - low <= Math.Max(SmallestSpread * Math.Abs(high), Negligible * Negligible);
        double margin = isFlat ? FlatMargin(high, logarithmic) : padding * (high - low);
        return logarithmic ? (Power(low - margin), Power(high + margin)) : (low - margin, high + margin);

        static double Power(double exponent) => Math.Pow(10, Math.Clamp(exponent, -307, 307));
    }

    /// <summary>Where a value lies, from 0 at the minimum to 1 at the maximum.</summary>
    public double Fraction(double value) => logarithmic
        ? (Math.Log(value) - Math.Log(Minimum)) / (Math.Log(Maximum) - Math.Log(Minimum))
        : (value - Minimum) / (Maximum - Minimum);

    public string Format(double tick)
    {
        bool byDecades = logarithmic && Maximum > 4 * Minimum;
        double largest = Math.Max(Math.Abs(Minimum), Math.Abs(Maximum));
        if (byDecades ? Minimum > 2e-4 && Maximum < 5e4 : largest is >= 2e-3 and < 1e5)
        {
            return Number(tick, byDecades ? "0.#####" : "F" + Math.Max(0, -Exponent(step)));
        }

        if (tick == 0)
        {
            return "0";
        }

        int exponent = Exponent(tick);
        string mantissa = Number(tick / Math.Pow(10, exponent), "0.###########"), power = $"10^{{{Number(exponent, "0")}}}";
        return mantissa == "1" && byDecades ? power : $"{mantissa}×{power}";
    }

    public Axis ToAxis(AxisPosition position, bool labelled)
    {
        Axis axis = logarithmic ? new FixedLogarithmicAxis(this) : new FixedLinearAxis(this);
        axis.Position = position;
        (axis.Minimum, axis.Maximum) = (Minimum, Maximum);
        axis.LabelFormatter = labelled ? Format : _ => "";
        axis.FontSize = Lettering.TickSize;
        axis.TickStyle = TickStyle.Outside;
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTickToLabelDistance) = (4, 2, 3);
        return axis;
    }

    /// <summary>The room on each side of a constant: half a decade, a tenth of its value, or 1 round zero.</summary>
    private static double FlatMargin(double value, bool logarithmic)
    {
        double linear = Math.Abs(value) < Negligible ? 1 : 0.1 * Math.Abs(value);
        return logarithmic ? 0.5 : linear;
    }

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)) + Rounding);

    private static string Number(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');

    private double[] Multiples(double unit)
    {
        long first = (long)Math.Ceiling((Minimum / unit) - Rounding), last = (long)Math.Floor((Maximum / unit) + Rounding);
        return [.. Enumerable.Range(0, (int)(last - first + 1)).Select(index => (first + index) * unit)];
    }

    private (double[] Major, double[] Minor) LogarithmicTicks(double labels)
    {
        double decades = Math.Log10(Maximum) - Math.Log10(Minimum);
        int stride = (int)Math.Ceiling(decades / Math.Max(1.3 * labels, 3));
        return (
            Ticks(decades >= 2.1 ? [1] : Ticks([1, 2, 5], 1).Length >= 3 ? [1, 2, 5] : [1, 2, 3, 4, 6, 8], stride),
            Ticks(decades < 9 ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1], decades < 60 ? 1 : stride));

        double[] Ticks(int[] mantissas, int every) =>
        [
            .. from exponent in Enumerable.Range(Exponent(Minimum), (int)decades + 2)
               where exponent % every == 0
               from mantissa in mantissas
               let tick = mantissa * Math.Pow(10, exponent)
               where Fraction(tick) is > -Rounding and < 1 + Rounding
               select tick,
        ];
    }

    private sealed class FixedLinearAxis(Scale scale) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (scale.Major, scale.Major, scale.Minor);
    }

    private sealed class FixedLogarithmicAxis(Scale scale) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (scale.Major, scale.Major, scale.Minor);
    }
}
