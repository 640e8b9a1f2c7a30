using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace MacroTheory.Reports.Drawing;

/// <summary>Turns labels into outlines of the embedded font, so that neither drawing nor viewing needs a system font.</summary>
internal static class Lettering
{
    public const double TickSize = 11, LabelSize = 12.5, TitleSize = 14;

    /// <summary>The font size of the outlines that <see cref="Shape"/> returns.</summary>
    public const float OutlineSize = 100;

    private static readonly SKTypeface Typeface =
        SKTypeface.FromStream(typeof(Lettering).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    private static readonly SKShaper Shaper = new(Typeface);
    private static readonly Dictionary<string, Shaped> Labels = [];
    private static readonly Dictionary<(uint Index, bool IsSmall), Glyph> Glyphs = [];

    public static double Width(string label, double size) => Shape(label).Width * size / OutlineSize;

    /// <summary>The largest font size, up to <paramref name="size"/>, at which the label fits.</summary>
    public static double Fit(string label, double size, double width) => Math.Min(size, width / Width(label, 1));

    /// <summary>The label with its baseline on y = 0. Its paths are shared among threads: leave them unchanged.</summary>
    public static Shaped Shape(string label)
    {
        lock (Labels)
        {
            return Labels.TryGetValue(label, out var known) ? known : Labels[label] = ShapeAnew(label);
        }
    }

    private static Shaped ShapeAnew(string label)
    {
        var outline = new SKPath();
        List<(Glyph, SKPoint)> glyphs = [];
        float advance = 0;
        foreach (var (text, script) in Label.Parse(label).Where(piece => piece.Text.Length > 0))
        {
            bool isSmall = script != Script.Normal;
            float baseline = OutlineSize * script switch { Script.Sub => 0.2f, Script.Super => -0.36f, _ => 0 };
            using var paint = new SKPaint { Typeface = Typeface, TextSize = SizeOf(isSmall) };
            var shaped = Shaper.Shape(text, advance, baseline, paint);
            for (int index = 0; index < shaped.Codepoints.Length; index++)
            {
                var (glyph, place) = (GlyphOf(shaped.Codepoints[index], isSmall), shaped.Points[index]);
                if (!glyph.Outline.IsEmpty)
                {
                    outline.AddPath(glyph.Outline, place.X, place.Y);
                    glyphs.Add((glyph, place));
                }
            }

            advance += shaped.Width;
        }

        // Skia works these out on first use and stores them, which two threads must not do at once.
        _ = (outline.Bounds, outline.Convexity);
        return new Shaped(outline, glyphs, advance);
    }

    private static float SizeOf(bool isSmall) => isSmall ? 0.72f * OutlineSize : OutlineSize;

    private static Glyph GlyphOf(uint index, bool isSmall)
    {
        if (!Glyphs.TryGetValue((index, isSmall), out var glyph))
        {
            using var font = new SKFont(Typeface, SizeOf(isSmall)) { Hinting = SKFontHinting.None };
            glyph = Glyphs[(index, isSmall)] = new Glyph(font.GetGlyphPath((ushort)index) ?? new SKPath());
        }

        return glyph;
    }

    /// <summary>One letter at one size.</summary>
    internal sealed class Glyph(SKPath outline)
    {
        public SKPath Outline => outline;
    }

    /// <summary>A label as one outline, and as the letters that make it up.</summary>
    internal sealed record Shaped(SKPath Outline, IReadOnlyList<(Glyph Glyph, SKPoint Place)> Glyphs, float Width);
}
