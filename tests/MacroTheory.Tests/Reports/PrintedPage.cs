using System.Globalization;
using System.Xml.Linq;
using MacroTheory.Reports.Drawing;
using SkiaSharp;

namespace MacroTheory.Tests.Reports;

/// <summary>The text of a figure as a viewer finds it in the SVG file, with the box that the ink of each piece covers.</summary>
internal sealed class PrintedPage
{
    private static readonly SKTypeface Typeface =
        SKTypeface.FromStream(typeof(Figure).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    public PrintedPage(byte[] svg)
    {
        var root = XDocument.Load(new MemoryStream(svg)).Root;
        Page = SKRect.Create(Numbers(root, "width")[0], Numbers(root, "height")[0]);
        Texts = [.. root.Descendants().Where(node => node.Name.LocalName == "text" && node.Value.Trim() != "").Select(Read)];
    }

    /// <summary>In 1/96 inch.</summary>
    public SKRect Page { get; }

    public IReadOnlyList<(string Text, double Points, SKRect Box)> Texts { get; }

    /// <summary>The text that is cut off or too small, and the pairs that overlap.</summary>
    public IEnumerable<string> Faults(double smallestPoints) =>
    [
        .. Texts.Where(one => !Page.Contains(one.Box)).Select(one => $"cut off: {one.Text}"),
        .. Texts.Where(one => one.Points < smallestPoints - 1e-3).Select(one => $"too small: {one.Text}"),
        .. from first in Texts.Index()
           from second in Texts.Skip(first.Index + 1)
           where SKRect.Intersect(first.Item.Box, second.Box) is { Width: > 0.5f, Height: > 0.5f }
           select $"overlap: {first.Item.Text} and {second.Text}",
    ];

    private static (string, double, SKRect) Read(XElement text)
    {
        using var paint = new SKPaint { Typeface = Typeface, TextSize = Numbers(text, "font-size")[0], IsLinearText = true };
        using var ink = paint.GetTextPath(text.Value.Trim(), Numbers(text, "x")[0], Numbers(text, "y")[0]);
        var transform = Numbers(text, "transform") switch
        {
            [var a, var b, var c, var d, var x, var y] => new SKMatrix(a, c, x, b, d, y, 0, 0, 1),
            [var x, var y] => SKMatrix.CreateTranslation(x, y),
            _ => SKMatrix.Identity,
        };
        return (text.Value.Trim(), paint.TextSize * 72 / 96, transform.MapRect(ink.TightBounds));
    }

    private static float[] Numbers(XElement element, string attribute) =>
    [
        .. (element.Attribute(attribute)?.Value ?? "").Split('(')[^1]
            .Split([' ', ',', ')'], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => float.Parse(number, CultureInfo.InvariantCulture)),
    ];
}
