using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Reports.Drawing;

/// <summary>The figures of one result, gathered first and then drawn together.</summary>
internal sealed class FigureBatch
{
    /// <summary>A figure in the making holds up to 100 MB, and no result has many large ones.</summary>
    private const int MostThreads = 4;

    private readonly List<(string Folder, Figure Figure)> figures = [];

    /// <summary>Adds the figures that exist.</summary>
    public void Add(string folder, params IEnumerable<Figure?> candidates) =>
        figures.AddRange(candidates.OfType<Figure>().Select(figure => (folder, figure)));

    /// <summary>Adds the figures that exist, under one title of plain text.</summary>
    public void AddTitled(string folder, string title, params IEnumerable<Figure?> candidates) =>
        Add(folder, candidates.OfType<Figure>().Select(figure => figure with { Title = Label.Literal(title) }));

    public void Turn(Orientation orientation)
    {
        for (int index = 0; index < figures.Count; index++)
        {
            figures[index] = (figures[index].Folder, figures[index].Figure.Turn(orientation));
        }
    }

    /// <summary>Drops all but the main figures of the result in <paramref name="folder"/>.</summary>
    public void KeepMain(string folder, IReadOnlyList<string> names)
    {
        var main = MainFigures.Pick(names, figures, item => item.Figure.Name, item => item.Folder != folder).ToList();
        figures.Clear();
        figures.AddRange(main);
    }

    public void Save(FigureLook look, int threads)
    {
        // The slowest go first, so that the threads finish together.
        SideBySide.ForEach(
            figures.OrderByDescending(item => item.Figure.Panels.Sum(panel => panel.Effort)),
            Math.Clamp(threads, 1, MostThreads),
            item => new FigureFiles(item.Folder, item.Figure.Name).Write(item.Figure, look));
    }
}
