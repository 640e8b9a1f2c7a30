using System.Runtime.InteropServices;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// Ctrl-C and SIGTERM. They end the process at once, which atomic writes make safe, except while
/// <see cref="IsDeferred"/>: then they ask the work to save its state first.
/// </summary>
internal sealed class StopRequest : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private PosixSignalRegistration[] registrations = [];
    private volatile bool deferred;

    /// <summary>The code to exit with, once a stop has been asked for.</summary>
    public int Code { get; private set; } = ExitCode.Interrupted;

    public CancellationToken Token => source.Token;

    /// <summary>Whether work is running that saves its state when the token is cancelled.</summary>
    public bool IsDeferred { get => deferred; set => deferred = value; }

    public static StopRequest FromSignals()
    {
        var stop = new StopRequest();
        stop.registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => stop.OnSignal(signal, ExitCode.Interrupted)),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => stop.OnSignal(signal, ExitCode.Terminated)),
        ];
        return stop;
    }

    public void Request(int code)
    {
        Code = code;
        source.Cancel();
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void OnSignal(PosixSignalContext signal, int code)
    {
        signal.Cancel = true;

        // A second Ctrl-C means "now". A second SIGTERM does not: schedulers send it by more than one route.
        bool insistent = source.IsCancellationRequested && signal.Signal == PosixSignal.SIGINT;
        Request(code);
        if (!deferred || insistent)
        {
            Environment.Exit(code);
        }
    }
}
