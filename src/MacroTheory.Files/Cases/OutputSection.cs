namespace MacroTheory.Files.Cases;

/// <summary>Which figures are drawn.</summary>
internal enum FigureChoice
{
    All,

    /// <summary>The handful that answer the command's question.</summary>
    Main,
    None,
}

/// <summary>How figures are set on the page. It changes nothing of what they show.</summary>
/// <param name="Width">In inches; null lets each figure take what it needs, up to a page's width.</param>
/// <param name="FontSize">In points.</param>
/// <param name="Titles">Whether a figure has a line above its panels.</param>
internal sealed record FigureLook(double? Width, double FontSize, bool Titles)
{
    /// <summary>The widths of one column and of both in the Physical Review journals, in inches.</summary>
    public const double Column = 3.375, Page = 7;

    public static FigureLook Default { get; } = new(Width: null, FontSize: 9, Titles: true);
}

/// <summary><c>[output]</c>. No result depends on it.</summary>
/// <param name="Figures">Which figures are drawn.</param>
/// <param name="Look">How they are set.</param>
/// <param name="MovieFrames">The number of frames of the movie; zero for none.</param>
internal sealed record OutputSection(FigureChoice Figures, FigureLook Look, int MovieFrames)
{
    public static readonly CaseKey<FigureChoice> FiguresKey =
        CaseKey.Choice<FigureChoice>("output.figures", "The figures to draw: all, the main ones, or none.");

    public static readonly CaseKey<double> WidthKey =
        new("output.figure_width", "The width of every figure: in inches, or \"column\" or \"page\".", ToInches);

    public static readonly CaseKey<double> FontSizeKey =
        CaseKey.Number("output.font_size", "The size of the figures' text, in points.", 4, 36);

    public static readonly CaseKey<bool> TitlesKey = new(
        "output.titles",
        "Whether figures carry a title.",
        value => value as bool? ?? throw new FormatException("must be true or false"));

    public static readonly CaseKey<int> MovieKey =
        CaseKey.Integer("output.movie", "The number of frames of movie.gif.", 0, 10_000);

    /// <summary>Up to this width in inches, the text is by default a point smaller.</summary>
    private const double WidestColumn = 5;

    /// <summary>A panel with its labels and a colour bar needs this many times the font size.</summary>
    private const double NarrowestInEms = 20;

    private const double PointsPerInch = 72;

    public static OutputSection Read(CaseReader reader)
    {
        var figures = reader.Get(FiguresKey, FigureChoice.All);
        double? width = reader.Has(WidthKey) ? reader.Get(WidthKey, FigureLook.Page) : null;
        double fontSize = reader.GetUnlessDefault(FontSizeKey, FigureLook.Default.FontSize - (width < WidestColumn ? 1 : 0));
        double needed = Math.Round(NarrowestInEms * fontSize / PointsPerInch, 2);
        if (needed > (width ?? FigureLook.Page))
        {
            throw reader.Error(
                reader.Has(FontSizeKey) ? FontSizeKey : WidthKey,
                $"leaves no room for the axes: text of {CaseValue.Show(fontSize)} points needs an {WidthKey.Name} of at least "
                    + $"{CaseValue.Show(needed)} inches");
        }

        var look = new FigureLook(width, fontSize, reader.GetUnlessDefault(TitlesKey, true));
        return new OutputSection(figures, look, reader.GetUnlessDefault(MovieKey, 0));
    }

    private static double ToInches(object value) => value switch
    {
        "column" => FigureLook.Column,
        "page" => FigureLook.Page,
        string => throw new FormatException("must be \"column\", \"page\" or a number of inches"),
        _ => CaseValue.ToNumber(value, 1.5, 20),
    };
}
