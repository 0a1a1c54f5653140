namespace HotPot.Host.Browser;

/// <summary>Exports and new runs, which must not freeze the screen. Quitting stops them as Ctrl-C would.</summary>
internal sealed class BackgroundJobs(Action<string> say) : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly List<Task> jobs = [];

    /// <param name="work">Returns what to say when it is done.</param>
    public void Start(string beginning, Func<CancellationToken, string> work)
    {
        say(beginning);
        jobs.Add(
            Task.Factory.StartNew(
                () =>
                {
                    try
                    {
                        say(work(stop.Token));
                    }
                    catch (Exception error)
                    {
                        say(error.Message);
                    }
                },
                TaskCreationOptions.LongRunning
            )
        );
    }

    public void Wait() => Task.WaitAll(jobs);

    public void Dispose()
    {
        if (stop.IsCancellationRequested)
            return;
        stop.Cancel();
        Task.WaitAll([.. jobs], Grace);
    }
}
