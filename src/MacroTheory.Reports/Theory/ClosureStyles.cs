using MacroTheory.Continuum.Plateaus;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Theory;

/// <summary>The style that a closure has in every figure.</summary>
internal static class ClosureStyles
{
    /// <param name="closure">The closure; null for the equilibrium theory, which is always drawn alone.</param>
    /// <param name="all">The closures of the figure. A user's own take the styles that follow the built-in ones.</param>
    public static Style Of(ClosureModel? closure, IEnumerable<ClosureModel?> all) => closure switch
    {
        null => Style.Series(0),
        { Kind: { } builtIn } => Style.Series((int)builtIn),
        _ => Style.Series(
            Enum.GetValues<Closure>().Length + all.TakeWhile(one => one != closure).Count(one => one?.Kind is null)),
    };

    public static Style Of(Prediction prediction, IEnumerable<Prediction> all) =>
        Of(prediction.Model, all.Select(one => one.Model));
}
