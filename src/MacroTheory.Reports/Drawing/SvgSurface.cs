using System.Globalization;
using System.Text;
using OxyPlot;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Writes SVG. It stores each glyph once, joins lines of one style into one path, and rounds to a hundredth of a unit, which is
/// 3 µm in print. Skia's own writer does none of that, and its files are three or four times as large.
/// </summary>
internal sealed class SvgSurface : ISurface
{
    /// <summary>A coordinate beyond this lies far outside any page, and is drawn in to keep it an integer.</summary>
    private const double Farthest = 1e7;

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    private readonly StringBuilder definitions = new(), body = new();
    private readonly Dictionary<Lettering.Glyph, int> glyphs = [];
    private readonly List<OxyRect> clips = [];

    /// <summary>The pen of the path that is being written, if one is.</summary>
    private Pen? openPen;

    public void Stroke(ScreenPoint[] points, Pen pen, bool isClosed)
    {
        if (!Continues(pen))
        {
            AppendPen(body.Append("<path"), pen).Append(" d=\"");
        }

        AppendPoints(points, isClosed);
    }

    public void Fill(ScreenPoint[] polygon, OxyColor colour)
    {
        // Polygons that wind in opposite ways could cancel within one path, so each has its own.
        EndPath();
        AppendColour(body.Append("<path"), "fill", colour).Append(" d=\"");
        AppendPoints(polygon, isClosed: true);
        body.Append("\"/>\n");
    }

    public void Ellipse(OxyRect extent, OxyColor colour, Pen? pen)
    {
        EndPath();
        body.Append(Plain, $"<ellipse cx=\"{extent.Center.X:0.##}\" cy=\"{extent.Center.Y:0.##}\"");
        body.Append(Plain, $" rx=\"{extent.Width / 2:0.##}\" ry=\"{extent.Height / 2:0.##}\"");
        (pen is null ? AppendColour(body, "fill", colour) : AppendPen(body, pen)).Append("/>\n");
    }

    public void Text(Lettering.Shaped label, Placement placement)
    {
        EndPath();
        body.Append(Plain, $"<g transform=\"translate({placement.Anchor.X:0.##} {placement.Anchor.Y:0.##})");
        body.Append(Plain, $" rotate({placement.Rotation:0.##}) scale({placement.Zoom:0.#####})\">");
        foreach (var (glyph, place) in label.Glyphs)
        {
            double x = place.X + placement.Offset.X, y = place.Y + placement.Offset.Y;
            body.Append(Plain, $"<use xlink:href=\"#g{Define(glyph)}\" x=\"{x:0.#}\" y=\"{y:0.#}\"/>");
        }

        body.Append("</g>\n");
    }

    public void Image(OxyRect area, Raster pixels)
    {
        EndPath();
        AppendBox(body.Append("<image"), area).Append(" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,");
        body.Append(Convert.ToBase64String(PngFile.Encode(pixels))).Append("\"/>\n");
    }

    public void Clip(OxyRect? area)
    {
        EndPath();
        if (area is not { } rectangle)
        {
            body.Append("</g>\n");
            return;
        }

        if (!clips.Contains(rectangle))
        {
            AppendBox(definitions.Append(Plain, $"<clipPath id=\"c{clips.Count}\"><rect"), rectangle).Append("/></clipPath>\n");
            clips.Add(rectangle);
        }

        body.Append(Plain, $"<g clip-path=\"url(#c{clips.IndexOf(rectangle)})\">\n");
    }

    /// <summary>The file, for a page of this size.</summary>
    public byte[] Finish(OxySize page)
    {
        EndPath();
        return Encoding.UTF8.GetBytes(string.Create(Plain, $"""
            <?xml version="1.0" encoding="utf-8"?>
            <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" style="image-rendering:pixelated"
             width="{page.Width}" height="{page.Height}" viewBox="0 0 {page.Width} {page.Height}">
            <defs>
            {definitions}</defs>
            {body}</svg>

            """));
    }

