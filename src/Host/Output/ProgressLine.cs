using System.Diagnostics;

namespace HotPot.Host.Output;

/// <summary>Frames done, rate and time left, on one line of standard error if that is a terminal.</summary>
internal sealed class ProgressLine : IDisposable
{
    private readonly Stopwatch clock = new();
    private TimeSpan shownAt;
    private int first, width;

    public void Report(int done, int total)
    {
        if (!clock.IsRunning) first = done;
        clock.Start();
        if (Console.IsErrorRedirected || done == first || (clock.Elapsed - shownAt).TotalSeconds < 0.2) return;
        shownAt = clock.Elapsed;
        double rate = (done - first) / shownAt.TotalSeconds;
        var left = TimeSpan.FromSeconds((total - done) / rate);
        string line = $"[{new string('#', 20 * done / total),-20}] {done:N0}/{total:N0} frames, {rate:N1} frames/s, {(int)left.TotalHours}:{left:mm\\:ss} left";
        Console.Error.Write('\r' + line.PadRight(width));
        width = line.Length;
    }

    public void Dispose()
    {
        if (width > 0) Console.Error.Write($"\r{new string(' ', width)}\r");
    }
}
