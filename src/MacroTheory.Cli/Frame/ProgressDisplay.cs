using System.Diagnostics;
using MacroTheory.Reports;
using static System.FormattableString;

namespace MacroTheory.Cli.Frame;

/// <summary>Progress and the time left: a bar on a terminal, and ever sparser lines in a log. Any thread may report.</summary>
internal sealed class ProgressDisplay(TextWriter writer, bool onTerminal, string label, double alreadyDone)
{
    private const int BarWidth = 24;

    /// <summary>The first moments go into starting up, and say nothing about the time left.</summary>
    private const double SecondsBeforeEstimate = 2;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private double nextSeconds = onTerminal ? 0.2 : 5;
    private int shownLength;

    /// <summary>Takes the fraction of the whole work that is done.</summary>
    public void Report(double value)
    {
        lock (gate)
        {
            double seconds = clock.Elapsed.TotalSeconds;
            if (seconds < nextSeconds)
            {
                return;
            }

            nextSeconds = seconds + (onTerminal ? 0.2 : Math.Min(seconds, 600));
            double done = Math.Clamp(value, 0, 1);
            double secondsLeft = seconds * (1 - done) / (done - alreadyDone);
            bool canEstimate = done > alreadyDone && seconds >= SecondsBeforeEstimate;
            string left = canEstimate ? $", {ResultText.Duration(secondsLeft)} left" : "";
            string status = Invariant($"{Math.Floor(100 * done)}%{left}");
            if (onTerminal)
            {
                string line = $"{label} {new string('█', (int)(done * BarWidth)).PadRight(BarWidth, '░')} {status}";
                writer.Write("\r" + line.PadRight(shownLength));
                shownLength = line.Length;
            }
            else
            {
                writer.WriteLine($"{label}: {status}");
            }
        }
    }

    /// <summary>Clears the bar's line for other text. The next report draws it again.</summary>
    public void Erase()
    {
        lock (gate)
        {
            writer.Write(shownLength > 0 ? $"\r{new string(' ', shownLength)}\r" : "");
            shownLength = 0;
        }
    }
}
