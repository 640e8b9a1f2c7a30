namespace MacroTheory.Reports.Drawing;

/// <summary>Panels on a grid, with a caption. Labels, titles and the caption take the markup of <see cref="Label"/>.</summary>
/// <param name="Name">The name of the figure's files, without an extension.</param>
/// <param name="Caption">What the figure shows, for the report.</param>
/// <param name="Columns">How many panels stand side by side.</param>
/// <param name="Panels">The panels, row by row.</param>
internal sealed record Figure(string Name, string Caption, int Columns, params IReadOnlyList<Panel> Panels)
{
    /// <summary>A line above all panels.</summary>
    public string? Title { get; init; }

    /// <summary>Whether the plots have one range of x, labelled only under the last.</summary>
    public bool SharesX { get; init; }

    /// <summary>One panel, or several side by side.</summary>
    public static Figure Row(string name, string caption, params IReadOnlyList<Panel> panels) =>
        new(name, caption, panels.Count, panels);

    /// <summary>Panels above each other, on one x axis.</summary>
    public static Figure Stack(string name, string caption, params IReadOnlyList<Panel> panels) =>
        new(name, caption, 1, panels) { SharesX = true };

    /// <summary>Writes the files that <see cref="FigureFiles"/> describes.</summary>
    public void Save(string folder) => new FigureFiles(folder, Name).Write(this);
}
