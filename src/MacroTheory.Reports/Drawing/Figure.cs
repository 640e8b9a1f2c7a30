using MacroTheory.Model;

namespace MacroTheory.Reports.Drawing;

/// <summary>Panels on a grid, with a caption. Labels, titles and the caption take the markup of <see cref="Label"/>.</summary>
/// <param name="Name">The name of the figure's files, without an extension.</param>
/// <param name="Caption">What the figure shows, for the report. Several panels are lettered (a), (b), … in their order.</param>
/// <param name="Columns">How many panels stand side by side, if the page is wide enough.</param>
/// <param name="Panels">The panels, row by row.</param>
internal sealed record Figure(string Name, string Caption, int Columns, params IReadOnlyList<Panel> Panels)
{
    /// <summary>A line above all panels.</summary>
    public string? Title { get; init; }

    /// <summary>Whether the plots have one range of x, labelled only under the last.</summary>
    public bool SharesX { get; init; }

    /// <summary>Whether the rows and the columns each mean something. On a narrow page they then change places.</summary>
    public bool IsTable { get; init; }

    /// <summary>One panel, or several side by side.</summary>
    public static Figure Row(string name, string caption, params IReadOnlyList<Panel> panels) =>
        new(name, caption, panels.Count, panels);

    /// <summary>Panels above each other, on one x axis.</summary>
    public static Figure Stack(string name, string caption, params IReadOnlyList<Panel> panels) =>
        new(name, caption, 1, panels) { SharesX = true };

    /// <summary>A figure of an upright result, in the user's axes. This changes its panels.</summary>
    public Figure Turn(Orientation orientation)
    {
        foreach (Panel panel in orientation.IsTransposed ? Panels : [])
        {
            panel.Turn(orientation);
        }

        return this with { Caption = orientation.Turn(Caption) };
    }
}
