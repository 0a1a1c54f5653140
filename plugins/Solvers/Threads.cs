using System.Runtime.ExceptionServices;

namespace HotPot.Solvers;

internal static class Threads
{
    /// <summary>Runs the body for each index, and throws what it throws whatever the number of threads.</summary>
    public static void For(int count, int threads, Action<int> body)
    {
        if (threads <= 1 || count <= 1)
        {
            for (int k = 0; k < count; k++)
                body(k);
            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, body);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
