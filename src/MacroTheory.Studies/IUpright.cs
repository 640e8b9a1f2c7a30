using MacroTheory.Model;

namespace MacroTheory.Studies;

/// <summary>A result that is computed upright: see <see cref="Orientation"/>.</summary>
internal interface IUpright
{
    /// <summary>What the files and figures are made from, before they are turned back.</summary>
    CaseResult Upright { get; }
}
