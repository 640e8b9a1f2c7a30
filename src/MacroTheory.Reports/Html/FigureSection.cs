using System.Text;
using System.Text.RegularExpressions;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Commands;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Html;

/// <summary>The figures that the summary lists, with their captions. Each is shown once, where it is first asked for.</summary>
internal sealed partial class FigureSection
{
    /// <summary>Beyond this many bytes, a movie or further figures are only named, so that the report can be mailed.</summary>
    private const long Budget = 12_000_000;

    /// <summary>Lettering that suits print is a little small on a screen.</summary>
    private const double Magnification = 1.25;

    private readonly List<(OutputPart Part, string File, FigureFiles Files)> unshown = [];
    private readonly Dictionary<OutputPart, string> unshownMovies = [];
    private readonly string folder;
    private long embedded;

    public FigureSection(string folder, Summary summary)
    {
        this.folder = folder;
        foreach (var (part, file) in summary.Parts.SelectMany(part => part.Value.Files, (part, file) => (part.Key, file)))
        {
            var files = FigureFiles.Of(Path.Combine(folder, file));
            if (file.EndsWith(".png", StringComparison.Ordinal) && files.Exists)
            {
                unshown.Add((part, file, files));
            }
            else if (Path.GetFileName(file) == MovieFile.Name && File.Exists(Path.Combine(folder, file)))
            {
                unshownMovies[part] = file;
            }
        }
    }

    /// <summary>One figure of the check; empty if it was not drawn.</summary>
    public string OfCheck(string name) => Take(unshown.Where(one => one.Part == OutputPart.Check && one.File == $"{name}.png"));

    public string Main(OutputPart part) =>
        Take(MainFigures.Pick(Catalogue.Of(part).MainFigures, Of(part), one => one.Files.Name, one => one.File.Contains('/')))
        + Movie(part);

    public string Rest(OutputPart part) => Movie(part) + Take(Of(part));

    /// <summary>Puts stripes-4 before stripes-16, and a name before its extensions.</summary>
    private static string SortKey(string file) =>
        Digits().Replace(Path.ChangeExtension(file, null), digits => digits.Value.PadLeft(9, '0')).Replace('/', ' ');

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private static string Shown(string image, string caption, string file) =>
        $"<figure>{image}<figcaption>{Markup.Caption(caption)} "
        + $"<small>{Markup.Text(file)}{(image.Length == 0 ? ", not embedded" : "")}</small></figcaption></figure>\n";

    /// <summary>The smallest of the figure's pictures.</summary>
    private static string Image(FigureFiles figure)
    {
        (string Type, string Path)[] pictures =
            [("png", figure.Png), ("svg+xml", figure.Companion(".svg")), ("webp", figure.Companion(".webp"))];
        var (type, path) = pictures.Where(one => File.Exists(one.Path)).MinBy(one => new FileInfo(one.Path).Length);
        int width = (int)(Magnification * Exporter.WidthOfPng(File.ReadAllBytes(figure.Png)));
        return $"<img width=\"{width}\" alt=\"{Markup.Text(figure.Name)}\" "
            + $"src=\"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}\">";
    }

    private string Movie(OutputPart part)
    {
        if (!unshownMovies.Remove(part, out string? file))
        {
            return "";
        }

        string path = Path.Combine(folder, file);
        string image = new FileInfo(path).Length < Budget
            ? $"<img alt=\"movie\" src=\"data:image/gif;base64,{Convert.ToBase64String(File.ReadAllBytes(path))}\">"
            : "";
        return Shown(image, $"The density in the course of the {part.Name}.", file);
    }

    private IEnumerable<(OutputPart Part, string File, FigureFiles Files)> Of(OutputPart part) => unshown
        .Where(one => one.Part == part)
        .OrderBy(one => one.File.Contains('/'))
        .ThenBy(one => SortKey(one.File), StringComparer.Ordinal);

    private string Take(IEnumerable<(OutputPart Part, string File, FigureFiles Files)> figures)
    {
        var html = new StringBuilder();
        foreach (var figure in figures.ToList())
        {
            unshown.Remove(figure);
            string image = embedded < Budget ? Image(figure.Files) : "";
            embedded += image.Length;
            html.Append(Shown(image, figure.Files.Caption, figure.File));
        }

        return html.ToString();
    }
}
