using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Movies;

namespace MacroTheory.Studies.Resuming;

/// <summary>
/// When the frames of a movie fall. A run of fixed length has them at even steps. One that goes on until it is steady changes
/// ever more slowly, so its frames are evenly spaced in log t.
/// </summary>
internal sealed class FrameTimes(RunPlan plan, int frames)
{
    /// <summary>On the logarithmic scale, the last frame's time over the first one's. A pattern forms in that range.</summary>
    private const double Span = 1000;

    /// <summary>A run whose end is not known stores this many frames for each that is shown, to choose from at its end.</summary>
    private const int Surplus = 2;

    /// <summary>The first sweep after this one at which a frame is due. It depends on nothing that a stop would lose.</summary>
    public long After(long sweep)
    {
        if (!plan.MayEndEarly)
        {
            Int128 frame = ((((Int128)sweep + 1) * frames) + plan.Sweeps - 1) / plan.Sweeps;
            return (long)(frame * plan.Sweeps / frames);
        }

        double ratio = Math.Pow(Span, 1.0 / (Surplus * frames)), step = Math.Floor(Math.Log(sweep + 0.5, ratio)) + 1;
        return Math.Max(sweep + 1, (long)Math.Round(Math.Pow(ratio, step)));
    }

    /// <summary>The movie of a finished run.</summary>
    public Movie Choose(FrameStore store) => Movie.Choose(store, frames, (frame, count) => plan.MayEndEarly
        ? Math.Pow(Span, (double)(frame - count) / Math.Max(1, count - 1))
        : (double)frame / count);
}
