namespace MacroTheory.Reports.Drawing;

/// <summary>The figures of one result, gathered first and then drawn together.</summary>
internal sealed class FigureBatch
{
    private readonly List<(string Folder, Figure Figure)> figures = [];

    /// <summary>Adds the figures that exist.</summary>
    public void Add(string folder, params IEnumerable<Figure?> candidates) =>
        figures.AddRange(candidates.OfType<Figure>().Select(figure => (folder, figure)));

    /// <summary>Adds the figures that exist, under one title of plain text.</summary>
    public void AddTitled(string folder, string title, params IEnumerable<Figure?> candidates) =>
        Add(folder, candidates.OfType<Figure>().Select(figure => figure with { Title = Label.Literal(title) }));

    /// <summary>Drops all but the main figures of the result in <paramref name="folder"/>.</summary>
    public void KeepMain(string folder)
    {
        var main = MainFigures.Pick(figures, item => item.Figure.Name, item => item.Folder != folder).ToList();
        figures.Clear();
        figures.AddRange(main);
    }

    public void Save() => figures.ForEach(item => item.Figure.Save(item.Folder));
}
