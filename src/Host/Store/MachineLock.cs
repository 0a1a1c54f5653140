namespace HotPot.Host.Store;

/// <summary>
/// A queue for the processes of one machine that share a temporary folder. It spares them polling the file's lock,
/// and protects them on a file system that has no locks. Where it cannot be had, the file's lock alone serves.
/// </summary>
internal sealed class MachineLock : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly Mutex? mutex;

    public MachineLock(string path, Action onWait)
    {
        try
        {
            mutex = new(initiallyOwned: false, $@"Global\hotpot-{Fnv1aHash(path.ToLowerInvariant()):x16}");
            while (!mutex.WaitOne(Pause))
                onWait();
        }
        catch (AbandonedMutexException)
        {
            // Its holder was killed, and the lock is now ours.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            mutex = null;
        }
    }

    public void Dispose()
    {
        mutex?.ReleaseMutex();
        mutex?.Dispose();
    }

    private static ulong Fnv1aHash(string text) =>
        text.Aggregate(14695981039346656037UL, (hash, c) => (hash ^ c) * 1099511628211UL);
}
