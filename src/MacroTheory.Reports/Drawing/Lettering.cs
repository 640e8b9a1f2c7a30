using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace MacroTheory.Reports.Drawing;

/// <summary>Turns labels into outlines of the embedded font, so that neither drawing nor viewing needs a system font.</summary>
internal static class Lettering
{
    public const double TickSize = 11, LabelSize = 12.5, TitleSize = 14;

    /// <summary>The font size of the outlines that <see cref="Outline"/> returns.</summary>
    public const float OutlineSize = 100;

    private static readonly SKTypeface Typeface =
        SKTypeface.FromStream(typeof(Lettering).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    private static readonly SKShaper Shaper = new(Typeface);
    private static readonly Dictionary<string, (SKPath Path, float Width)> Outlines = [];

    public static double Width(string label, double size) => Outline(label).Width * size / OutlineSize;

    /// <summary>The largest font size, up to <paramref name="size"/>, at which the label fits.</summary>
    public static double Fit(string label, double size, double width) => Math.Min(size, width / Width(label, 1));

    /// <summary>The label with its baseline on y = 0. The path is shared: leave it unchanged.</summary>
    public static (SKPath Path, float Width) Outline(string label)
    {
        lock (Outlines)
        {
            return Outlines.TryGetValue(label, out var known) ? known : Outlines[label] = Shape(label);
        }
    }

    private static (SKPath, float) Shape(string label)
    {
        var outline = new SKPath();
        float advance = 0;
        foreach (var (text, script) in Label.Parse(label).Where(piece => piece.Text.Length > 0))
        {
            float size = script == Script.Normal ? OutlineSize : 0.72f * OutlineSize;
            float baseline = OutlineSize * script switch { Script.Sub => 0.2f, Script.Super => -0.36f, _ => 0 };
            using var paint = new SKPaint { Typeface = Typeface, TextSize = size };
            using var font = new SKFont(Typeface, size) { Hinting = SKFontHinting.None };
            var shaped = Shaper.Shape(text, advance, baseline, paint);
            foreach (var (glyph, place) in shaped.Codepoints.Zip(shaped.Points))
            {
                using var path = font.GetGlyphPath((ushort)glyph);
                if (path is not null)
                {
                    outline.AddPath(path, place.X, place.Y);
                }
            }

            advance += shaped.Width;
        }

        return (outline, advance);
    }
}
