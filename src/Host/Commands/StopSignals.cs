using System.Runtime.InteropServices;

namespace HotPot.Host.Commands;

/// <summary>
/// Turns Ctrl-C and its kin into a cancellation, which lets the work be committed. Work that does not notice in time,
/// or a second signal, ends the process where it stands; every write to the store is atomic, so that loses nothing.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource stop = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public StopSignals()
    {
        Listen(PosixSignal.SIGINT);
        Listen(PosixSignal.SIGTERM);
    }

    public CancellationToken Token => stop.Token;

    public void Listen(PosixSignal signal) => registrations.Add(PosixSignalRegistration.Create(signal, OnSignal));

    /// <summary>Stops as a signal would.</summary>
    public void Stop()
    {
        new Thread(ExitAfterGrace) { IsBackground = true }.Start();
        stop.Cancel();
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private static void ExitAfterGrace()
    {
        Thread.Sleep(Grace);
        Environment.Exit(ExitCode.Interrupted);
    }

    private void OnSignal(PosixSignalContext signal)
    {
        // A closing terminal sends its hang-up more than once, which is no sign of impatience.
        signal.Cancel = !stop.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
        Stop();
    }
}