    private static StringBuilder AppendBox(StringBuilder text, OxyRect box) => text
        .Append(Plain, $" x=\"{box.Left:0.##}\" y=\"{box.Top:0.##}\"")
        .Append(Plain, $" width=\"{box.Width:0.##}\" height=\"{box.Height:0.##}\"");

    private static StringBuilder AppendColour(StringBuilder text, string attribute, OxyColor colour)
    {
        text.Append(Plain, $" {attribute}=\"#{colour.ToUint() & 0xFFFFFF:X6}\"");
        return colour.A == byte.MaxValue ? text : text.Append(Plain, $" {attribute}-opacity=\"{colour.A / 255.0:0.###}\"");
    }

    private static StringBuilder AppendPen(StringBuilder text, Pen pen)
    {
        AppendColour(text.Append(" fill=\"none\""), "stroke", pen.Colour);
        text.Append(Plain, $" stroke-width=\"{pen.Thickness:0.##}\"");
        if (pen.Dashes is { } dashes)
        {
            var lengths = dashes.Select(dash => (dash * pen.Thickness).ToString("0.###", Plain));
            text.Append(" stroke-dasharray=\"").AppendJoin(' ', lengths).Append('"');
        }

        return pen.Join == LineJoin.Round ? text.Append(" stroke-linejoin=\"round\"") : text;
    }

    private static int Hundredths(double value) => (int)Math.Round(100 * Math.Clamp(value, -Farthest, Farthest));

    /// <summary>Appends a separator and a number given in hundredths, as briefly as SVG allows.</summary>
    private static void AppendNumber(StringBuilder text, int hundredths)
    {
        var (whole, fraction) = Math.DivRem(Math.Abs(hundredths), 100);
        text.Append(hundredths < 0 ? '-' : ' ');
        if (whole > 0 || fraction == 0)
        {
            text.Append(whole);
        }

        if (fraction > 0)
        {
            text.Append('.').Append((char)('0' + (fraction / 10))).Append((char)('0' + (fraction % 10)));
        }
    }

    /// <summary>Whether the open path can take another line. A translucent one cannot, since overlaps must darken.</summary>
    private bool Continues(Pen pen)
    {
        if (pen == openPen && pen.Colour.A == byte.MaxValue)
        {
            return true;
        }

        EndPath();
        openPen = pen;
        return false;
    }

    private void EndPath()
    {
        body.Append(openPen is null ? "" : "\"/>\n");
        openPen = null;
    }

    /// <summary>Each step is the difference of two rounded points, so errors do not add up along a line.</summary>
    private void AppendPoints(ScreenPoint[] points, bool isClosed)
    {
        int lastX = 0, lastY = 0;
        for (int index = 0; index < points.Length; index++)
        {
            int x = Hundredths(points[index].X), y = Hundredths(points[index].Y);
            body.Append(index switch { 0 => "M", 1 => "l", _ => "" });
            AppendNumber(body, x - lastX);
            AppendNumber(body, y - lastY);
            (lastX, lastY) = (x, y);
        }

        body.Append(isClosed ? "z" : "");
    }

    private int Define(Lettering.Glyph glyph)
    {
        if (glyphs.TryAdd(glyph, glyphs.Count))
        {
            definitions.Append(Plain, $"<path id=\"g{glyphs[glyph]}\" d=\"");
            using var segments = glyph.Outline.CreateRawIterator();
            var points = new SKPoint[4];
            for (var verb = segments.Next(points); verb != SKPathVerb.Done; verb = segments.Next(points))
            {
                // A segment's first point is the end of the one before. A TrueType font has no other kinds.
                var (letter, given) = verb switch
                {
                    SKPathVerb.Move => ('M', 0..1),
                    SKPathVerb.Line => ('L', 1..2),
                    SKPathVerb.Quad => ('Q', 1..3),
                    _ => ('Z', 0..0),
                };
                definitions.Append(letter);
                foreach (var point in points[given])
                {
                    AppendNumber(definitions, Hundredths(point.X));
                    AppendNumber(definitions, Hundredths(point.Y));
                }
            }

            definitions.Append("\"/>\n");
        }

        return glyphs[glyph];
    }
}
