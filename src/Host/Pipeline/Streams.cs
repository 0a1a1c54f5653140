using System.Collections.Concurrent;

namespace HotPot.Host.Pipeline;

/// <summary>Parallel steps over a stream that keep its order and hold only a few items.</summary>
internal static class Streams
{
    private const int ItemsAhead = 16;

    /// <summary>Enumerates the source on a thread of its own.</summary>
    public static IEnumerable<T> ReadAhead<T>(this IEnumerable<T> source)
    {
        using var queue = new BlockingCollection<T>(ItemsAhead);
        using var stop = new CancellationTokenSource();
        var reader = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    foreach (var item in source)
                        queue.Add(item, stop.Token);
                }
                finally
                {
                    queue.CompleteAdding();
                }
            },
            TaskCreationOptions.LongRunning
        );
        try
        {
            foreach (var item in queue.GetConsumingEnumerable())
                yield return item;
            reader.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny(reader);
        }
    }

    /// <summary>Cancelling does not wait for the items in hand, which may be deep inside a plugin.</summary>
    public static IEnumerable<TResult> MapInParallel<T, TResult>(
        this IEnumerable<T> source,
        Func<T, TResult> map,
        TaskScheduler scheduler,
        CancellationToken cancel
    )
    {
        var running = new Queue<Task<TResult>>();
        int most = ItemsAhead + 2 * Math.Min(scheduler.MaximumConcurrencyLevel, Environment.ProcessorCount);
        foreach (var item in source)
        {
            running.Enqueue(Task.Factory.StartNew(() => map(item), cancel, TaskCreationOptions.None, scheduler));
            while (running.Count >= most || running.TryPeek(out var first) && first.IsCompleted)
                yield return ResultOf(running.Dequeue(), cancel);
        }

        while (running.Count > 0)
            yield return ResultOf(running.Dequeue(), cancel);
    }

    /// <summary>
    /// Each item with up to <paramref name="reach"/> neighbours on either side, and its place among them.
    /// </summary>
    public static IEnumerable<(T[] Window, int Index)> Windows<T>(this IEnumerable<T> source, int reach)
    {
        List<T> window = [];
        foreach (var item in source)
        {
            window.Add(item);
            if (window.Count > 2 * reach + 1)
                window.RemoveAt(0);
            if (window.Count > reach)
                yield return ([.. window], window.Count - 1 - reach);
        }

        for (int index = Math.Max(0, window.Count - reach); index < window.Count; index++)
            yield return ([.. window.Skip(index - reach)], Math.Min(index, reach));
    }

    private static T ResultOf<T>(Task<T> task, CancellationToken cancel)
    {
        Task.WaitAny([task], cancel);
        return task.GetAwaiter().GetResult();
    }
}
