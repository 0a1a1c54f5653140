using System.Diagnostics;

namespace HotPot.Host.Store;

/// <summary>
/// A wait for a lock, which is announced once if it lasts longer than another command's commit would.
/// </summary>
internal sealed class Wait(Action announce)
{
    private static readonly TimeSpan Usual = TimeSpan.FromSeconds(2);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private bool isAnnounced;

    public void GoesOn()
    {
        if (isAnnounced || clock.Elapsed < Usual)
            return;
        isAnnounced = true;
        announce();
    }
}
