using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Measures, wraps and draws labels at one size, in the embedded font, so that drawing needs no font of the system's. Text that
/// does not fit is broken into lines, and never made smaller. Lengths are in 1/96 inch.
/// </summary>
/// <param name="points">The font size.</param>
internal sealed class Lettering(double points) : IDisposable
{
    private const double UnitsPerPoint = 96.0 / 72;

    /// <summary>Journals ask for text of at least this many points. Subscripts keep to it too, if the other text does.</summary>
    private const double SmallestPoints = 7;

    /// <summary>In units of the font size: a script's size, the baseline below a line's top, and a script's shift.</summary>
    private const double ScriptSize = 0.75, Baseline = 1, SubscriptDrop = 0.2, SuperscriptRise = 0.35;

    /// <summary>The few letters that most figures need, which keep a PDF file small: see Fonts/README.md.</summary>
    private static readonly SKTypeface Common = Load("DejaVuSans-common.ttf");

    private static readonly Lazy<SKTypeface> Whole = new(() => Load("DejaVuSans.ttf"));

    private readonly SKPaint paint =
        new() { IsAntialias = true, SubpixelText = true, IsLinearText = true, HintingLevel = SKPaintHinting.NoHinting };

    /// <summary>The font size, which is the unit of every gap and tick.</summary>
    public double Em => points * UnitsPerPoint;

    public double LineHeight => 1.3 * Em;

    /// <summary>The factor on the thickness of curves and the size of markers, which is 1 for text of 10 points.</summary>
    public double Weight => points / 10;

    public double Width(string label) =>
        label.Split('\n').Max(line => Label.Parse(line).Sum(piece => PaintFor(piece).MeasureText(piece.Text)));

    public double Height(string? label) => string.IsNullOrEmpty(label) ? 0 : LineHeight * (1 + label.Count('\n'));

    /// <summary>The least width into which the label wraps without breaking a word.</summary>
    public double WidestWord(string label) => Label.Words(label).Max(Width);

    /// <summary>The label in lines of at most that width. Only a word that is wider than a line is broken.</summary>
    public string Wrap(string label, double width)
    {
        List<string> lines = [];
        foreach (string word in Label.Words(label))
        {
            string separator = " ";
            foreach (string piece in Width(word) <= width ? [word] : Label.Letters(word))
            {
                if (lines.Count > 0 && Width(lines[^1] + separator + piece) <= width)
                {
                    lines[^1] += separator + piece;
                }
                else
                {
                    lines.Add(piece);
                }

                separator = "";
            }
        }

        return string.Join('\n', lines);
    }

    /// <summary>Draws the label below the origin, with a share of each line to the left of it.</summary>
    public void Draw(SKCanvas canvas, string label, double shareOnLeft)
    {
        foreach (var (index, line) in label.Split('\n').Index())
        {
            double x = -shareOnLeft * Width(line);
            foreach (var piece in Label.Parse(line).Where(piece => piece.Text.Length > 0))
            {
                double shift = piece.Script switch { Script.Sub => SubscriptDrop, Script.Super => -SuperscriptRise, _ => 0 };
                canvas.DrawText(piece.Text, (float)x, (float)((index * LineHeight) + ((Baseline + shift) * Em)), PaintFor(piece));
                x += paint.MeasureText(piece.Text);
            }
        }
    }

    public void Dispose() => paint.Dispose();

    private static SKTypeface Load(string name) =>
        SKTypeface.FromStream(typeof(Lettering).Assembly.GetManifestResourceStream(name));

    private SKPaint PaintFor((string Text, Script Script) piece)
    {
        double scriptPoints = Math.Max(ScriptSize * points, Math.Min(points, SmallestPoints));
        paint.TextSize = (float)(UnitsPerPoint * (piece.Script == Script.Normal ? points : scriptPoints));
        paint.Typeface = Common;
        if (piece.Text.Length > 0 && !paint.ContainsGlyphs(piece.Text))
        {
            paint.Typeface = Whole.Value;
        }

        return paint;
    }
}
