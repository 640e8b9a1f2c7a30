using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>How a line is stroked. The dashes are in units of the thickness.</summary>
internal sealed record Pen(OxyColor Colour, double Thickness, double[]? Dashes = null, LineJoin Join = LineJoin.Round);

/// <summary>Where a label goes: its outline is moved by the offset, scaled, turned in degrees, and moved to the anchor.</summary>
internal readonly record struct Placement(ScreenPoint Anchor, double Rotation, double Zoom, ScreenVector Offset);

/// <summary>What a <see cref="Canvas"/> draws on. Lengths are in 1/96 inch, and y runs down.</summary>
internal interface ISurface
{
    void Stroke(ScreenPoint[] points, Pen pen, bool isClosed);

    void Fill(ScreenPoint[] polygon, OxyColor colour);

    /// <summary>An ellipse that is stroked with the pen, or without one is filled with the colour.</summary>
    void Ellipse(OxyRect extent, OxyColor colour, Pen? pen);

    void Text(Lettering.Shaped label, Placement placement);

    /// <summary>Fills the area with crisp pixels.</summary>
    void Image(OxyRect area, Raster pixels);

    /// <summary>Confines what follows to the area, or with null frees it again. Clips are not nested.</summary>
    void Clip(OxyRect? area);
}
