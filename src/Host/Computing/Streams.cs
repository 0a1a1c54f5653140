using System.Collections.Concurrent;

namespace HotPot.Host.Computing;

/// <summary>Parallel steps over a stream that keep its order and hold only a few items.</summary>
internal static class Streams
{
    private const int ItemsAhead = 6;

    /// <summary>Enumerates the source on a thread of its own.</summary>
    public static IEnumerable<T> ReadAhead<T>(this IEnumerable<T> source)
    {
        using var queue = new BlockingCollection<T>(ItemsAhead);
        using var stop = new CancellationTokenSource();
        var reader = Task.Factory.StartNew(() => Fill(queue, source, stop.Token), TaskCreationOptions.LongRunning);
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

    /// <summary>The first item of every stream, then the second of every stream, until one ends.</summary>
    public static IEnumerable<T[]> InStep<T>(this IEnumerable<IEnumerable<T>> streams)
    {
        var cursors = streams.Select(stream => stream.GetEnumerator()).ToArray();
        try
        {
            while (Array.TrueForAll(cursors, cursor => cursor.MoveNext()))
                yield return Array.ConvertAll(cursors, cursor => cursor.Current);
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }
    }

    public static TaskScheduler SchedulerFor(int threads) =>
        threads == Environment.ProcessorCount
            ? TaskScheduler.Default
            : new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;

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
            while (running.Count >= most || (running.Count > 0 && running.Peek().IsCompleted))
                yield return TakeNext(running, cancel);
        }

        while (running.Count > 0)
            yield return TakeNext(running, cancel);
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

    /// <summary>Does work on a thread of its own, which cancelling leaves behind.</summary>
    public static T Abandonable<T>(Func<T> work, CancellationToken cancel) =>
        ResultOf(Task.Factory.StartNew(work, TaskCreationOptions.LongRunning), cancel);

    private static void Fill<T>(BlockingCollection<T> queue, IEnumerable<T> source, CancellationToken stop)
    {
        try
        {
            foreach (var item in source)
                queue.Add(item, stop);
        }
        finally
        {
            queue.CompleteAdding();
        }
    }

    private static T TakeNext<T>(Queue<Task<T>> running, CancellationToken cancel) =>
        ResultOf(running.Dequeue(), cancel);

    private static T ResultOf<T>(Task<T> task, CancellationToken cancel)
    {
        Task.WaitAny([task], cancel);
        return task.GetAwaiter().GetResult();
    }
}
