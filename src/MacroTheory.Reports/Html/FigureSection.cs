using System.Text.RegularExpressions;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Html;

/// <summary>The figures that the summary lists, embedded with their captions.</summary>
internal static partial class FigureSection
{
    /// <summary>Beyond this many bytes, further figures are only named, so that the report can still be mailed.</summary>
    private const long Budget = 12_000_000;

    private static readonly (OutputPart Part, string Heading)[] Groups =
    [
        (OutputPart.Check, "Theory against data"),
        (OutputPart.Scan, "Scan"),
        (OutputPart.Prediction, "Prediction"),
        (OutputPart.Simulation, "Simulation"),
        (OutputPart.Stripes, "Solutions of the PDE"),
    ];

    public static IEnumerable<string> Render(string folder, Summary summary)
    {
        long embedded = 0;
        foreach (var (part, heading) in Groups)
        {
            var figures = (summary.Parts.GetValueOrDefault(part)?.Files ?? [])
                .Where(file => file.EndsWith(".png", StringComparison.Ordinal))
                .Select(file => (File: file, Files: FigureFiles.Of(Path.Combine(folder, file))))
                .Where(figure => figure.Files.Exists)
                .OrderBy(figure => (figure.File != "overlay.png", figure.File.Contains('/', StringComparison.Ordinal)))
                .ThenBy(figure => SortKey(figure.File), StringComparer.Ordinal)
                .ToArray();
            if (figures.Length > 0)
            {
                yield return $"<h3>{heading}</h3>\n";
            }

            foreach (var (file, files) in figures)
            {
                string image = embedded < Budget ? Image(files) : "";
                embedded += image.Length;
                yield return $"<figure>{image}<figcaption>{Markup.Caption(files.Caption)} "
                    + $"<small>{Markup.Text(file)}{(image.Length == 0 ? ", not embedded" : "")}</small></figcaption></figure>\n";
            }
        }
    }

    /// <summary>Puts stripes-4 before stripes-16, and a name before its extensions.</summary>
    private static string SortKey(string file) =>
        Digits().Replace(Path.ChangeExtension(file, null), digits => digits.Value.PadLeft(9, '0')).Replace('/', ' ');

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    /// <summary>The smallest of the figure's pictures, at 1.25 times the size that the figure has in print.</summary>
    private static string Image(FigureFiles figure)
    {
        (string Type, string Path)[] pictures =
            [("png", figure.Png), ("svg+xml", figure.Companion(".svg")), ("webp", figure.Companion(".webp"))];
        var (type, path) = pictures.Where(one => File.Exists(one.Path)).MinBy(one => new FileInfo(one.Path).Length);
        int width = (int)(1.25 * Exporter.WidthOfPng(File.ReadAllBytes(figure.Png)));
        return $"<img width=\"{width}\" alt=\"{Markup.Text(figure.Name)}\" "
            + $"src=\"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}\">";
    }
}
