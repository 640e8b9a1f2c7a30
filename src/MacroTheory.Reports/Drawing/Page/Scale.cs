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

    /// <summary>In units of the font size: a tick's length, its distance from its label, and that between labels.</summary>
    private const double TickLength = 0.3, TickGap = 0.2, PitchAcross = 5, PitchUpright = 3;

    private readonly Lettering text;
    private readonly bool logarithmic, isUpright;
    private readonly double step;

    private Scale(double minimum, double maximum, bool logarithmic, double labels, Lettering text, bool isUpright)
    {
        (Minimum, Maximum, this.logarithmic, this.text, this.isUpright) = (minimum, maximum, logarithmic, text, isUpright);
        double rough = (maximum - minimum) / labels, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        int leading = (rough / decade) switch { < 1.42 => 1, < 3.2 => 2, < 7.1 => 5, _ => 10 };
        step = leading * decade;
        (Major, Minor) = IsByDecades ? LogarithmicTicks(labels) : (Multiples(step), Multiples(step / (leading == 2 ? 4 : 5)));
    }

    public double Minimum { get; }

    public double Maximum { get; }

    public double[] Major { get; private set; }

    public double[] Minor { get; }

    public double LabelWidth => Major.Select(tick => text.Width(Format(tick))).DefaultIfEmpty().Max();

    /// <summary>How far the ticks and their labels reach from the axis.</summary>
    public double Depth => ((TickLength + TickGap) * text.Em) + (isUpright ? LabelWidth : text.LineHeight);

    private bool IsByDecades => logarithmic && Maximum > 4 * Minimum;

    /// <summary>The power of ten that the title carries, so that the labels of very small or large numbers stay short.</summary>
    private int CommonExponent =>
        Math.Max(Math.Abs(Minimum), Math.Abs(Maximum)) is var largest and not (>= 5e-3 and < 1e5) && !IsByDecades
            ? Exponent(largest)
            : 0;

    /// <summary>A horizontal axis of that length on the page.</summary>
    public static Scale Across(double minimum, double maximum, bool logarithmic, double length, Lettering text) =>
        Fitted(length / (PitchAcross * text.Em), length, labels => new(minimum, maximum, logarithmic, labels, text, false));

    /// <summary>A vertical one.</summary>
    public static Scale Upright(double minimum, double maximum, bool logarithmic, double length, Lettering text) =>
        Fitted(length / (PitchUpright * text.Em), length, labels => new(minimum, maximum, logarithmic, labels, text, true));

    /// <summary>The second axis of a colour bar, without which OxyPlot would add one of its own.</summary>
    public static Axis HiddenLeftAxis() => new LinearAxis { Position = AxisPosition.Left, IsAxisVisible = false };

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

    /// <summary>How far the labels of a horizontal axis of that length reach beyond its left end and its right.</summary>
    public (double Left, double Right) Overhang(double length) => Major is [var first, ..]
        ? ((text.Width(Format(first)) / 2) - (length * Fraction(first)),
            (text.Width(Format(Major[^1])) / 2) - (length * (1 - Fraction(Major[^1]))))
        : (0, 0);

    public string Title(string label) => CommonExponent == 0 ? label : $"{label} ({PowerOfTen(CommonExponent)})";

    public string Format(double tick)
    {
        if (!IsByDecades)
        {
            return Number(tick / Math.Pow(10, CommonExponent), "F" + Math.Max(0, CommonExponent - Exponent(step)));
        }

        if (Minimum > 2e-4 && Maximum < 5e4)
        {
            return Number(tick, "0.#####");
        }

        int exponent = Exponent(tick);
        string mantissa = Number(tick / Math.Pow(10, exponent), "0");
        return mantissa == "1" ? PowerOfTen(exponent) : $"{mantissa}×{PowerOfTen(exponent)}";
    }

    public Axis ToAxis(bool labelled = true)
    {
        Axis axis = logarithmic ? new FixedLogarithmicAxis(this) : new FixedLinearAxis(this);
        axis.Position = isUpright ? AxisPosition.Left : AxisPosition.Bottom;
        (axis.Minimum, axis.Maximum) = (Minimum, Maximum);
        axis.LabelFormatter = tick => labelled ? Label.HiddenFromOxyPlot(Format(tick)) : "";
        axis.TickStyle = TickStyle.Outside;
        (axis.MajorTickSize, axis.MinorTickSize) = (TickLength * text.Em, TickLength * text.Em / 2);
        axis.AxisTickToLabelDistance = TickGap * text.Em;
        return axis;
    }

    /// <summary>The scale with about that many labels: at least two if they have room, and none that touch.</summary>
    private static Scale Fitted(double labels, double length, Func<double, Scale> withLabels)
    {
        var scale = withLabels(Math.Max(labels, 2));
        scale = scale.Major.Length < 2 ? withLabels(Math.Max(labels, 2) * 2) : scale;
        while (scale.Major.Length > 1 && scale.IsCrowded(length))
        {
            // The labels at the multiples of a doubled step stay, among them zero.
            double steps = Math.Round(scale.Major[0] / (scale.Major[1] - scale.Major[0]));
            int first = scale.logarithmic || double.IsEvenInteger(steps) ? 0 : 1;
            scale.Major = [.. scale.Major.Where((_, index) => index % 2 == first)];
        }

        return scale;
    }

    private static string PowerOfTen(int exponent) => $"10^{{{Number(exponent, "0")}}}";

    /// <summary>The room on each side of a constant: half a decade, a tenth of its value, or 1 round zero.</summary>
    private static double FlatMargin(double value, bool logarithmic)
    {
        double linear = Math.Abs(value) < Negligible ? 1 : 0.1 * Math.Abs(value);
        return logarithmic ? 0.5 : linear;
    }

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)) + Rounding);

    private static string Number(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');

    private bool IsCrowded(double length)
    {
        double needed = isUpright ? text.LineHeight : LabelWidth + (0.6 * text.Em);
        return Major.Zip(Major.Skip(1)).Any(pair => length * (Fraction(pair.Second) - Fraction(pair.First)) < needed);
    }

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
