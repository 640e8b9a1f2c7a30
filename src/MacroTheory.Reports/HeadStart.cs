using MacroTheory.Files.Cases;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports;

/// <summary>
/// Puts a second core to use while a command reads its input: it solves the case's plateaus, and loads and compiles all that
/// draws. That is a fifth of a short command. It changes no result, and writes nothing.
/// </summary>
public sealed class HeadStart : IDisposable
{
    private readonly Thread thread;

    /// <summary>Begins at once.</summary>
    /// <param name="caseFile">The case that is about to be studied.</param>
    /// <param name="predicts">Whether the study will need the plateaus, but has other work to do first.</param>
    public HeadStart(CaseFile caseFile, bool predicts)
    {
        thread = new Thread(() => Work(caseFile, predicts));
        thread.Start();
    }

    /// <summary>Waits for the end, since the native libraries must not be at work when the process exits.</summary>
    public void Dispose() => thread.Join();

    private static void Work(CaseFile caseFile, bool predicts)
    {
        try
        {
            if (predicts)
            {
                _ = caseFile.Predictions;
            }

            if (caseFile.Figures != FigureChoice.None)
            {
                DrawSample();
            }
        }
        catch (Exception)
        {
            // The command meets the same failure in its turn, and reports it.
        }
    }

    private static void DrawSample()
    {
        double[] values = [0, 1];
        var plot = new Plot("x", "ρ") { Height = 0.2 }.Line("T_c", values, values).Points("μ", values, values, values);
        var figure = Figure.Row("sample", "", plot);
        _ = Fingerprint.Of(figure);
        using var exporter = new Exporter(figure);
        _ = exporter.Pdf();
    }
}
